package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridstep.grid.Grid;
import gridstep.grid.Identifiers;
import gridstep.grid.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of {@link Field}s. Each value is checked by itself as it goes in, and against the case when the
 * request is run.
 */
public final class Request {
    private final Map<Field<?>, Object> values;

    private Request(Map<Field<?>, Object> values) {
        this.values = values;
    }

    public static Request of(Task task) {
        return new Request(Map.of(Field.TASK, task));
    }

    /** @throws InputException naming the field or the line that is wrong */
    public static Request parse(String json) {
        JsonNode object = Json.parse(json);
        if (!object.isObject()) {
            throw new InputException("A request is a JSON object, such as {\"task\": \"top\", \"case\": \"grid.m\"}.");
        }
        Values.requireKnownNames(object, Field.all().stream().map(Field::name).toList());
        Request request = new Request(Map.of());
        for (Field<?> field : Field.all()) {
            if (object.hasNonNull(field.name())) {
                request = request.withNode(field, object.get(field.name()));
            }
        }
        request.get(Field.TASK);
        return request;
    }

    /**
     * This request with one field set, or taken out if the value is null.
     *
     * @throws InputException if the field does not allow the value
     */
    public <T> Request with(Field<T> field, @Nullable T value) {
        return value == null ? without(field) : withNode(field, Json.MAPPER.valueToTree(value));
    }

    /** As {@link #with}, for a value that is written as JSON. */
    public Request withJson(Field<?> field, String json) {
        try {
            return put(field, IdentifiedValue.read(field, Json.parse(json)));
        } catch (InputException refusal) {
            throw refusal.in(field.name());
        }
    }

    public Request without(Field<?> field) {
        return withoutAll(List.of(field));
    }

    public Request withoutAll(List<Field<?>> fields) {
        Map<Field<?>, Object> rest = new LinkedHashMap<>(values);
        fields.forEach(rest::remove);
        return new Request(rest);
    }

    /** This request with the field set, unless it has a value for it. */
    public <T> Request orWith(Field<T> field, T value) {
        return has(field) ? this : with(field, value);
    }

    /**
     * The value that was given, if any.
     *
     * @throws InputException if it has identifiers, which {@link CaseData#resolved} turns into numbers
     */
    @SuppressWarnings("unchecked") // Only a field's own reader makes its value.
    public <T> Optional<T> find(Field<T> field) {
        if (values.get(field) instanceof IdentifiedValue) {
            throw new InputException(field + ": give rows and bus numbers here, and no identifiers.");
        }
        return Optional.ofNullable((T) values.get(field));
    }

    /**
     * The value that was given, or else the default.
     *
     * @throws InputException if there is neither
     */
    public <T> T get(Field<T> field) {
        return find(field)
                .or(field::fallback)
                .orElseThrow(
                        () -> new InputException("The request needs the field \"" + field + "\": " + field.help()));
    }

    public boolean has(Field<?> field) {
        return values.containsKey(field);
    }

    public Task task() {
        return get(Field.TASK);
    }

    /** The fields that were given, on one line. */
    public String toJson() {
        ObjectNode object = Json.MAPPER.createObjectNode();
        for (Field<?> field : Field.all()) {
            Optional.ofNullable(values.get(field))
                    .ifPresent(value -> object.set(field.name(), Json.MAPPER.valueToTree(value)));
        }
        return object.toString();
    }

    Request resolvedIn(Grid grid) {
        if (values.values().stream().noneMatch(IdentifiedValue.class::isInstance)) {
            return this;
        }
        Identifiers identifiers = new Identifiers(grid);
        Map<Field<?>, Object> numbered = new LinkedHashMap<>(values);
        numbered.replaceAll((field, value) -> value instanceof IdentifiedValue given
                ? Values.at(field.name(), given.json(), json -> field.read(given.resolved(field, identifiers)))
                : value);
        return new Request(numbered);
    }

    private Request withNode(Field<?> field, JsonNode value) {
        return put(field, Values.at(field.name(), value, json -> IdentifiedValue.read(field, json)));
    }

    private Request put(Field<?> field, Object value) {
        Map<Field<?>, Object> more = new LinkedHashMap<>(values);
        more.put(field, value);
        return new Request(more);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Request that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return toJson();
    }
}
