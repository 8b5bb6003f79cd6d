package gridstep.format.matlab;

import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Reads, writes and deletes parts of matrices, and of cell arrays that are one row or column. */
record Indexing(ResourceLimits resources) {

    static boolean isVector(Value.Cell cell) {
        return cell.columns() == 1 || cell.columns() == cell.items().size();
    }

    /** The rows and the columns of a value. */
    static int[] size(Value value) {
        if (value instanceof Value.Cell cell) {
            return new int[] {cell.items().size() / cell.columns(), cell.items().isEmpty() ? 0 : cell.columns()};
        }
        if (value instanceof Value.Chars || value instanceof Value.Struct) {
            return new int[] {
                1, value instanceof Value.Chars chars ? chars.text().length() : 1
            };
        }
        Matrix matrix = NotEvaluated.matrix(value);
        return new int[] {matrix.rows(), matrix.columns()};
    }

    Value read(Value value, List<Subscript> subscripts, boolean braces) {
        if (value instanceof Value.Cell cell) {
            Subscript picked = alongCell(cell, subscripts).within(cell.items().size());
            return braces ? NotEvaluated.known(cell.items().get(single(picked))) : pick(cell, picked);
        }
        Matrix matrix = numeric(value, braces);
        return subscripts.size() == 1
                ? pick(matrix, subscripts.get(0).within(matrix.size()))
                : pick(
                        matrix,
                        subscripts.get(0).within(matrix.rows()),
                        subscripts.get(1).within(matrix.columns()));
    }

    Value write(Value old, List<Subscript> subscripts, boolean braces, Value value) {
        if (old instanceof Value.Cell || (braces && size(old)[0] == 0)) {
            Value.Cell cell = old instanceof Value.Cell given ? given : Value.Cell.of(List.of(), 1);
            Value item = braces ? value : read(value, List.of(Subscript.all(size(value)[0], resources)), true);
            return write(cell, single(alongCell(cell, subscripts)), item);
        }
        Matrix matrix = numeric(old, braces);
        Matrix source = NotEvaluated.matrix(value);
        if (subscripts.size() == 1) {
            return write(matrix, subscripts.get(0), source);
        }
        Subscript rows = subscripts.get(0);
        Subscript columns = subscripts.get(1);
        if (matrix.rows() == 0 && matrix.columns() == 0) {
            // A colon into nothing takes its length from the right side.
            boolean both = rows.all() && columns.all();
            rows = rows.all()
                    ? Subscript.all(both || columns.count() > 1 ? source.rows() : source.size(), resources)
                    : rows;
            columns = columns.all() ? Subscript.all(source.size() / Math.max(1, rows.count()), resources) : columns;
        }
        return write(matrix, rows, columns, source);
    }

    Value delete(Value old, List<Subscript> subscripts) {
        if (old instanceof Value.Cell cell) {
            resources.work(cell.items().size());
            return pick(
                    cell, alongCell(cell, subscripts).complement(cell.items().size()));
        }
        Matrix matrix = NotEvaluated.matrix(old);
        resources.work(matrix.size());
        Subscript first = subscripts.get(0);
        if (subscripts.size() == 1) {
            return first.count() == 0 ? matrix : pick(matrix, first.complement(matrix.size()));
        }
        if (subscripts.get(1).all()) {
            return pick(matrix, first.complement(matrix.rows()), subscripts.get(1));
        }
        if (first.all()) {
            return pick(matrix, first, subscripts.get(1).complement(matrix.columns()));
        }
        throw new NotEvaluated("only whole rows or columns can be deleted");
    }

    Matrix pick(Matrix matrix, Subscript rows, Subscript columns) {
        Matrix result = resources.matrix(rows.count(), columns.count());
        int[] lines = new int[rows.count()];
        for (int row = 0; row < lines.length; row++) {
            lines[row] = matrix.line(rows.places()[row]);
            for (int column = 0; column < columns.count(); column++) {
                result.set(row, column, matrix.get(rows.places()[row], columns.places()[column]));
            }
        }
        return result.withLines(lines).asLogical(matrix.isLogical());
    }

