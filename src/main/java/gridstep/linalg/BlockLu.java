package gridstep.linalg;

import java.util.Arrays;

/**
 * Sparse LU of a matrix of 2 × 2 blocks, in the fixed order of its pattern. The target of each Schur complement update
 * is computed once, so a factorisation is one pass over flat arrays. A block is four entries, row by row. Rows and
 * columns are ranks.
 */
public final class BlockLu {
    private final SparsePattern pattern;
    private final int size;
    private final int upper;
    private final int lower;
    private final double[] entries;
    private final int[] updated;
    private int negativePivots;

    public BlockLu(SparsePattern pattern) {
        this.pattern = pattern;
        size = pattern.size();
        upper = 4 * size;
        lower = upper + 4 * pattern.slots();
        entries = new double[lower + 4 * pattern.slots()];
        int products = 0;
        for (int rank = 0; rank < size; rank++) {
            int degree = pattern.firstSlot(rank + 1) - pattern.firstSlot(rank);
            products += degree * degree;
        }
        updated = new int[products];
        for (int rank = 0, next = 0; rank < size; rank++) {
            for (int row = pattern.firstSlot(rank); row < pattern.firstSlot(rank + 1); row++) {
                for (int column = pattern.firstSlot(rank); column < pattern.firstSlot(rank + 1); column++) {
                    updated[next++] = block(pattern.higherRank(row), pattern.higherRank(column));
                }
            }
        }
    }

    /** Where a block of the pattern starts in {@link #entries()}. */
    public int block(int row, int column) {
        if (row == column) {
            return 4 * row;
        }
        return row < column ? upper + 4 * pattern.slot(row, column) : lower + 4 * pattern.slot(column, row);
    }

    /** The matrix, set to zero, for the caller to fill. */
    public double[] cleared() {
        Arrays.fill(entries, 0);
        return entries;
    }

    public double[] entries() {
        return entries;
    }

    /** Leaves each pivot inverted, and the blocks to its right multiplied by that inverse. Returns false if one is singular. */
    public boolean factorise() {
        double[] m = entries;
        negativePivots = 0;
        for (int rank = 0, next = 0; rank < size; rank++) {
            if (!invert(4 * rank)) {
                return false;
            }
            int first = pattern.firstSlot(rank);
            int end = pattern.firstSlot(rank + 1);
            for (int u = upper + 4 * first; u < upper + 4 * end; u += 4) {
                multiply(4 * rank, u);
            }
            for (int l = lower + 4 * first; l < lower + 4 * end; l += 4) {
                double a = m[l];
                double b = m[l + 1];
                double c = m[l + 2];
                double d = m[l + 3];
                for (int u = upper + 4 * first; u < upper + 4 * end; u += 4) {
                    int at = updated[next++];
                    m[at] -= a * m[u] + b * m[u + 2];
                    m[at + 1] -= a * m[u + 1] + b * m[u + 3];
                    m[at + 2] -= c * m[u] + d * m[u + 2];
                    m[at + 3] -= c * m[u + 1] + d * m[u + 3];
                }
            }
        }
        return true;
    }

    /** How many pivots of the last factorisation had a negative determinant. */
    public int negativePivots() {
        return negativePivots;
    }

    /** Replaces a right-hand side, two entries for each rank, by its solution. */
    public void solve(double[] x) {
        double[] m = entries;
        for (int rank = 0; rank < size; rank++) {
            double first = m[4 * rank] * x[2 * rank] + m[4 * rank + 1] * x[2 * rank + 1];
            double second = m[4 * rank + 2] * x[2 * rank] + m[4 * rank + 3] * x[2 * rank + 1];
            x[2 * rank] = first;
            x[2 * rank + 1] = second;
            for (int slot = pattern.firstSlot(rank); slot < pattern.firstSlot(rank + 1); slot++) {
                int l = lower + 4 * slot;
                int row = 2 * pattern.higherRank(slot);
                x[row] -= m[l] * first + m[l + 1] * second;
                x[row + 1] -= m[l + 2] * first + m[l + 3] * second;
            }
        }
        for (int rank = size - 1; rank >= 0; rank--) {
            for (int slot = pattern.firstSlot(rank); slot < pattern.firstSlot(rank + 1); slot++) {
                int u = upper + 4 * slot;
                int column = 2 * pattern.higherRank(slot);
                x[2 * rank] -= m[u] * x[column] + m[u + 1] * x[column + 1];
                x[2 * rank + 1] -= m[u + 2] * x[column] + m[u + 3] * x[column + 1];
            }
        }
    }

    /** As {@link #solve}, for the transposed matrix. */
    public void solveTransposed(double[] x) {
        double[] m = entries;
        for (int rank = 0; rank < size; rank++) {
            for (int slot = pattern.firstSlot(rank); slot < pattern.firstSlot(rank + 1); slot++) {
                int u = upper + 4 * slot;
                int row = 2 * pattern.higherRank(slot);
                x[row] -= m[u] * x[2 * rank] + m[u + 2] * x[2 * rank + 1];
                x[row + 1] -= m[u + 1] * x[2 * rank] + m[u + 3] * x[2 * rank + 1];
            }
        }
        for (int rank = size - 1; rank >= 0; rank--) {
            double first = x[2 * rank];
            double second = x[2 * rank + 1];
            for (int slot = pattern.firstSlot(rank); slot < pattern.firstSlot(rank + 1); slot++) {
                int l = lower + 4 * slot;
                int column = 2 * pattern.higherRank(slot);
                first -= m[l] * x[column] + m[l + 2] * x[column + 1];
                second -= m[l + 1] * x[column] + m[l + 3] * x[column + 1];
            }
            x[2 * rank] = m[4 * rank] * first + m[4 * rank + 2] * second;
            x[2 * rank + 1] = m[4 * rank + 1] * first + m[4 * rank + 3] * second;
        }
    }

    private boolean invert(int at) {
        double[] m = entries;
        double determinant = m[at] * m[at + 3] - m[at + 1] * m[at + 2];
        double inverse = 1 / determinant;
        double first = m[at];
        m[at] = m[at + 3] * inverse;
        m[at + 1] *= -inverse;
        m[at + 2] *= -inverse;
        m[at + 3] = first * inverse;
        negativePivots += determinant < 0 ? 1 : 0;
        return Double.isFinite(inverse);
    }

    /** right ← left · right. */
    private void multiply(int left, int right) {
        double[] m = entries;
        double a = m[right];
        double b = m[right + 1];
        m[right] = m[left] * a + m[left + 1] * m[right + 2];
        m[right + 1] = m[left] * b + m[left + 1] * m[right + 3];
        m[right + 2] = m[left + 2] * a + m[left + 3] * m[right + 2];
        m[right + 3] = m[left + 2] * b + m[left + 3] * m[right + 3];
    }
}
