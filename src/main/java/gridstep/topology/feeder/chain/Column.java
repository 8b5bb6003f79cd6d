package gridstep.topology.feeder.chain;

/**
 * One point of a {@link Group}, and its iterate in the {@link PrimalDualMethod} method. Its cost is linear in the group's prices. If
 * it feeds a junction, it also chooses the P and Q that it delivers, and its cost is convex in those.
 */
final class Column {
    /** The derivative of its cost by each of the group's prices. */
    final double[] quantities;

    /** The derivatives of those by P and by Q; none if it feeds no junction. */
    final double[][] slopes;

    /** The P and Q that it delivers beyond the least, and the multipliers that keep them positive. */
    final double[] flow = new double[2];

    final double[] flowPrice = new double[2];

    /** The second derivative of its cost by either flow. */
    double curvature;

    /** Its share in the convex combination. */
    double weight;

    double slack;

    /** At the present prices, with its derivatives by the flows. */
    double cost;

    final double[] marginal = new double[2];

    /** The Newton system, with this column's own unknowns eliminated. */
    final double[] reduced;

    double scale;
    double residual;
    final double[] flowResidual = new double[2];

    double weightStep;
    double slackStep;

    /** The step in flow, times the weight. */
    final double[] flowStep = new double[2];

    final double[] flowPriceStep = new double[2];

    int option;

    /** For a feeding option, the squared voltage at the tail, and that at the head where its tangent touches. */
    double voltage;

    double headVoltage;

    Column(int prices, boolean feeds) {
        quantities = new double[prices];
        reduced = new double[prices];
        slopes = new double[feeds ? 2 : 0][prices];
    }

    void price(double[] prices) {
        cost = dot(quantities, prices);
        for (int kind = 0; kind < slopes.length; kind++) {
            marginal[kind] = dot(slopes[kind], prices);
        }
    }

    /** Its least cost over all flows, on the quadratic model. */
    double leastCost() {
        double least = cost;
        for (int kind = 0; kind < slopes.length; kind++) {
            double step = Math.max(-flow[kind], -marginal[kind] / curvature);
            least += step * (marginal[kind] + curvature * step / 2);
        }
        return least;
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
