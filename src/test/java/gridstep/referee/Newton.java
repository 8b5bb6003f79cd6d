package gridstep.referee;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Newton's method on a dense Jacobian of finite differences. */
final class Newton {
    private static final double DIFFERENCE = 1e-7;
    private static final double LONGEST_STEP = 0.3;

    private Newton() {}

    static Optional<double[]> root(UnaryOperator<double[]> function, double[] start) {
        double[] x = start.clone();
        for (int iteration = 0; iteration < 40; iteration++) {
            double[] residual = function.apply(x);
            if (largest(residual) < 1e-11) {
                return Optional.of(x);
            }
            double[] step = eliminate(system(function, x, residual));
            double damping = Math.min(1, LONGEST_STEP / largest(step));
            Arrays.setAll(x, i -> x[i] - damping * step[i]);
        }
        return Optional.empty();
    }

    /** The Jacobian, with the residual as its last column. */
    private static double[][] system(UnaryOperator<double[]> function, double[] x, double[] residual) {
        double[][] rows = new double[x.length][x.length + 1];
        for (int column = 0; column < x.length; column++) {
            double[] moved = x.clone();
            moved[column] += DIFFERENCE;
            double[] changed = function.apply(moved);
            for (int row = 0; row < x.length; row++) {
                rows[row][column] = (changed[row] - residual[row]) / DIFFERENCE;
            }
            rows[column][x.length] = residual[column];
        }
        return rows;
    }

    /** Gauss-Jordan elimination, in place. A singular system gives values that are not finite. */
    static double[] eliminate(double[][] rows) {
        int size = rows.length;
        for (int column = 0; column < size; column++) {
            for (int row = column + 1; row < size; row++) {
                if (Math.abs(rows[row][column]) > Math.abs(rows[column][column])) {
                    double[] larger = rows[row];
                    rows[row] = rows[column];
                    rows[column] = larger;
                }
            }
            for (int row = 0; row < size; row++) {
                double factor = row == column ? 0 : rows[row][column] / rows[column][column];
                for (int entry = column; factor != 0 && entry <= size; entry++) {
                    rows[row][entry] -= factor * rows[column][entry];
                }
            }
        }
        double[] solution = new double[size];
        Arrays.setAll(solution, row -> rows[row][size] / rows[row][row]);
        return solution;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
