package gridstep.format;

import gridstep.format.matlab.Matrix;
import gridstep.format.matlab.Value;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * A row of one of a case's matrices. Columns count from 1, as in MATPOWER's manual. A refusal names the line, the row and
 * the column.
 *
 * @param index of the row in its block
 * @param number of the row in the whole field, from 1
 */
record CaseRow(String name, Matrix matrix, int index, int number, Set<String> notices) {
    /**
     * The rows of a field, which must each have the needed number of columns.
     *
     * @param usualWidth whether a row of this length is whole. Rows may differ in length only if each is, since a value left
     *     out by mistake would shift the rest into the wrong columns.
     */
    static List<CaseRow> of(String name, Value value, IntPredicate usualWidth, int needed, Set<String> notices) {
        List<CaseRow> rows = new ArrayList<>();
        for (Matrix block : blocks(name, value, usualWidth)) {
            for (int index = 0; index < block.rows() && block.columns() > 0; index++) {
                CaseRow row = new CaseRow(name, block, index, rows.size() + 1, notices);
                if (row.width() < needed) {
                    throw row.refusal(
                            "it has " + Words.count(row.width(), "column", "columns") + ", and needs " + needed);
                }
                rows.add(row);
            }
        }
        return rows;
    }

    private static List<Matrix> blocks(String name, Value value, IntPredicate usualWidth) {
        if (value instanceof Value.Ragged ragged) {
            if (!ragged.blocks().stream().allMatch(block -> usualWidth.test(block.columns()))) {
                throw new InputException(ragged.fault() + ", in the field \"" + name + "\".");
            }
            return ragged.blocks();
        }
        if (value instanceof Matrix matrix) {
            return List.of(matrix);
        }
        throw new InputException("the field \"" + name + "\" is not a matrix of numbers.");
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
