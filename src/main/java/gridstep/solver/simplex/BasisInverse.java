package gridstep.solver.simplex;

import java.util.Arrays;

/**
 * The dense inverse of the square matrix M that the active rows have in the basic columns. Its own rows follow the basic
 * columns, and its columns the active rows. Each change of the basis is a rank-one update.
 */
final class BasisInverse {
    private double[][] inverse = new double[0][];
    private int size;

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    double entry(int basic, int active) {
        return inverse[basic][active];
    }

    void copyRow(int basic, double[] row) {
        System.arraycopy(inverse[basic], 0, row, 0, size);
    }

    /** M⁻¹ · column. */
    void solve(double[] column, double[] result) {
        for (int basic = 0; basic < size; basic++) {
            result[basic] = dot(inverse[basic], column, size);
        }
    }

    /** row · M⁻¹. */
    void solveTransposed(double[] row, double[] result) {
        Arrays.fill(result, 0, size, 0);
        for (int basic = 0; basic < size; basic++) {
            addScaled(row[basic], inverse[basic], result, size);
        }
    }

    /**
     * Adds a row and a column to M.
     *
     * @param left the new row times M⁻¹
     * @param right M⁻¹ times the new column
     * @param pivot the Schur complement of their common entry
     */
    void border(double[] left, double[] right, double pivot) {
        if (size == inverse.length) {
            double[][] old = inverse;
            int capacity = size + size / 2 + 16;
            inverse = new double[capacity][];
            Arrays.setAll(inverse, basic -> basic < size ? Arrays.copyOf(old[basic], capacity) : new double[capacity]);
        }
        for (int basic = 0; basic < size; basic++) {
            addScaled(right[basic] / pivot, left, inverse[basic], size);
            inverse[basic][size] = -right[basic] / pivot;
            inverse[size][basic] = -left[basic] / pivot;
        }
        inverse[size][size] = 1 / pivot;
        size++;
    }

    /** @param left the new row times M⁻¹ */
    void replaceRow(int active, double[] left) {
        for (int basic = 0; basic < size; basic++) {
            double factor = inverse[basic][active] / left[active];
            addScaled(-factor, left, inverse[basic], size);
            inverse[basic][active] = factor;
        }
    }

    /** @param right M⁻¹ times the new column */
    void replaceColumn(int basic, double[] right) {
        double[] own = inverse[basic];
        for (int active = 0; active < size; active++) {
            own[active] /= right[basic];
        }
        for (int other = 0; other < size; other++) {
            if (other != basic) {
                addScaled(-right[other], own, inverse[other], size);
            }
        }
    }

    /** Takes a column and a row out of M. The last of each takes the vacant place. */
    void remove(int basic, int active) {
        double[] own = inverse[basic];
        int last = size - 1;
        inverse[basic] = inverse[last];
        inverse[last] = own;
        for (int other = 0; other < last; other++) {
            addScaled(-inverse[other][active] / own[active], own, inverse[other], size);
            inverse[other][active] = inverse[other][last];
        }
        size = last;
    }

    static void addScaled(double factor, double[] vector, double[] sum, int length) {
        if (factor != 0) {
            for (int i = 0; i < length; i++) {
                sum[i] += factor * vector[i];
            }
        }
    }

    /** In four sums, since each addition would otherwise wait for the last. */
    private static double dot(double[] one, double[] other, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            a += one[i] * other[i];
            b += one[i + 1] * other[i + 1];
            c += one[i + 2] * other[i + 2];
            d += one[i + 3] * other[i + 3];
        }
        for (; i < length; i++) {
            a += one[i] * other[i];
        }
        return (a + b) + (c + d);
    }
}