    private Matrix pick(Matrix matrix, Subscript subscript) {
        int count = subscript.count();
        int rows = subscript.rows();
        if (!subscript.all() && matrix.isVector() && !matrix.isScalar() && (rows == 1 || rows == count)) {
            rows = matrix.rows() == 1 ? 1 : count;
        }
        Matrix result = resources.matrix(rows, rows == 0 ? 1 : count / rows);
        for (int i = 0; i < count; i++) {
            result.set(i, matrix.get(subscript.places()[i]));
        }
        return result.asLogical(matrix.isLogical());
    }

    private Value pick(Value.Cell cell, Subscript subscript) {
        resources.reserve(2L * subscript.count());
        List<Value> items =
                Arrays.stream(subscript.places()).mapToObj(cell.items()::get).toList();
        return Value.Cell.of(items, cell.columns() == 1 || subscript.all() ? 1 : items.size());
    }

    private Matrix write(Matrix matrix, Subscript subscript, Matrix source) {
        if (!source.isScalar() && source.size() != subscript.count()) {
            throw misfit(source, Words.count(subscript.count(), "place", "places"));
        }
        int rows = matrix.rows();
        int columns = matrix.columns();
        if (subscript.reach() > matrix.size()) {
            if (rows > 1 && columns != 1) {
                subscript.within(matrix.size());
            }
            columns = rows > 1 ? 1 : subscript.reach();
            rows = rows > 1 ? subscript.reach() : 1;
        }
        Matrix result = writable(matrix, rows, columns, source);
        for (int i = 0; i < subscript.count(); i++) {
            result.set(subscript.places()[i], source.get(source.isScalar() ? 0 : i));
        }
        return result;
    }

    private Matrix write(Matrix matrix, Subscript rows, Subscript columns, Matrix source) {
        long count = (long) rows.count() * columns.count();
        boolean vectors = source.isVector() && (rows.count() == 1 || columns.count() == 1);
        if (!source.isScalar()
                && (source.size() != count || (count > 0 && !vectors && source.rows() != rows.count()))) {
            throw misfit(source, rows.count() + "x" + columns.count() + " places");
        }
        resources.work(count);
        Matrix result = writable(
                matrix, Math.max(matrix.rows(), rows.reach()), Math.max(matrix.columns(), columns.reach()), source);
        for (int i = 0; i < count; i++) {
            double value = source.get(source.isScalar() ? 0 : i);
            result.set(rows.places()[i % rows.count()], columns.places()[i / rows.count()], value);
        }
        return result;
    }

    private Value write(Value.Cell cell, int place, Value item) {
        resources.reserve(2L * Math.max(place, cell.items().size()));
        List<Value> items = new ArrayList<>(cell.items());
        items.addAll(Collections.nCopies(Math.max(0, place + 1 - items.size()), Matrix.EMPTY));
        items.set(place, item);
        return Value.Cell.of(items, cell.columns() == 1 ? 1 : items.size());
    }

    private Matrix writable(Matrix matrix, int rows, int columns, Matrix source) {
        boolean logical = source.isLogical() && (matrix.isLogical() || matrix.size() == 0);
        if (matrix.isExclusive() && rows == matrix.rows() && columns == matrix.columns()) {
            return matrix.asLogical(logical).exclusive();
        }
        Matrix copy = resources.matrix(rows, columns);
        if (matrix.size() > 0) {
            copy.paste(matrix, 0, 0);
        }
        return copy.withLinesOf(matrix).asLogical(logical).exclusive();
    }

    private static Subscript alongCell(Value.Cell cell, List<Subscript> subscripts) {
        if (!isVector(cell)
                || (subscripts.size() > 1
                        && (cell.columns() > 1 || subscripts.get(1).reach() > 1))) {
            throw new NotEvaluated("subscripts into a cell array with several columns are not supported");
        }
        return subscripts.get(0);
    }

    private static int single(Subscript subscript) {
        if (subscript.count() != 1) {
            throw new NotEvaluated("only one cell at a time is supported here");
        }
        return subscript.places()[0];
    }

    private static Matrix numeric(Value value, boolean braces) {
        Matrix matrix = NotEvaluated.matrix(value);
        if (braces) {
            throw new NotEvaluated("braces need a cell array");
        }
        return matrix;
    }

    private static NotEvaluated misfit(Matrix source, String places) {
        return new NotEvaluated("a " + source.shape() + " matrix does not fit into " + places);
    }
}
