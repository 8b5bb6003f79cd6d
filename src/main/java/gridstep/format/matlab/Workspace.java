package gridstep.format.matlab;

import gridstep.format.matlab.Expression.Reference;
import gridstep.format.matlab.Expression.Selector;
import gridstep.format.matlab.Expression.Subscripts;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The variables of a running file, and the ways in which a statement changes them. */
final class Workspace {
    private final Map<String, Value> variables = new LinkedHashMap<>();
    private final ResourceLimits resources;
    private final ExpressionEvaluator evaluator;
    private final Indexing indexing;
    private int unknownCount;

    Workspace(ResourceLimits resources) {
        this.resources = resources;
        evaluator = new ExpressionEvaluator(variables, resources);
        indexing = new Indexing(resources);
    }

    ExpressionEvaluator evaluator() {
        return evaluator;
    }

    Map<String, Value> variables() {
        return Collections.unmodifiableMap(variables);
    }

    /** How often something has been made unknown. */
    int unknownCount() {
        return unknownCount;
    }

    void set(String name, Value value) {
        Value old = variables.put(name, value);
        resources.store(value.weight() - (old == null ? 0 : old.weight()));
    }

    void remove(String name) {
        Value old = variables.remove(name);
        resources.store(old == null ? 0 : -old.weight());
    }

    void assign(Reference target, Value value) {
        resources.work(value instanceof Value.Struct struct && struct.depth() > 1 ? value.weight() / 4 : 0);
        Value shared = value.shared();
        change(
                target,
                (old, last) -> last == null
                        ? shared
                        : indexing.write(old, evaluator.subscripts(old, last), last.braces(), shared));
    }

    void delete(Reference target) {
        change(target, (old, last) -> indexing.delete(old, evaluator.subscripts(old, Objects.requireNonNull(last))));
    }

    /** Makes unknown the smallest variable or field that surely holds the target. */
    void markUnknown(Reference target, Value.Unknown cause) {
        resources.steps(20);
        unknownCount++;
        set(target.name(), withUnknown(variables.getOrDefault(target.name(), Matrix.EMPTY), target.selectors(), cause));
    }

    private Value withUnknown(Value old, List<Selector> path, Value.Unknown cause) {
        if (old instanceof Value.Unknown && !path.isEmpty()) {
            return old;
        }
        if (!path.isEmpty()
                && path.get(0) instanceof Expression.Field field
                && field.name() instanceof Expression.Constant constant
                && constant.value() instanceof Value.Chars name
                && canHoldFields(old)) {
            return withField(old, name.text(), inner -> withUnknown(inner, path.subList(1, path.size()), cause));
        }
        return cause;
    }

    private void change(Reference target, Change change) {
        set(target.name(), changed(variables.getOrDefault(target.name(), Matrix.EMPTY), target.selectors(), change));
    }

    private Value changed(Value old, List<Selector> path, Change change) {
        if (path.isEmpty()) {
            return change.apply(old, null);
        }
        NotEvaluated.known(old);
        if (path.size() == 1 && path.get(0) instanceof Subscripts last) {
            return change.apply(old, last);
        }
        if (path.get(0) instanceof Expression.Field field && canHoldFields(old)) {
            return withField(old, evaluator.name(field), inner -> changed(inner, path.subList(1, path.size()), change));
        }
        throw new NotEvaluated("only a plain struct can have fields; struct arrays are not supported");
    }

    private Value withField(Value old, String name, UnaryOperator<Value> change) {
        Value.Struct struct = old instanceof Value.Struct given ? given : Value.Struct.EMPTY;
        Value before = struct.fields().getOrDefault(name, Matrix.EMPTY);
        Value after = change.apply(before);
        if (after instanceof Matrix matrix && matrix.isExclusive() && after.equals(before)) {
            return struct;
        }
        resources.steps(2L * struct.fields().size());
        return struct.with(name, after);
    }

    private static boolean canHoldFields(Value value) {
        return value instanceof Value.Struct || (value instanceof Matrix matrix && matrix.size() == 0);
    }

    /** What becomes of the value at the end of a path of fields, given the subscripts that follow, if any. */
    private interface Change {
        Value apply(Value old, @Nullable Subscripts last);
    }
}
