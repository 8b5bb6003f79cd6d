package gridstep.solver;

import java.util.Arrays;

/** An immutable constant plus a weighted sum of one {@link Program}'s variables. A variable is itself such a sum. */
public final class Linear {
    public static final Linear ZERO = of(0);
    public static final Linear ONE = of(1);

    private final int[] columns;
    private final double[] weights;
    private final double constant;

    private Linear(int[] columns, double[] weights, double constant) {
        this.columns = columns;
        this.weights = weights;
        this.constant = constant;
    }

    public static Linear of(double constant) {
        return new Linear(new int[0], new double[0], constant);
    }

    public static Linear sum(Iterable<Linear> parts) {
        Sum sum = new Sum();
        parts.forEach(sum::add);
        return sum.total();
    }

    public static Linear column(int column) {
        return new Linear(new int[] {column}, new double[] {1}, 0);
    }

    public Linear plus(Linear other) {
        return plus(1, other);
    }

    /** This + factor · other. */
    public Linear plus(double factor, Linear other) {
        return new Sum().add(this).add(factor, other).total();
    }

    public Linear plus(double value) {
        return new Linear(columns, weights, constant + value);
    }

    public Linear minus(Linear other) {
        return plus(-1, other);
    }

    public Linear times(double factor) {
        return new Sum().add(factor, this).total();
    }

    public boolean isConstant() {
        return columns.length == 0;
    }

    /** The variables, in rising order. The array is shared, so the caller must not change it. */
    public int[] columns() {
        return columns;
    }

    /** In the order of {@link #columns()}, and likewise shared. */
    public double[] weights() {
        return weights;
    }

    public double constant() {
        return constant;
    }

    public double at(double[] values) {
        double sum = constant;
        for (int i = 0; i < columns.length; i++) {
            sum += weights[i] * values[columns[i]];
        }
        return sum;
    }

    public double[] dense(int size) {
        double[] dense = new double[size];
        for (int i = 0; i < columns.length; i++) {
            dense[columns[i]] = weights[i];
        }
        return dense;
    }

    public int onlyColumn() {
        if (columns.length != 1 || weights[0] != 1 || constant != 0) {
            throw new IllegalArgumentException("This expression is not a single variable.");
        }
        return columns[0];
    }

    /** Gathers a long sum without copying it at each step. */
    public static final class Sum {
        private int[] columns = new int[8];
        private double[] weights = new double[8];
        private int size;
        private double constant;

        public Sum add(Linear part) {
            return add(1, part);
        }

        public Sum add(double factor, Linear part) {
            if (size + part.columns.length > columns.length) {
                columns = Arrays.copyOf(columns, 2 * (size + part.columns.length));
                weights = Arrays.copyOf(weights, columns.length);
            }
            for (int i = 0; i < part.columns.length; i++) {
                columns[size] = part.columns[i];
                weights[size++] = factor * part.weights[i];
            }
            constant += factor * part.constant;
            return this;
        }

        /** The sum so far, with each variable once: solvers refuse a row that repeats one. */
        public Linear total() {
            long[] order = new long[size];
            for (int i = 0; i < size; i++) {
                order[i] = (long) columns[i] << Integer.SIZE | i;
            }
            Arrays.sort(order);
            int[] merged = new int[size];
            double[] sums = new double[size];
            int count = 0;
            for (int i = 0; i < size; ) {
                int column = columns[(int) order[i]];
                double weight = 0;
                while (i < size && columns[(int) order[i]] == column) {
                    weight += weights[(int) order[i++]];
                }
                if (weight != 0) {
                    merged[count] = column;
                    sums[count++] = weight;
                }
            }
            return new Linear(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count), constant);
        }
    }
}
