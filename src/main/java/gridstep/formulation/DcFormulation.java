package gridstep.formulation;

import static gridstep.solver.Program.INFINITY;

import gridstep.flow.Violation;
import gridstep.flow.dc.DcNetwork;
import gridstep.grid.Branch;
import gridstep.grid.Limits;
import gridstep.grid.Switches;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The paper's DC power flow constraints, and its operational constraints on angle differences and branch power. */
public final class DcFormulation extends NetworkFormulation {
    private final Map<Integer, Program.Row> flowEquations = new HashMap<>();
    private final double largestFlow;
    private final double referenceSpread;

    public DcFormulation(Statuses statuses, Generation generation, Enforcement enforcement) {
        super(statuses, generation, enforcement);
        largestFlow = largestFlow();
        referenceSpread = PathLengths.referenceSpread(network);
        addAngles();
        PathLengths paths = new PathLengths(statuses, this::largestAngle);
        for (int branch : branches) {
            activeFrom[branch] = addFlow(branch);
            activeTo[branch] = activeFrom[branch].times(-1);
            if (grid.branch(branch).isSwitch()) {
                equateAngles(branch, paths);
            } else {
                addFlowEquation(branch, paths);
            }
        }
        shareAmongSwitches();
        balanceActivePower(bus -> Linear.ONE);
    }

    /** The multiplier of a closed branch's limits, positive where the upper one is active. Only for a continuous program. */
    public double limitPrice(Solution solution, int branch) {
        Program.Row equation = flowEquations.get(branch);
        Branch ends = grid.branch(branch);
        return equation == null
                ? 0
                : solution.dual(equation) + activePrice(solution, ends.to()) - activePrice(solution, ends.from());
    }

    /** −M (1 − z) ≤ p_l − b (θf − θt − shift · z) ≤ M (1 − z). */
    private void addFlowEquation(int index, PathLengths paths) {
        Branch branch = grid.branch(index);
        double susceptance = branch.dcSusceptance();
        Linear across = angles[branch.from()].minus(angles[branch.to()]).plus(-branch.shift(), statuses.closed(index));
        Linear difference = activeFrom[index].plus(-susceptance, across);
        flowEquations.put(
                index, statuses.onOffEquation(index, difference, () -> Math.abs(susceptance) * paths.across(index)));
    }

    /**
     * Round a loop of switches, or between two reference buses, the power flow shares the flow as equal impedances would: p_l =
     * ψf − ψt, with ψ = 0 at a reference bus. That matters only where it meets a rating, or decides a reference's output.
     */
    private void shareAmongSwitches() {
        if (switches.length == 0) {
            return;
        }
        Switches all = network.switches();
        BitSet onLoops = all.nodes(statuses.mostClosed()).forActivePower().onLoops();
        Map<Integer, Linear> potentials = new HashMap<>();
        for (int index : onLoops.stream().toArray()) {
            Branch branch = grid.branch(index);
            int[] substation = all.substationAt(branch.from());
            if (all.mayJoinReferences()
                    || Arrays.stream(substation)
                            .anyMatch(other -> onLoops.get(other) && limits.rating(other) < INFINITY)) {
                IntFunction<Linear> potential = end ->
                        potentials.computeIfAbsent(end, bus -> network.isReference(bus) ? Linear.ZERO : program.free());
                statuses.onOffEquation(
                        index,
                        activeFrom[index].minus(potential.apply(branch.from())).plus(potential.apply(branch.to())),
                        () -> substation.length * largestFlow(index));
            }
        }
    }

    /** p_l within its limits times z. The angle of a closed branch follows from its flow, so its limits need no big-M. */
    private Linear addFlow(int index) {
        Limits.Range inside = DcNetwork.flowRange(grid, limits, index, 0);
        if (enforcement.maxExcess() == INFINITY && !statuses.isBinary(index) && inside.min() <= inside.max()) {
            return addElasticFlow(index, inside);
        }
        Limits.Range range = DcNetwork.flowRange(grid, limits, index, enforcement.maxExcess());
        range = statuses.isBinary(index) ? bounded(index, range) : range;
        Linear flow = statuses.onOffVariable(index, range.min(), range.max());
        if (!enforcement.isHard()) {
            Branch branch = grid.branch(index);
            Linear z = statuses.closed(index);
            Linear angle = flow.times(1 / branch.dcSusceptance()).plus(branch.shift(), z);
            limit(Violation.Kind.LOADING, index, z, -limits.rating(index), flow, limits.rating(index));
            limit(Violation.Kind.ANGLE, index, z, limits.minAngle(index), angle, limits.maxAngle(index));
        }
        return flow;
    }

