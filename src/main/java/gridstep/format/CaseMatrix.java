package gridstep.format;

import gridstep.format.matlab.Matrix;
import gridstep.format.matlab.Value;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** One of a case's matrices, read row by row. Its refusals name the line, the row and the column. */
final class CaseMatrix {
    private final String name;
    private final List<Row> rows = new ArrayList<>();
    private final Set<String> notices;

    private CaseMatrix(String name, List<Matrix> blocks, Set<String> notices) {
        this.name = name;
        this.notices = notices;
        for (Matrix block : blocks) {
            for (int row = 0; row < block.rows() && block.columns() > 0; row++) {
                rows.add(new Row(block, row, rows.size() + 1));
            }
        }
    }

    /**
     * @param usualWidth whether a row of this length is whole. Rows may differ in length only if each is, since a
     *     value left out by mistake would shift the rest into the wrong columns.
     */
    static CaseMatrix of(String name, Value value, IntPredicate usualWidth, Set<String> notices) {
        if (value instanceof Value.Ragged ragged) {
            if (!ragged.blocks().stream().allMatch(block -> usualWidth.test(block.columns()))) {
                throw new InputException(ragged.fault() + ", in the field \"" + name + "\".");
            }
            return new CaseMatrix(name, ragged.blocks(), notices);
        }
        if (value instanceof Matrix matrix) {
            return new CaseMatrix(name, List.of(matrix), notices);
        }
        throw new InputException("the field \"" + name + "\" is not a matrix of numbers.");
    }

    /** The rows, which must each have at least so many columns. */
    List<Row> rows(int columns) {
        for (Row row : rows) {
            if (row.width() < columns) {
                throw row.refusal("it has " + Words.count(row.width(), "column", "columns") + ", and needs " + columns);
            }
        }
        return rows;
    }

    /** A row, whose columns count from 1 as in MATPOWER's manual. */
    final class Row {
        private final Matrix matrix;
        private final int index;
        private final int number;

        private Row(Matrix matrix, int index, int number) {
            this.matrix = matrix;
            this.index = index;
            this.number = number;
        }

        int width() {
            return matrix.columns();
        }

        /** Any value; the default if the row is too short. */
        double get(int column, double absent) {
            // Adding zero turns -0 into 0.
            return column > width() ? absent : matrix.get(index, column - 1) + 0.0;
        }

        double finite(int column, String title) {
            double value = get(column, Double.NaN);
            if (!Double.isFinite(value)) {
                throw refusal(title + " (column " + column + ") is " + value + ", and must be a finite number");
            }
            return value;
        }

        int whole(int column, String title) {
            double value = finite(column, title);
            if (value != (int) value) {
                throw refusal(title + " (column " + column + ") is " + value + ", and must be a whole number up to "
                        + Integer.MAX_VALUE);
            }
            return (int) value;
        }

        /** A value that a case may leave out, by a short row or by NaN. */
        double optional(int column, String title, double absent) {
            double value = get(column, absent);
            if (Double.isNaN(value)) {
                notices.add("In " + name + ", " + title + " is NaN in places, which counts as not given.");
                return absent;
            }
            return value;
        }

        InputException refusal(String cause) {
            int line = matrix.line(index);
            return new InputException(
                    (line > 0 ? "line " + line + ": " : "") + name + " row " + number + ": " + cause + ".");
        }
    }
}
