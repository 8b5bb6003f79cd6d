package gridstep.solver.ipm;

import gridstep.solver.Program.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The finite bounds of an interior point, each with the distance s > 0 to it and a price z > 0. At the optimum, s·z = 0. */
final class Barrier {
    /** A step goes this share of the way to the nearest bound, at most. */
    private static final double TO_BOUNDARY = 0.99;

    private final int[] column;

    /** 1 for a lower bound, and −1 for an upper one. */
    private final int[] side;

    private final double[] distance;
    private final double[] price;

    /** @param product the first s·z of every bound */
    Barrier(List<Column> columns, double[] x, double product) {
        int[] finite = IntStream.range(0, 2 * columns.size())
                .filter(bound -> Double.isFinite(limit(columns, bound)))
                .toArray();
        column = Arrays.stream(finite).map(bound -> bound / 2).toArray();
        side = Arrays.stream(finite).map(bound -> 1 - 2 * (bound % 2)).toArray();
        distance = Arrays.stream(finite)
                .mapToDouble(bound -> Math.abs(x[bound / 2] - limit(columns, bound)))
                .toArray();
        price = Arrays.stream(distance).map(away -> product / away).toArray();
    }

    int size() {
        return column.length;
    }

    /** Σ z / s for each column: what its bounds add to the Hessian. */
    double[] curvatures(int columns) {
        double[] curvatures = new double[columns];
        for (int bound = 0; bound < size(); bound++) {
            curvatures[column[bound]] += price[bound] / distance[bound];
        }
        return curvatures;
    }

    /** Adds to each column the force of its bounds, where their s·z are to become the given products. */
    void push(double[] products, double[] forces) {
        for (int bound = 0; bound < size(); bound++) {
            forces[column[bound]] += side[bound] * products[bound] / distance[bound];
        }
    }

    /** From s·Δz + z·Δs = product − s·z. */
    double[] priceSteps(double[] products, double[] step) {
        double[] steps = new double[size()];
        for (int bound = 0; bound < size(); bound++) {
            steps[bound] = (products[bound] - price[bound] * away(bound, step)) / distance[bound] - price[bound];
        }
        return steps;
    }

    /** Mehrotra's corrector: the products to aim at, less the Δs·Δz that a predicted step leaves out. */
    double[] corrected(double product, double[] step, double[] priceSteps) {
        double[] products = new double[size()];
        Arrays.setAll(products, bound -> product - away(bound, step) * priceSteps[bound]);
        return products;
    }

    /** How much of a step the variables can take. */
    double primalLength(double[] step) {
        double fastest = TO_BOUNDARY;
        for (int bound = 0; bound < size(); bound++) {
            fastest = Math.max(fastest, -away(bound, step) / distance[bound]);
        }
        return TO_BOUNDARY / fastest;
    }

    double dualLength(double[] priceSteps) {
        double fastest = TO_BOUNDARY;
        for (int bound = 0; bound < size(); bound++) {
            fastest = Math.max(fastest, -priceSteps[bound] / price[bound]);
        }
        return TO_BOUNDARY / fastest;
    }

    /** The mean s·z after so much of each step. */
    double meanProduct(double primal, double[] step, double dual, double[] priceSteps) {
        double sum = 0;
        for (int bound = 0; bound < size(); bound++) {
            sum += (distance[bound] + primal * away(bound, step)) * (price[bound] + dual * priceSteps[bound]);
        }
        return sum / Math.max(1, size());
    }

    void move(double primal, double[] step, double dual, double[] priceSteps) {
        for (int bound = 0; bound < size(); bound++) {
            distance[bound] += primal * away(bound, step);
            price[bound] += dual * priceSteps[bound];
        }
    }

    private double away(int bound, double[] step) {
        return side[bound] * step[column[bound]];
    }

    private static double limit(List<Column> columns, int bound) {
        Column column = columns.get(bound / 2);
        return bound % 2 == 0 ? column.min() : column.max();
    }
}
