package gridstep.topology.feeder;

import gridstep.flow.ac.Admittance;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Corridors;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.SpanningTree;
import gridstep.grid.Topology;
import gridstep.topology.TopProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A lower bound on a radial topology's losses, from one sweep of LinDistFlow, the lossless DistFlow equations. Losses only
 * raise flows and lower voltages, so Σ r (P² + Q²) / v with the lossless P, Q and receiving-end v is a lower bound.
 */
final class LossBound {
    private final Grid grid;
    private final Limits limits;
    private final Corridors corridors;
    private final boolean applies;
    private final int[] fed;
    private final double highestSetpoint;
    private final double[] leastActive;
    private final double[] leastReactive;
    private final double[] active;
    private final double[] reactive;
    private final double[] squared;

    LossBound(TopProblem problem) {
        Network network = problem.network();
        grid = network.grid();
        limits = problem.limits();
        corridors = problem.corridors();
        applies = !corridors.hasFixedLoop()
                && Arrays.stream(network.branches()).allMatch(corridors::isMatched)
                && Arrays.stream(network.buses())
                        .allMatch(bus -> !network.holdsVoltage(bus)
                                || (network.isReference(bus) && network.regulatedBus(bus) == bus))
                && Arrays.stream(network.branches())
                        .mapToObj(grid::branch)
                        .allMatch(branch -> branch.resistance() >= 0
                                && branch.reactance() >= 0
                                && branch.shunts().fromG() >= 0
                                && branch.shunts().toG() >= 0);
        leastActive = network.activeDemand();
        leastReactive = network.reactiveDemand();
        squared = new double[leastActive.length];
        for (int index : network.generators()) {
            int bus = grid.generator(index).bus();
            leastActive[bus] -= problem.dispatch().mw(index) / grid.baseMva();
            leastReactive[bus] -= problem.dispatch().mvar(index) / grid.baseMva();
            squared[bus] = Math.pow(
                    problem.dispatch().setpoint(index) > 0 ? problem.dispatch().setpoint(index) : 1, 2);
        }
        for (int index : network.buses()) {
            Bus bus = grid.bus(index);
            leastActive[index] += leastDraw(index, bus.shuntMw() / grid.baseMva());
            leastReactive[index] += leastDraw(index, -bus.shuntMvar() / grid.baseMva());
        }
        for (int index : network.branches()) {
            Branch branch = grid.branch(index);

            leastReactive[branch.from()] += leastDraw(
                    branch.from(), -Math.max(0, Admittance.shuntB(branch, true)) / Math.pow(branch.ratio(), 2));
            leastReactive[branch.to()] += leastDraw(branch.to(), -Math.max(0, Admittance.shuntB(branch, false)));
        }
        fed = Arrays.stream(network.buses())
                .filter(bus -> !network.isReference(bus))
                .toArray();
        highestSetpoint = Math.sqrt(Arrays.stream(squared).max().orElse(1)) + LimitCheck.RESOLUTION;
        active = leastActive.clone();
        reactive = leastReactive.clone();
    }

    /** Whether the bound is valid: no current circulates, no generator regulates a voltage inside the feeder, and no impedance or conductance is negative. */
    boolean applies() {
        return applies;
    }

    /** The limits, with no voltage above the substations' where nothing could raise one. That tightens the cone program. */
    Limits tightenedLimits() {
        boolean passive = applies
                && grid.branches().stream().allMatch(branch -> branch.ratio() == 1)
                && Arrays.stream(fed).allMatch(bus -> leastActive[bus] >= 0 && leastReactive[bus] >= 0);
        double highest = passive ? highestSetpoint : Double.POSITIVE_INFINITY;
        int branches = grid.branches().size();
        return new Limits(
                IntStream.range(0, branches).mapToDouble(limits::rating).toArray(),
                IntStream.range(0, branches).mapToDouble(limits::minAngle).toArray(),
                IntStream.range(0, branches).mapToDouble(limits::maxAngle).toArray(),
                IntStream.range(0, squared.length)
                        .mapToDouble(limits::minVoltage)
                        .toArray(),
                IntStream.range(0, squared.length)
                        .mapToDouble(bus -> Math.min(highest, limits.maxVoltage(bus)))
                        .toArray());
    }

    /**
     * In MW; infinite if a voltage is sure to be too low.
     *
     * @param tree of the topology's corridors
     */
    double of(SpanningTree tree, Topology topology) {
        if (!applies) {
            return Double.NEGATIVE_INFINITY;
        }
        System.arraycopy(leastActive, 0, active, 0, active.length);
        System.arraycopy(leastReactive, 0, reactive, 0, active.length);
        tree.accumulate(active);
        tree.accumulate(reactive);
        double losses = 0;
        for (int i = tree.substations(); i < tree.size(); i++) {
            int bus = tree.bus(i);
            int corridor = tree.parentBranch(bus);
            Branch branch = grid.branch(corridor);
            Corridors.Impedance series = corridors.circuits(corridor).length == 1
                    ? new Corridors.Impedance(branch.resistance(), branch.reactance())
                    : corridors.impedance(topology, corridor);
            double turns = branch.ratio() * branch.ratio();
            double sending = squared[tree.parent(bus)] / (branch.to() == bus ? turns : 1);
            double receiving = sending - 2 * (series.resistance() * active[bus] + series.reactance() * reactive[bus]);
            squared[bus] = receiving * (branch.to() == bus ? 1 : turns);
            double lowest = Math.max(0, limits.minVoltage(bus) - LimitCheck.RESOLUTION);
            if (squared[bus] <= lowest * lowest) {
                return Double.POSITIVE_INFINITY;
            }
            double p = Math.max(0, active[bus]);
            double q = Math.max(0, reactive[bus]);
            losses += series.resistance() * (p * p + q * q) / receiving;
        }
        return losses * grid.baseMva();
    }

    /** The least that a shunt draws at any voltage inside the bus's limits. */
    private double leastDraw(int bus, double atOnePerUnit) {
        double voltage = atOnePerUnit < 0 ? limits.maxVoltage(bus) : Math.max(0, limits.minVoltage(bus));
        return atOnePerUnit == 0 ? 0 : atOnePerUnit * voltage * voltage;
    }
}
