package gridstep.format.matlab;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The functions that sort, or that treat a matrix as a set. */
record Ordering(ResourceLimits resources) {
    /** Sorting costs about this many steps for each element. */
    private static final int STEPS = 4;

    /** {@code ismember}. */
    Matrix members(Matrix matrix, Matrix set) {
        resources.steps((long) STEPS * matrix.size());
        double[] sorted = sorted(set);
        return new Operators(resources)
                .map(matrix, x -> Operators.truth(contains(sorted, x)))
                .asLogical(true);
    }

    /** {@code setdiff}, and with nothing to leave out, {@code unique}. */
    Matrix distinct(Matrix matrix, Matrix leftOut) {
        double[] sorted = sorted(matrix);
        double[] excluded = sorted(leftOut);
        double[] kept = IntStream.range(0, sorted.length)
                .filter(i -> (i == 0 || sorted[i] != sorted[i - 1]) && !contains(excluded, sorted[i]))
                .mapToDouble(i -> sorted[i])
                .toArray();
        return matrix.rows() == 1 ? new Matrix(1, kept.length, kept) : new Matrix(kept.length, 1, kept);
    }

    /** {@code sortrows}, which keeps the order of rows that tie. */
    Matrix sortedRows(Matrix matrix, Subscript keys) {
        int[] columns = keys.within(matrix.columns()).places();
        resources.steps((long) STEPS * matrix.rows() * (1 + columns.length));
        resources.reserve(3L * matrix.rows());
        int[] order = IntStream.range(0, matrix.rows())
                .boxed()
                .sorted((one, other) -> compare(matrix, one, other, columns))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Indexing(resources)
                .pick(matrix, new Subscript(order, false, 1), Subscript.all(matrix.columns(), resources));
    }

    private static int compare(Matrix matrix, int row, int otherRow, int[] columns) {
        int order = 0;
        for (int i = 0; i < columns.length && order == 0; i++) {
            order = Double.compare(matrix.get(row, columns[i]) + 0.0, matrix.get(otherRow, columns[i]) + 0.0);
        }
        return order;
    }

    /** Adding zero turns -0 into 0, which sorting would tell apart. */
    private double[] sorted(Matrix matrix) {
        resources.reserve(2L * matrix.size());
        resources.steps((long) STEPS * matrix.size());
        return IntStream.range(0, matrix.size())
                .mapToDouble(i -> matrix.get(i) + 0.0)
                .sorted()
                .toArray();
    }

    private static boolean contains(double[] sorted, double value) {
        return !Double.isNaN(value) && Arrays.binarySearch(sorted, value + 0.0) >= 0;
    }
}
