package gridstep.format.matlab;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a variable of a case file holds. */
public sealed interface Value permits Matrix, Value.Chars, Value.Cell, Value.Struct, Value.Ragged, Value.Unknown {

    /** The memory that this takes, in numbers of eight bytes. */
    default long weight() {
        return ResourceLimits.OVERHEAD;
    }

    /** How many containers lie within each other here. */
    default int depth() {
        return 0;
    }

    /** Notes that this may now have two owners, so that neither may change it in place. */
    default Value shared() {
        return this;
    }

    record Chars(String text) implements Value {
        @Override
        public long weight() {
            return ResourceLimits.OVERHEAD + text.length() / 4;
        }
    }

    /** A cell array, row after row. */
    record Cell(List<Value> items, int columns, long weight, int depth) implements Value {
        public static Cell of(List<Value> items, int columns) {
            items.forEach(Value::shared);
            return new Cell(List.copyOf(items), Math.max(1, columns), weightOf(items), depthOf(items));
        }
    }

    record Struct(Map<String, Value> fields, long weight, int depth) implements Value {
        static final Struct EMPTY = of(Map.of());

        public static Struct of(Map<String, Value> fields) {
            return new Struct(Map.copyOf(fields), weightOf(fields.values()), depthOf(fields.values()));
        }

        Struct with(String name, Value value) {
            Map<String, Value> next = new HashMap<>(fields);
            next.put(name, value);
            return of(next);
        }

        @Override
        public Value shared() {
            fields.values().forEach(Value::shared);
            return this;
        }
    }

    /** Rows of unequal length. They are no matrix, but a table whose rows stand alone can still use them. */
    record Ragged(List<Matrix> blocks, Unknown fault) implements Value {
        @Override
        public long weight() {
            return blocks.stream().mapToLong(Matrix::weight).sum();
        }
    }

    /** The result of a statement that could not be evaluated. It does harm only where it is needed. */
    record Unknown(int line, String reason) implements Value {
        @Override
        public String toString() {
            return (line > 0 ? "line " + line + ": " : "") + reason;
        }
    }

    private static long weightOf(Collection<Value> values) {
        long weight = ResourceLimits.OVERHEAD;
        for (Value value : values) {
            weight += value.weight();
        }
        return weight;
    }

    private static int depthOf(Collection<Value> values) {
        int depth = 0;
        for (Value value : values) {
            depth = Math.max(depth, value.depth());
        }
        ResourceLimits.checkNesting(depth + 1);
        return depth + 1;
    }
}
