package gridstep.topology.feeder.chain;

import java.util.ArrayList;
import java.util.List;

/** A chain or a junction in the relaxation: a convex combination of its columns. It depends on few of the prices. */
final class Group {
    /** The index of each of its prices among all. */
    final int[] indices;

    final double[] prices;
    final double[] priceSteps;
    final List<Column> columns = new ArrayList<>();

    /** The multiplier of the weights' sum, which tends to the least cost of a column. */
    double level;

    double levelStep;

    /** The sum of the columns' scales, and the mean of their reduced quantities, weighted by those. */
    double scale;

    final double[] mean;

    Group(int... indices) {
        this.indices = indices;
        prices = new double[indices.length];
        priceSteps = new double[indices.length];
        mean = new double[indices.length];
    }

    void gather(double[] all, double[] into) {
        for (int i = 0; i < indices.length; i++) {
            into[i] = all[indices[i]];
        }
    }

    /** Sets the columns' iterates so that each complementary product is about this. */
    void centre(double product, double mostFlow) {
        double least = Double.POSITIVE_INFINITY;
        for (Column column : columns) {
            column.slack = column.leastCost();
            least = Math.min(least, column.slack);
        }
        // Newton's method on 1 / Σ weights = 1, which is concave in the margin.
        double margin = product;
        double sum = 1;
        for (int iteration = 0; iteration < 4; iteration++) {
            sum = 0;
            double squares = 0;
            for (Column column : columns) {
                column.weight = product / (column.slack - least + margin);
                sum += column.weight;
                squares += column.weight * column.weight;
            }
            margin += product * (sum - 1) * sum / squares;
        }
        level = least - margin;
        for (Column column : columns) {
            column.slack += margin - least;
            column.weight /= sum;
            for (int kind = 0; kind < column.slopes.length; kind++) {
                double atLeast = column.marginal[kind] - column.curvature * column.flow[kind];
                double root = Math.sqrt(atLeast * atLeast + 2 * column.curvature * column.slack);
                double flow = atLeast > 0 ? column.slack / (root + atLeast) : (root - atLeast) / (2 * column.curvature);
                column.flow[kind] = Math.min(flow, mostFlow);
                column.flowPrice[kind] = column.slack / (2 * column.flow[kind]);
            }
        }
    }

    /** Takes these shares of the primal and the dual step. */
    void move(double primal, double dual) {
        level += dual * levelStep;
        for (Column column : columns) {
            double weight = column.weight + primal * column.weightStep;
            for (int kind = 0; kind < column.slopes.length; kind++) {
                // Over a weight that has shrunk, the step would take the flow far from where its model holds.
                column.flow[kind] += primal * column.flowStep[kind] / Math.max(weight, column.weight);
                column.flowPrice[kind] += dual * column.flowPriceStep[kind];
            }
            column.weight = weight;
            column.slack += dual * column.slackStep;
        }
    }

    double leastCost() {
        double least = Double.POSITIVE_INFINITY;
        for (Column column : columns) {
            least = Math.min(least, column.leastCost());
        }
        return least;
    }
}
