package gridstep.solver.simplex;

import java.util.Arrays;

/**
 * The reduced basis: the active rows, which lie on a bound, and as many basic columns, which lie between two breakpoints.
 * Each has a position from 0 to the size. Row 0 is always active, at position 0.
 */
final class Basis {
    /** A row whose largest pivot is below this depends on the rows before it. */
    private static final double DEPENDENT = 1e-8;

    /** By position. */
    final int[] rows;

    final int[] columns;
    /** By position: the last row that was {@link #express expressed}, as a combination of the active ones. */
    final double[] combination;

    private final BasisInverse inverse = new BasisInverse();
    /** By position, each active row's coefficients. The one after the last holds the row that may become active. */
    private final double[][] coefficients;

    private final double[] gathered;
    private final double[] solved;

    Basis(int variables) {
        rows = new int[variables + 1];
        columns = new int[variables + 1];
        coefficients = new double[variables + 1][];
        combination = new double[variables + 1];
        gathered = combination.clone();
        solved = combination.clone();
    }

    int size() {
        return inverse.size();
    }

    double[] coefficients(int position) {
        if (coefficients[position] == null) {
            coefficients[position] = new double[rows.length - 1];
        }
        return coefficients[position];
    }

    /** Inverts afresh, by bordering with partial pivoting. It leaves out each dependent row, and a column for it. */
    void rebuild(SoftRows source, int[] wantedRows, int[] wantedColumns) {
        inverse.clear();
        int[] left = wantedColumns.clone();
        double[] pivots = new double[left.length];
        for (int i = 0, count = left.length; i < wantedRows.length && count > 0; i++) {
            double[] own = express(source, wantedRows[i]);
            for (int j = 0; j < count; j++) {
                pivots[j] = own[left[j]];
            }
            for (int position = 0; position < size(); position++) {
                double[] active = coefficients[position];
                for (int j = 0; j < count; j++) {
                    pivots[j] -= combination[position] * active[left[j]];
                }
            }
            int best = 0;
            for (int j = 1; j < count; j++) {
                best = Math.abs(pivots[j]) > Math.abs(pivots[best]) ? j : best;
            }
            if (Math.abs(pivots[best]) > DEPENDENT) {
                add(wantedRows[i], left[best]);
                left[best] = left[--count];
            }
        }
    }

    /** Finds the combination of the active rows that equals another row in the basic columns. Returns that row's coefficients. */
    double[] express(SoftRows source, int row) {
        double[] own = coefficients(size());
        source.coefficients(row, own);
        for (int position = 0; position < size(); position++) {
            gathered[position] = own[columns[position]];
        }
        inverse.solveTransposed(gathered, combination);
        return own;
    }

    /** The same for the row that is 1 in one basic column. */
    void expressColumn(int position) {
        inverse.copyRow(position, combination);
    }

    /** Writes the combination in every column, times a factor. */
    void combine(double factor, double[] sum) {
        Arrays.fill(sum, 0);
        for (int position = 0; position < size(); position++) {
            BasisInverse.addScaled(factor * combination[position], coefficients[position], sum, sum.length);
        }
    }

    /** The change of the basic columns that moves the active rows by given amounts, by position. It is valid until the next call. */
    double[] primalStep(double[] amounts) {
        inverse.solve(amounts, solved);
        return solved;
    }

    /** The weights of the active rows whose combination has given values in the basic columns, likewise. */
    double[] dualStep(double[] amounts) {
        inverse.solveTransposed(amounts, solved);
        return solved;
    }

    /** Makes the expressed row active, and a column basic. */
    void add(int row, int column) {
        int size = size();
        solveColumn(column);
        double pivot = coefficients[size][column];
        for (int position = 0; position < size; position++) {
            pivot -= combination[position] * gathered[position];
        }
        rows[size] = row;
        columns[size] = column;
        inverse.border(combination, solved, pivot);
    }

    /** Makes the expressed row active in place of another. */
    void replaceRow(int position, int row) {
        inverse.replaceRow(position, combination);
        rows[position] = row;
        swapCoefficients(position, size());
    }

    void replaceColumn(int position, int column) {
        if (columns[position] != column) {
            solveColumn(column);
            inverse.replaceColumn(position, solved);
            columns[position] = column;
        }
    }

    void remove(int columnPosition, int rowPosition) {
        inverse.remove(columnPosition, rowPosition);
        columns[columnPosition] = columns[size()];
        rows[rowPosition] = rows[size()];
        swapCoefficients(rowPosition, size());
    }

    /** The position of the basic column that is the most stable to remove with an active row. */
    int partnerOf(int rowPosition) {
        int best = 0;
        for (int position = 1; position < size(); position++) {
            if (Math.abs(inverse.entry(position, rowPosition)) > Math.abs(inverse.entry(best, rowPosition))) {
                best = position;
            }
        }
        return best;
    }

    private void solveColumn(int column) {
        for (int position = 0; position < size(); position++) {
            gathered[position] = coefficients[position][column];
        }
        inverse.solve(gathered, solved);
    }

    private void swapCoefficients(int one, int other) {
        double[] held = coefficients[one];
        coefficients[one] = coefficients[other];
        coefficients[other] = held;
    }
}
