package gridstep.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * L·D·Lᵀ of a graph's weighted Laplacian, less the row and column of its ground node. One symbolic factorisation serves all
 * weights, zeros included. Vectors are indexed by {@link #place}, with the ground last, and nothing is allocated.
 */
public final class LaplacianLdl {
    /** Positive weights keep L within 1. With negative ones, a larger entry than this would need pivoting. */
    private static final double MAX_GROWTH = 1e4;
    /** A pivot this small against its node's weights is the rounded zero of a graph that is not connected. */
    private static final double SINGULAR = 1e-11;

    private final Symbolic symbolic;
    private final double[] pivots;
    private final double[] sizes;
    private final double[] factors;

    /**
     * @param starts by column of L, its first slot
     * @param rows by slot
     * @param columns by slot
     * @param from by edge, the place of one end
     * @param slots by edge, or −1 if it has no entry off the diagonal
     */
    private record Symbolic(int[] places, int[] starts, int[] rows, int[] columns, int[] from, int[] to, int[] slots) {}

    /** The graph of the edges {@code from[i]} to {@code to[i]}, where −1 is the ground. */
    public LaplacianLdl(int size, int[] from, int[] to) {
        this(analyse(size, from, to));
    }

    private LaplacianLdl(Symbolic symbolic) {
        this.symbolic = symbolic;
        pivots = new double[symbolic.places.length + 1];
        sizes = new double[pivots.length];
        factors = new double[symbolic.rows.length];
    }

    /** For other weights on the same graph. */
    public LaplacianLdl withSamePattern() {
        return new LaplacianLdl(symbolic);
    }

    public int place(int node) {
        return node < 0 ? symbolic.places.length : symbolic.places[node];
    }

    /** Returns false if the matrix is singular, or needs pivoting. */
    public boolean factorise(double[] weights) {
        assemble(weights);
        int[] starts = symbolic.starts;
        int[] rows = symbolic.rows;
        for (int column = 0; column < pivots.length - 1; column++) {
            double pivot = pivots[column];
            if (!(Math.abs(pivot) > SINGULAR * sizes[column])) {
                return false;
            }
            for (int slot = starts[column], end = starts[column + 1]; slot < end; slot++) {
                double factor = factors[slot] / pivot;
                if (Math.abs(factor) > MAX_GROWTH) {
                    return false;
                }
                pivots[rows[slot]] -= factor * factors[slot];
                for (int below = slot + 1, target = starts[rows[slot]]; below < end; below++) {
                    while (rows[target] != rows[below]) {
                        target++;
                    }
                    factors[target] -= factor * factors[below];
                }
                factors[slot] = factor;
            }
            pivots[column] = 1 / pivot;
        }
        pivots[pivots.length - 1] = 0;
        return true;
    }

    /** Replaces a right-hand side by its solution, which is 0 at the ground. */
    public void solve(double[] vector) {
        int[] rows = symbolic.rows;
        int[] columns = symbolic.columns;
        // One loop over all slots, since the processor would mispredict the end of each short column.
        for (int slot = 0; slot < factors.length; slot++) {
            vector[rows[slot]] -= factors[slot] * vector[columns[slot]];
        }
        substituteBack(vector);
    }

    /** The solution for a right-hand side of +amount at an edge's first end and −amount at its second. */
    public void solveAcross(int edge, double amount, double[] solution) {
        int[] starts = symbolic.starts;
        int[] rows = symbolic.rows;
        int ground = pivots.length - 1;
        Arrays.fill(solution, 0);
        solution[symbolic.from[edge]] += amount;
        solution[symbolic.to[edge]] -= amount;
        // Only the path up the elimination tree is filled, and the later end lies on that of the earlier.
        for (int column = Math.min(symbolic.from[edge], symbolic.to[edge]); column < ground; ) {
            for (int slot = starts[column]; slot < starts[column + 1]; slot++) {
                solution[rows[slot]] -= factors[slot] * solution[column];
            }
            column = starts[column] < starts[column + 1] ? rows[starts[column]] : ground;
        }
        substituteBack(solution);
    }

    private void substituteBack(double[] vector) {
        int[] rows = symbolic.rows;
        int[] columns = symbolic.columns;
        for (int place = 0; place < pivots.length; place++) {
            vector[place] *= pivots[place];
        }
        for (int slot = factors.length - 1; slot >= 0; slot--) {
            vector[columns[slot]] -= factors[slot] * vector[rows[slot]];
        }
    }

    private void assemble(double[] weights) {
        Arrays.fill(pivots, 0);
        Arrays.fill(sizes, 0);
        Arrays.fill(factors, 0);
        for (int edge = 0; edge < weights.length; edge++) {
            int from = symbolic.from[edge];
            int to = symbolic.to[edge];
            if (from != to) {
                pivots[from] += weights[edge];
                pivots[to] += weights[edge];
                sizes[from] += Math.abs(weights[edge]);
                sizes[to] += Math.abs(weights[edge]);
            }
            if (symbolic.slots[edge] >= 0) {
                factors[symbolic.slots[edge]] -= weights[edge];
            }
        }
    }

    private static Symbolic analyse(int size, int[] from, int[] to) {
        SparsePattern pattern = new SparsePattern(size, from, to);
        int[] places = IntStream.range(0, size).map(pattern::rank).toArray();
        int[] starts = IntStream.rangeClosed(0, size).map(pattern::firstSlot).toArray();
        int[] rows =
                IntStream.range(0, pattern.slots()).map(pattern::higherRank).toArray();
        int[] columns = new int[rows.length];
        for (int column = 0; column < size; column++) {
            Arrays.fill(columns, starts[column], starts[column + 1], column);
        }
        int[] first =
                Arrays.stream(from).map(node -> node < 0 ? size : places[node]).toArray();
        int[] second =
                Arrays.stream(to).map(node -> node < 0 ? size : places[node]).toArray();
        int[] slots = new int[from.length];
        for (int edge = 0; edge < slots.length; edge++) {
            int low = Math.min(first[edge], second[edge]);
            int high = Math.max(first[edge], second[edge]);
            slots[edge] = low == high || high == size ? -1 : pattern.slot(low, high);
        }
        return new Symbolic(places, starts, rows, columns, first, second, slots);
    }
}
