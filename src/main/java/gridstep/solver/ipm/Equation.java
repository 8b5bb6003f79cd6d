package gridstep.solver.ipm;

import gridstep.solver.Linear;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * linear + Σ terms² / divisor = 0, stored over its own columns. The left side is convex while the divisor is positive.
 * A linear row has no terms, and either kind of cone takes this form.
 */
final class Equation {
    /** The columns of the terms and the divisor come first. */
    final int[] columns;

    /** How many columns have second derivatives. */
    final int curved;

    /** Weights in the order of the columns, and last the constant. */
    private final double[] linear;

    private final double[] divisor;
    private final double[][] terms;

    Equation(Linear linear, List<Linear> terms, Linear divisor) {
        int[] inSquares = columnsOf(Stream.concat(terms.stream(), Stream.of(divisor)));
        curved = inSquares.length;
        columns = curved == 0
                ? linear.columns()
                : columnsOf(Stream.of(terms, List.of(divisor, linear)).flatMap(List::stream));
        this.linear = weights(linear);
        this.divisor = weights(divisor);
        this.terms = terms.stream().map(this::weights).toArray(double[][]::new);
    }

    double at(double[] x) {
        double squares = 0;
        for (double[] term : terms) {
            double value = at(term, x);
            squares += value * value;
        }
        return at(linear, x) + (terms.length == 0 ? 0 : squares / at(divisor, x));
    }

    /**
     * Writes the gradient, and after it the lower triangle of the Hessian times a multiplier. With u = term / divisor, a
     * term adds 2u ∇term − u² ∇divisor to the one, and 2 v vᵀ / divisor to the other, where v = ∇term − u ∇divisor.
     */
    void derive(double[] x, double multiplier, double[] entries, int first) {
        System.arraycopy(linear, 0, entries, first, columns.length);
        Arrays.fill(entries, first + columns.length, first + entries(), 0);
        for (double[] term : terms) {
            double over = at(divisor, x);
            double u = at(term, x) / over;
            for (int i = 0, next = first + columns.length; i < curved; i++) {
                entries[first + i] += u * (2 * term[i] - u * divisor[i]);
                double scaled = 2 * multiplier / over * (term[i] - u * divisor[i]);
                for (int j = 0; j <= i; j++) {
                    entries[next++] += scaled * (term[j] - u * divisor[j]);
                }
            }
        }
    }

    /** How many values {@link #derive} writes. */
    int entries() {
        return columns.length + curved * (curved + 1) / 2;
    }

    private double at(double[] weights, double[] x) {
        double sum = weights[columns.length];
        for (int i = 0; i < columns.length; i++) {
            sum += weights[i] * x[columns[i]];
        }
        return sum;
    }

    private double[] weights(Linear sum) {
        double[] weights = new double[columns.length + 1];
        for (int i = 0, place = 0; i < sum.columns().length; i++) {
            while (columns[place] != sum.columns()[i]) {
                place = (place + 1) % columns.length;
            }
            weights[place] = sum.weights()[i];
        }
        weights[columns.length] = sum.constant();
        return weights;
    }

    private static int[] columnsOf(Stream<Linear> sums) {
        return sums.flatMapToInt(sum -> Arrays.stream(sum.columns())).distinct().toArray();
    }
}
