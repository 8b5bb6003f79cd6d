package gridstep.topology.feeder.chain;

import gridstep.topology.feeder.chain.Chains.Chain;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Chooses where to split a chain's options in two. The relaxation gains by mixing options, as the rest of the feeder then carries
 * only their mean flow. So the split with the largest variance of the flow between its sides comes first.
 */
final class Branching {
    /** A difference in flow that even equal flows count as, over a chain's share of the load. Voltages can differ too. */
    private static final double LEAST_DIFFERENCE = 0.1;

    /** One side has the chain's options before this one. */
    record Split(int chain, int option) {}

    private Branching() {}

    /** From the relaxation's last solution. Empty if each chain has only one live option. */
    static Optional<Split> choose(Chains feeder, ChainRelaxation relaxation, BitSet live) {
        double least = LEAST_DIFFERENCE * feeder.mostP() / feeder.chains().size();
        Optional<Split> best = Optional.empty();
        double highest = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < feeder.chains().size(); index++) {
            Chain chain = feeder.chains().get(index);
            for (int option = live.nextSetBit(live.nextSetBit(chain.first()) + 1);
                    option >= 0 && option < chain.end();
                    option = live.nextSetBit(option + 1)) {
                double variance = variance(relaxation.columns(index), option, live, least);
                if (variance > highest) {
                    best = Optional.of(new Split(index, option));
                    highest = variance;
                }
            }
        }
        return best;
    }

    /** It is 0 if the solution has broken down, so that there is always a split. */
    private static double variance(List<Column> columns, int split, BitSet live, double least) {
        double[] weight = new double[2];
        double[] p = new double[2];
        double[] q = new double[2];
        for (Column column : columns) {
            if (live.get(column.option)) {
                int side = column.option < split ? 0 : 1;
                weight[side] += column.weight;
                p[side] += column.weight * column.quantities[Prices.P];
                q[side] += column.weight * column.quantities[Prices.Q];
            }
        }
        double dp = p[0] / weight[0] - p[1] / weight[1];
        double dq = q[0] / weight[0] - q[1] / weight[1];
        double variance = weight[0] * weight[1] * (dp * dp + dq * dq + least * least);
        return variance > 0 ? variance : 0;
    }
}
