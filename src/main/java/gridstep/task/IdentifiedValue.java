package gridstep.task;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridstep.grid.Identifiers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntBiFunction;

/**
 * A field's JSON that has identifiers in place of rows or bus numbers. It waits for a case to look them up in.
 *
 * <p>What a string stands for follows from the name of the member that holds it, at any depth.
 */
record IdentifiedValue(@JsonValue JsonNode json) {
    private static final Map<String, Identifiers.Kind> KINDS = kinds(Map.of(
            Identifiers.Kind.BRANCH,
                    "initialOpen targetOpen switchable mustOpen mustClose outages agents switchingCost close open branches",
            Identifiers.Kind.BUS, "isolateBuses splittable bus split merge",
            Identifiers.Kind.GENERATOR, "generators"));

    /** Reads a field's value or, if that has identifiers, checks the rest of it and keeps it for later. */
    static Object read(Field<?> field, JsonNode json) {
        Map<String, Integer> standIns = new HashMap<>();
        JsonNode numbered = replace(
                field.name(), json, (kind, text) -> standIns.computeIfAbsent(text, next -> standIns.size() + 1));
        Object value = field.read(numbered);
        return standIns.isEmpty() ? value : new IdentifiedValue(json);
    }

    JsonNode resolved(Field<?> field, Identifiers identifiers) {
        return replace(field.name(), json, identifiers::require);
    }

    private static JsonNode replace(String member, JsonNode value, ToIntBiFunction<Identifiers.Kind, String> number) {
        Identifiers.Kind kind = KINDS.get(member);
        if (value.isArray()) {
            ArrayNode items = Json.MAPPER.createArrayNode();
            value.forEach(item -> items.add(
                    kind != null && item.isTextual()
                            ? IntNode.valueOf(number.applyAsInt(kind, item.asText()))
                            : replace("", item, number)));
            return items;
        }
        if (value.isObject()) {
            ObjectNode members = Json.MAPPER.createObjectNode();
            value.properties()
                    .forEach(own -> members.set(
                            key(member, own.getKey(), number),
                            replace(member.equals("agents") ? member : own.getKey(), own.getValue(), number)));
            return members;
        }
        // Any other string on its own is a word, such as "all" or "areas".
        return member.equals("bus") && value.isTextual()
                ? IntNode.valueOf(number.applyAsInt(Identifiers.Kind.BUS, value.asText()))
                : value;
    }

    /** The keys of switchingCost are branches, and one that is a number is a row. */
    private static String key(String member, String key, ToIntBiFunction<Identifiers.Kind, String> number) {
        return member.equals("switchingCost") && !key.matches("[-+\\d.]*")
                ? String.valueOf(number.applyAsInt(Identifiers.Kind.BRANCH, key))
                : key;
    }

    private static Map<String, Identifiers.Kind> kinds(Map<Identifiers.Kind, String> members) {
        Map<String, Identifiers.Kind> kinds = new HashMap<>();
        members.forEach((kind, names) -> Arrays.stream(names.split(" ", -1)).forEach(name -> kinds.put(name, kind)));
        return kinds;
    }
}
