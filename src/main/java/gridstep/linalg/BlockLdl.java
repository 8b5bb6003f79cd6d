package gridstep.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sparse L·D·Lᵀ of a symmetric indefinite matrix of 4 × 4 blocks. The order of the blocks is fixed, so one symbolic
 * factorisation serves every matrix of the pattern; pivoting takes place inside each diagonal block. Row i is in block i / 4.
 */
public final class BlockLdl {
    public static final int BLOCK = 4;

    private static final int AREA = BLOCK * BLOCK;

    private final SparsePattern pattern;
    private final int size;
    private final int lower;
    private final double[] entries;
    private final double[] factors;
    /** For each pair of blocks in a column, in order, the block that their product updates. */
    private final int[] updated;

    private final double[] column;
    private final double[] work;
    private final double[] product;
    private final double[] part = new double[BLOCK];
    /** By rank, the Tᵀ that reduces its pivot. */
    private final double[] reductions;

    private final BunchParlett pivoting = new BunchParlett();

    /** @param pattern the graph of the blocks */
    public BlockLdl(SparsePattern pattern) {
        this.pattern = pattern;
        size = pattern.size();
        lower = AREA * size;
        entries = new double[lower + AREA * pattern.slots()];
        factors = new double[entries.length];
        reductions = new double[lower];
        IntStream.Builder targets = IntStream.builder();
        int widest = 0;
        for (int rank = 0; rank < size; rank++) {
            widest = Math.max(widest, pattern.firstSlot(rank + 1) - pattern.firstSlot(rank));
            for (int i = pattern.firstSlot(rank); i < pattern.firstSlot(rank + 1); i++) {
                for (int j = pattern.firstSlot(rank); j <= i; j++) {
                    targets.add(block(pattern.higherRank(i), pattern.higherRank(j)));
                }
            }
        }
        updated = targets.build().toArray();
        column = new double[AREA * widest];
        work = new double[BLOCK * size];
        product = new double[BLOCK * size];
    }

    /** Where an entry, which stands for its mirror image too, lies in {@link #entries}. */
    public int position(int row, int col) {
        int i = Math.max(ordered(row), ordered(col));
        int j = Math.min(ordered(row), ordered(col));
        return block(i / BLOCK, j / BLOCK) + BLOCK * (i % BLOCK) + j % BLOCK;
    }

    /** The matrix, for the caller to fill. Factorising leaves it as it is. */
    public double[] entries() {
        return entries;
    }

    /** Returns the number of negative eigenvalues, by Sylvester's law of inertia; −1 if a pivot is singular. */
    public int factorise() {
        double[] m = factors;
        System.arraycopy(entries, 0, m, 0, m.length);
        int negative = 0;
        for (int rank = 0, next = 0; rank < size; rank++) {
            int own = pivoting.reduce(m, reductions, AREA * rank);
            if (own < 0) {
                return -1;
            }
            negative += own;
            int first = lower + AREA * pattern.firstSlot(rank);
            int length = lower + AREA * pattern.firstSlot(rank + 1) - first;
            Arrays.fill(column, 0, length, 0);
            for (int i = 0; i < length; i += AREA) {
                // With W = A·T, this leaves −L = −W·Λ⁻¹, so that both the update and the substitutions add.
                addProduct(1, m, first + i, reductions, AREA * rank, column, i);
                Arrays.fill(m, first + i, first + i + AREA, 0);
                addProduct(-1, column, i, m, AREA * rank, m, first + i);
                for (int j = 0; j <= i; j += AREA) {
                    addProduct(1, m, first + i, column, j, m, updated[next++]);
                }
            }
        }
        return negative;
    }

    /** Replaces a right-hand side by its solution, with the given number of steps of iterative refinement. */
    public void solve(double[] vector, int refinements) {
        for (int row = 0; row < work.length; row++) {
            work[ordered(row)] = vector[row];
        }
        double[] rightSide = refinements == 0 ? work : work.clone();
        substitute(work);
        for (int step = 0; step < refinements; step++) {
            residual(rightSide, work, product);
            substitute(product);
            for (int row = 0; row < work.length; row++) {
                work[row] += product[row];
            }
        }
        for (int row = 0; row < work.length; row++) {
            vector[row] = work[ordered(row)];
        }
    }

