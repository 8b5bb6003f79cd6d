package gridstep.opf.dc;

import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.simplex.ConvexCost;
import gridstep.solver.simplex.DualSimplex;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The DC dispatch with the least overload in several topologies, and then the least movement on the way from one dispatch
 * to another. Among equals it is the nearest to the first. The network must be one that {@link FlowLimits} supports.
 */
public final class NearestDispatch {
    /** A unit of overload outweighs this much movement, far more than the inverse of any PTDF that matters. */
    private static final double PENALTY = 1e6;
    /** The price of leaving the first dispatch for the second. It makes the first the starting point of the simplex method. */
    private static final double EARLY = 1e-5;

    private final Grid grid;
    private final int[] generators;
    private final Dispatch minimum;
    private final FlowLimits rows;
    private final DualSimplex simplex;

    public NearestDispatch(Network network, Dispatch first, Dispatch second) {
        grid = network.grid();
        generators = FlowLimits.movable(network);
        double[] mw = second.mw();
        Arrays.stream(network.generators())
                .forEach(index -> mw[index] = grid.generator(index).minMw());
        minimum = second.withMw(mw);
        rows = new FlowLimits(network, generators, mw);
        simplex = new DualSimplex(
                Arrays.stream(generators)
                        .mapToObj(index -> movement(FlowLimits.rangeMw(grid, index), first.mw(index), second.mw(index)))
                        .toList(),
                rows);
    }

    /** Adds a topology. After false, which {@link FlowLimits#add} explains, this must not be solved. */
    public boolean hold(Topology topology, Limits limits) {
        return rows.add(topology, limits);
    }

    /** Starts from the last solve. Empty if the budget ends, the load cannot be met, or no optimum is confirmed. */
    public Optional<Dispatch> solve(Budget budget) {
        return simplex.solve(PENALTY, budget)
                .filter(optimum -> !FlowLimits.reachesCutOff(optimum.values()))
                .filter(optimum -> optimum.excess() == 0 || optimum.bound() > PENALTY * optimum.excess() / 2)
                .map(optimum -> {
                    double[] mw = minimum.mw();
                    for (int i = 0; i < generators.length; i++) {
                        mw[generators[i]] = optimum.values()[i] * grid.baseMva();
                    }
                    return minimum.withMw(mw);
                });
    }

    /** Of all solves so far. */
    public long pivots() {
        return simplex.pivots();
    }

    /** |p − first| + |p − second|, per unit. */
    private ConvexCost movement(Limits.Range range, double first, double second) {
        double[] mw = DoubleStream.of(range.min(), first, second, range.max())
                .map(value -> Math.max(range.min(), Math.min(value, range.max())) + 0.0)
                .sorted()
                .distinct()
                .toArray();
        double[] slopes = new double[mw.length - 1];
        Arrays.setAll(slopes, piece -> (mw[piece] < first ? -1 : 1) * (1 + EARLY) + (mw[piece] < second ? -1 : 1));
        return new ConvexCost(
                Arrays.stream(mw).map(value -> value / grid.baseMva()).toArray(), slopes, 0);
    }
}
