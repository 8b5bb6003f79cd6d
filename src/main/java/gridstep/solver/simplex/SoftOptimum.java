package gridstep.solver.simplex;

import java.util.Arrays;

/**
 * Where the simplex method ended. The figures are worked out from the values and the multipliers alone, with the true costs,
 * so they hold whatever rounding did to the basis.
 *
 * @param values by variable, inside their ranges
 * @param excess the sum of the rows' violations; 0 if each holds to the tolerance
 * @param multipliers by row, positive for an upper bound
 * @param bound the Lagrangian at those multipliers: no values that violate no row cost less
 */
public record SoftOptimum(double[] values, double cost, double excess, double[] multipliers, double bound) {
    static SoftOptimum of(PiecewiseColumns columns, PenalisedRows rows, double tolerance) {
        ConvexCost[] costs = columns.costs;
        double[] x = new double[costs.length];
        Arrays.setAll(x, j -> Math.max(costs[j].min(), Math.min(columns.values[j], costs[j].max())));
        rows.source.values(x, rows.values);
        double[] multipliers = rows.multipliers.clone();
        double bound = 0;
        for (int row = 0; row < multipliers.length; row++) {
            if (multipliers[row] != 0) {
                double limit = multipliers[row] > 0
                        ? rows.source.upper()[row]
                        : rows.source.lower()[row];
                multipliers[row] = Double.isFinite(limit) ? multipliers[row] : 0;
                bound += Double.isFinite(limit) ? multipliers[row] * (rows.values[row] - limit) : 0;
            }
        }
        double[] gradient = new double[x.length];
        rows.source.combination(multipliers, gradient);
        double cost = 0;
        for (int j = 0; j < x.length; j++) {
            double best = costs[j].bestResponse(-gradient[j]);
            cost += costs[j].at(x[j]);
            bound += costs[j].at(best) + gradient[j] * (best - x[j]);
        }
        return new SoftOptimum(x, cost, rows.excess(tolerance), multipliers, bound);
    }
}