    /** Soft limits without a row, which solves twice as fast: the flow inside them, plus an elastic variable beyond each. */
    private Linear addElasticFlow(int index, Limits.Range inside) {
        Limits.Range angles = DcNetwork.flowsWithinAngles(grid, limits, index, 0);
        double rating = limits.rating(index);
        Linear flow = statuses.onOffVariable(index, inside.min(), inside.max());
        Linear overload = Linear.ZERO;
        Linear angleExcess = Linear.ZERO;
        for (int side : new int[] {-1, 1}) {
            double angleLimited = side > 0 ? angles.max() : -angles.min();
            double first = Math.min(rating, angleLimited);
            double second = Math.max(rating, angleLimited);
            Linear pastOne = first < second ? statuses.onOffVariable(index, 0, second - first) : Linear.ZERO;
            Linear pastBoth = second < INFINITY ? statuses.onOffVariable(index, 0, INFINITY) : Linear.ZERO;
            flow = flow.plus(side, pastOne.plus(pastBoth));
            overload = overload.plus(pastBoth).plus(rating < angleLimited ? 1 : 0, pastOne);
            angleExcess = angleExcess.plus(pastBoth).plus(rating < angleLimited ? 0 : 1, pastOne);
        }
        count(Violation.Kind.LOADING, index, overload);
        count(
                Violation.Kind.ANGLE,
                index,
                angleExcess.times(1 / Math.abs(grid.branch(index).dcSusceptance())));
        return flow;
    }

    private double largestAngle(int index) {
        Branch branch = grid.branch(index);
        Limits.Range range = bounded(index, DcNetwork.flowRange(grid, limits, index, enforcement.maxExcess()));
        return Math.max(
                Math.abs(range.min() / branch.dcSusceptance() + branch.shift()),
                Math.abs(range.max() / branch.dcSusceptance() + branch.shift()));
    }

    private Limits.Range bounded(int branch, Limits.Range range) {
        return range.within(largestFlow(branch));
    }

    /** With what the reference buses' angles drive through it. A switch may carry that of every line. */
    private double largestFlow(int branch) {
        IntStream driven = grid.branch(branch).isSwitch() ? Arrays.stream(lines) : IntStream.of(branch);
        return referenceSpread == 0
                ? largestFlow
                : largestFlow
                        + referenceSpread
                                * driven.mapToDouble(line ->
                                                Math.abs(grid.branch(line).dcSusceptance()))
                                        .sum();
    }

    /**
     * Power runs from high angles to low ones, so no branch carries more than all that is taken out of the grid. A phase
     * shifter counts as a pair of injections, and so does a negative reactance, at its limit or else at that total.
     */
    private double largestFlow() {
        double[] demand = network.activeDemand();
        double total = 0;
        for (int bus : network.buses()) {
            total += Math.abs(demand[bus] + grid.bus(bus).shuntMw() / grid.baseMva());
        }
        for (int generator : network.generators()) {
            Linear output = generation.active(generator);
            double lowest = program.lowest(output);
            // Where a reference bus may take up any surplus, all that is generated may run to it.
            double most = generation.balancesActive(network.references()[0])
                    ? -lowest
                    : Math.max(-lowest, program.highest(output));
            total += Double.isFinite(most) ? Math.max(0, most) : 0;
        }
        double circulating = 0;
        for (int index : lines) {
            Branch branch = grid.branch(index);
            double susceptance = DcNetwork.susceptance(grid, index);
            circulating += 2 * Math.abs(susceptance * branch.shift());
            if (susceptance < 0) {
                double rating = limits.rating(index) + enforcement.maxExcess();
                circulating += Double.isFinite(rating) ? rating : total;
            }
        }
        return total + circulating;
    }
}
