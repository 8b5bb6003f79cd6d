package gridstep.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * L·D·Lᵀ of a sparse quasi-definite matrix: symmetric, positive definite on its first nodes and negative definite on
 * the rest. It needs no pivoting, so the symbolic factorisation is done once. EJML's sparse Cholesky takes no negative
 * pivot.
 */
public final class SparseLdl {
    /** A node with more entries is eliminated last, and left out of the search for an order, which it would slow down. */
    private static final int DENSE_DEGREE = 200;

    /** Replaces a pivot that rounding has made too small. */
    private static final double SMALLEST_PIVOT = 1e-13;

    private final int size;
    private final int[] rows;
    private final int[] columns;
    private final int[] rank;
    private final double[] signs;
    private final double[] pivots;
    private final double[] work;

    /** By the later rank of their two: the given entries, and the earlier ranks at which L has one. */
    private final int[][] given;

    private final int[][] filled;

    /** L by column. */
    private final int[] start;

    private final int[] below;
    private final double[] factors;

    /** Entry k lies at {@code rows[k]}, {@code columns[k]} and at the transposed place. Entries at one place add up. */
    public SparseLdl(int positive, int size, int[] rows, int[] columns) {
        this.size = size;
        this.rows = rows;
        this.columns = columns;
        rank = order();
        signs = new double[size];
        for (int node = 0; node < size; node++) {
            signs[rank[node]] = node < positive ? 1 : -1;
        }
        pivots = new double[size];
        work = new double[size];
        given = byLaterRank();
        filled = fill();
        start = new int[size + 1];
        Arrays.stream(filled).flatMapToInt(Arrays::stream).forEach(column -> start[column + 1]++);
        for (int column = 0; column < size; column++) {
            start[column + 1] += start[column];
        }
        below = new int[start[size]];
        factors = new double[start[size]];
    }

    /** The up-looking factorisation: each row of L by a sparse triangular solve. */
    public void factorise(double[] entries) {
        int[] end = start.clone();
        for (int row = 0; row < size; row++) {
            for (int entry : given[row]) {
                work[earlierRank(entry)] += entries[entry];
            }
            double pivot = work[row];
            work[row] = 0;
            for (int column : filled[row]) {
                double value = work[column];
                work[column] = 0;
                for (int at = start[column]; at < end[column]; at++) {
                    work[below[at]] -= factors[at] * value;
                }
                below[end[column]] = row;
                factors[end[column]] = value / pivots[column];
                pivot -= factors[end[column]++] * value;
            }
            pivots[row] = signs[row] * Math.max(SMALLEST_PIVOT, Math.abs(pivot));
        }
    }

    public double[] solve(double[] rightSide) {
        double[] x = new double[size];
        for (int node = 0; node < size; node++) {
            x[rank[node]] = rightSide[node];
        }
        for (int column = 0; column < size; column++) {
            for (int at = start[column]; at < start[column + 1]; at++) {
                x[below[at]] -= factors[at] * x[column];
            }
        }
        for (int column = size - 1; column >= 0; column--) {
            double value = x[column] / pivots[column];
            for (int at = start[column]; at < start[column + 1]; at++) {
                value -= factors[at] * x[below[at]];
            }
            x[column] = value;
        }
        double[] solution = new double[size];
        Arrays.setAll(solution, node -> x[rank[node]]);
        return solution;
    }

    /** The right side, less the matrix times x. */
    public double[] residual(double[] entries, double[] x, double[] rightSide) {
        double[] residual = rightSide.clone();
        for (int entry = 0; entry < entries.length; entry++) {
            residual[rows[entry]] -= entries[entry] * x[columns[entry]];
            if (rows[entry] != columns[entry]) {
                residual[columns[entry]] -= entries[entry] * x[rows[entry]];
            }
        }
        return residual;
    }

    private int[] order() {
        int[] degrees = new int[size];
        IntStream.concat(Arrays.stream(rows), Arrays.stream(columns)).forEach(node -> degrees[node]++);
        SparsePattern sparse = new SparsePattern(
                size,
                Arrays.stream(rows)
                        .map(row -> degrees[row] > DENSE_DEGREE ? -1 : row)
                        .toArray(),
                Arrays.stream(columns)
                        .map(column -> degrees[column] > DENSE_DEGREE ? -1 : column)
                        .toArray());
        int[] nodes = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingInt(node -> degrees[node] > DENSE_DEGREE ? size : sparse.rank(node)))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] ranks = new int[size];
        IntStream.range(0, size).forEach(place -> ranks[nodes[place]] = place);
        return ranks;
    }

    private int[][] byLaterRank() {
        int[] counts = new int[size];
        IntStream.range(0, rows.length).forEach(entry -> counts[laterRank(entry)]++);
        int[][] entries = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        IntStream.range(0, rows.length).forEach(entry -> entries[laterRank(entry)][--counts[laterRank(entry)]] = entry);
        return entries;
    }

    /** A row of L has an entry wherever the elimination tree leads from one of the matrix's own. */
    private int[][] fill() {
        int[] parent = new int[size];
        int[] seenIn = new int[size];
        int[] reached = new int[size];
        int[][] entries = new int[size][];
        for (int row = 0; row < size; row++) {
            parent[row] = -1;
            seenIn[row] = row;
            int count = 0;
            for (int entry : given[row]) {
                for (int column = earlierRank(entry); seenIn[column] != row; column = parent[column]) {
                    parent[column] = parent[column] < 0 ? row : parent[column];
                    seenIn[column] = row;
                    reached[count++] = column;
                }
            }
            entries[row] = Arrays.copyOf(reached, count);
            Arrays.sort(entries[row]);
        }
        return entries;
    }

    private int earlierRank(int entry) {
        return Math.min(rank[rows[entry]], rank[columns[entry]]);
    }

    private int laterRank(int entry) {
        return Math.max(rank[rows[entry]], rank[columns[entry]]);
    }
}