    private int ordered(int row) {
        return BLOCK * pattern.rank(row / BLOCK) + row % BLOCK;
    }

    private int block(int high, int low) {
        return high == low ? AREA * high : lower + AREA * pattern.slot(low, high);
    }

    /** The block of m at {@code target} gains sign · left · rightᵀ. */
    private static void addProduct(double sign, double[] left, int l, double[] right, int r, double[] m, int target) {
        for (int row = 0; row < AREA; row += BLOCK) {
            double a = sign * left[l + row];
            double b = sign * left[l + row + 1];
            double c = sign * left[l + row + 2];
            double d = sign * left[l + row + 3];
            int at = target + row;
            m[at] += a * right[r] + b * right[r + 1] + c * right[r + 2] + d * right[r + 3];
            m[at + 1] += a * right[r + 4] + b * right[r + 5] + c * right[r + 6] + d * right[r + 7];
            m[at + 2] += a * right[r + 8] + b * right[r + 9] + c * right[r + 10] + d * right[r + 11];
            m[at + 3] += a * right[r + 12] + b * right[r + 13] + c * right[r + 14] + d * right[r + 15];
        }
    }

    private void substitute(double[] x) {
        for (int rank = 0; rank < size; rank++) {
            int own = BLOCK * rank;
            Arrays.fill(part, 0);
            multiply(reductions, AREA * rank, x, own, part, 0);
            for (int slot = pattern.firstSlot(rank); slot < pattern.firstSlot(rank + 1); slot++) {
                multiply(factors, lower + AREA * slot, part, 0, x, BLOCK * pattern.higherRank(slot));
            }
            System.arraycopy(part, 0, x, own, BLOCK);
        }
        for (int rank = size - 1; rank >= 0; rank--) {
            int own = BLOCK * rank;
            Arrays.fill(part, 0);
            multiply(factors, AREA * rank, x, own, part, 0);
            for (int slot = pattern.firstSlot(rank); slot < pattern.firstSlot(rank + 1); slot++) {
                multiplyTransposed(factors, lower + AREA * slot, x, BLOCK * pattern.higherRank(slot), part, 0);
            }
            Arrays.fill(x, own, own + BLOCK, 0);
            multiplyTransposed(reductions, AREA * rank, part, 0, x, own);
        }
    }

    /** b − A·x. */
    private void residual(double[] rightSide, double[] x, double[] residual) {
        Arrays.fill(residual, 0);
        for (int rank = 0; rank < size; rank++) {
            int own = BLOCK * rank;
            // A diagonal block holds its lower triangle alone.
            multiply(entries, AREA * rank, x, own, residual, own);
            multiplyTransposed(entries, AREA * rank, x, own, residual, own);
            for (int i = 0; i < BLOCK; i++) {
                residual[own + i] -= entries[AREA * rank + (BLOCK + 1) * i] * x[own + i];
            }
            for (int slot = pattern.firstSlot(rank); slot < pattern.firstSlot(rank + 1); slot++) {
                int other = BLOCK * pattern.higherRank(slot);
                multiply(entries, lower + AREA * slot, x, own, residual, other);
                multiplyTransposed(entries, lower + AREA * slot, x, other, residual, own);
            }
        }
        for (int row = 0; row < residual.length; row++) {
            residual[row] = rightSide[row] - residual[row];
        }
    }

    /** y += M·x, for one block. */
    private static void multiply(double[] m, int at, double[] x, int from, double[] y, int to) {
        double a = x[from];
        double b = x[from + 1];
        double c = x[from + 2];
        double d = x[from + 3];
        for (int i = 0, k = at; i < BLOCK; i++, k += BLOCK) {
            y[to + i] += m[k] * a + m[k + 1] * b + m[k + 2] * c + m[k + 3] * d;
        }
    }

    /** y += Mᵀ·x, for one block. */
    private static void multiplyTransposed(double[] m, int at, double[] x, int from, double[] y, int to) {
        double a = x[from];
        double b = x[from + 1];
        double c = x[from + 2];
        double d = x[from + 3];
        for (int i = 0, k = at; i < BLOCK; i++, k++) {
            y[to + i] += m[k] * a + m[k + 4] * b + m[k + 8] * c + m[k + 12] * d;
        }
    }
}
