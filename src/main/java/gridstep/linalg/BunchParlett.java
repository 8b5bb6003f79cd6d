package gridstep.linalg;

import java.util.Arrays;

/**
 * Reduces a symmetric 4 × 4 matrix A to Λ = Tᵀ·A·T, with 1 × 1 and 2 × 2 pivots by Bunch and Parlett's complete pivoting.
 * T stays small however ill-conditioned A is, where an explicit inverse of A would lose the small eigenvalues.
 */
final class BunchParlett {
    private static final int N = BlockLdl.BLOCK;
    /** (1 + √17) / 8, which bounds the growth of the entries. */
    private static final double ALPHA = 0.6404;

    private final double[] a = new double[N * N];

    /**
     * Reads the lower triangle of A in {@code m}, and writes Λ⁻¹ in its place and Tᵀ at the same place of {@code t}.
     *
     * @return the number of negative eigenvalues; −1 if the matrix is singular
     */
    int reduce(double[] m, double[] t, int at) {
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                a[N * i + j] = m[at + N * Math.max(i, j) + Math.min(i, j)];
                t[at + N * i + j] = i == j ? 1 : 0;
            }
        }
        Arrays.fill(m, at, at + N * N, 0);
        int negative = 0;
        for (int left = (1 << N) - 1; left != 0; ) {
            int pivot = pivot(left);
            if (pivot < 0) {
                return -1;
            }
            int p = pivot / N;
            int q = pivot % N;
            // A 2 × 2 pivot is dominated by its off-diagonal entry, so it has one eigenvalue of each sign.
            negative += p != q || a[pivot] < 0 ? 1 : 0;
            left &= ~(1 << p | 1 << q);
            eliminate(m, t, at, p, q, left);
        }
        return negative;
    }

    /** Among the rows of a mask, as row · 4 + column; −1 if no entry will do. */
    private int pivot(int rows) {
        int best = -1;
        double largest = 0;
        for (int is = rows; is != 0; is &= is - 1) {
            int i = Integer.numberOfTrailingZeros(is);
            for (int js = is; js != 0; js &= js - 1) {
                int j = Integer.numberOfTrailingZeros(js);
                double size = Math.abs(a[N * i + j]) * (i == j ? 1 : ALPHA);
                if (size > largest) {
                    largest = size;
                    best = N * i + j;
                }
            }
        }
        return largest < Double.POSITIVE_INFINITY ? best : -1;
    }

    /** Inverts the pivot of rows p and q, and subtracts those rows from the ones that are left. */
    private void eliminate(double[] m, double[] t, int at, int p, int q, int left) {
        double scale = 1 / (p == q ? a[N * p + p] : a[N * p + p] * a[N * q + q] - a[N * p + q] * a[N * p + q]);
        double pp = p == q ? scale : a[N * q + q] * scale;
        double pq = p == q ? 0 : -a[N * p + q] * scale;
        double qq = p == q ? 0 : a[N * p + p] * scale;
        m[at + N * p + q] = pq;
        m[at + N * q + p] = pq;
        m[at + N * q + q] = qq;
        m[at + N * p + p] = pp;
        for (int rows = left; rows != 0; rows &= rows - 1) {
            int i = Integer.numberOfTrailingZeros(rows);
            double u = a[N * p + i] * pp + a[N * q + i] * pq;
            double v = a[N * p + i] * pq + a[N * q + i] * qq;
            for (int j = 0; j < N; j++) {
                a[N * i + j] -= u * a[N * p + j] + v * a[N * q + j];
                t[at + N * i + j] -= u * t[at + N * p + j] + v * t[at + N * q + j];
            }
        }
    }
}
