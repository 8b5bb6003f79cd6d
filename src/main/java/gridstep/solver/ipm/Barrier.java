package gridstep.solver.ipm;

import gridstep.solver.Program.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The logarithmic barrier of the finite bounds. Each has a slack s > 0 and a dual z > 0; complementarity is s·z = 0. */
final class Barrier {
    /** The fraction-to-boundary rule: a step covers at most this share of the distance to the nearest bound. */
    private static final double TO_BOUNDARY = 0.99;

    private final int[] column;

    /** 1 for a lower bound, and −1 for an upper one. */
    private final int[] side;

    private final double[] distance;
    private final double[] dual;

    /** @param product the initial s·z of every bound */
    Barrier(List<Column> columns, double[] x, double product) {
        int[] finite = IntStream.range(0, 2 * columns.size())
                .filter(bound -> Double.isFinite(limit(columns, bound)))
                .toArray();
        column = Arrays.stream(finite).map(bound -> bound / 2).toArray();
        side = Arrays.stream(finite).map(bound -> 1 - 2 * (bound % 2)).toArray();
        distance = Arrays.stream(finite)
                .mapToDouble(bound -> Math.abs(x[bound / 2] - limit(columns, bound)))
                .toArray();
        dual = Arrays.stream(distance).map(s -> product / s).toArray();
    }

    int size() {
        return column.length;
    }

    /** Σ z / s for each column: what its bounds add to the Hessian. */
    double[] curvatures(int columns) {
        double[] curvatures = new double[columns];
        for (int bound = 0; bound < size(); bound++) {
            curvatures[column[bound]] += dual[bound] / distance[bound];
        }
        return curvatures;
    }

    /** Adds ± target / s to each column's right-hand side, where the target is the wanted s·z of a bound. */
    void addBarrierTerms(double[] targets, double[] rightSide) {
        for (int bound = 0; bound < size(); bound++) {
            rightSide[column[bound]] += side[bound] * targets[bound] / distance[bound];
        }
    }

    /** Δz, from s·Δz + z·Δs = target − s·z. */
    double[] dualSteps(double[] targets, double[] step) {
        double[] steps = new double[size()];
        for (int bound = 0; bound < size(); bound++) {
            steps[bound] = (targets[bound] - dual[bound] * distanceStep(bound, step)) / distance[bound] - dual[bound];
        }
        return steps;
    }

    /** Mehrotra's corrector: the targets σμ − Δs·Δz, with the second-order term of the predictor step. */
    double[] corrected(double product, double[] step, double[] dualSteps) {
        double[] targets = new double[size()];
        Arrays.setAll(targets, bound -> product - distanceStep(bound, step) * dualSteps[bound]);
        return targets;
    }

    /** The primal step length, by the fraction-to-boundary rule. */
    double primalLength(double[] step) {
        double fastest = TO_BOUNDARY;
        for (int bound = 0; bound < size(); bound++) {
            fastest = Math.max(fastest, -distanceStep(bound, step) / distance[bound]);
        }
        return TO_BOUNDARY / fastest;
    }

    double dualLength(double[] dualSteps) {
        double fastest = TO_BOUNDARY;
        for (int bound = 0; bound < size(); bound++) {
            fastest = Math.max(fastest, -dualSteps[bound] / dual[bound]);
        }
        return TO_BOUNDARY / fastest;
    }

    /** μ, the mean s·z, after steps of the given lengths. */
    double complementarity(double primalLength, double[] step, double dualLength, double[] dualSteps) {
        double sum = 0;
        for (int bound = 0; bound < size(); bound++) {
            sum += (distance[bound] + primalLength * distanceStep(bound, step))
                    * (dual[bound] + dualLength * dualSteps[bound]);
        }
        return sum / Math.max(1, size());
    }

    void move(double primalLength, double[] step, double dualLength, double[] dualSteps) {
        for (int bound = 0; bound < size(); bound++) {
            distance[bound] += primalLength * distanceStep(bound, step);
            dual[bound] += dualLength * dualSteps[bound];
        }
    }

    private double distanceStep(int bound, double[] step) {
        return side[bound] * step[column[bound]];
    }

    private static double limit(List<Column> columns, int bound) {
        Column column = columns.get(bound / 2);
        return bound % 2 == 0 ? column.min() : column.max();
    }
}
