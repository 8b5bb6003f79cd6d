package gridstep.formulation;

import static gridstep.solver.Program.INFINITY;

import gridstep.flow.Violation;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Switches;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * One copy of the network inside a program: the state of one topology under one dispatch, with its power flow equations
 * and its operational limits. A program may hold many, and they may share statuses or a dispatch. Connectedness is not
 * implied: see {@link Connectedness}. Outside {@code dc} the equations are a convex relaxation, whose losses can exceed
 * the power flow's.
 */
public abstract sealed class NetworkFormulation
        permits DcFormulation, LpacFormulation, DistFlowFormulation, ConeFormulation {
    /** Stands in for a missing upper voltage limit. */
    private static final double HIGHEST_VOLTAGE = 2;

    final Program program;
    final Network network;
    final Grid grid;
    final Statuses statuses;
    final Generation generation;
    final Limits limits;
    final Enforcement enforcement;
    /** Those that may close: all, the ideal switches, and the others. */
    final int[] branches;

    final int[] switches;
    final int[] lines;
    final Linear[] angles;
    final Linear[] voltages;
    final Linear[] activeFrom;
    final Linear[] activeTo;
    final Linear[] reactiveFrom;
    final Linear[] reactiveTo;
    private final Map<Integer, Program.Row> activeBalances = new HashMap<>();
    private final Map<Integer, Program.Row> reactiveBalances = new HashMap<>();
    private final List<Slack> slacks = new ArrayList<>();

    /** The paper's ξ: how far one limit is passed. The element is a bus for a voltage, else a branch. */
    public record Slack(Violation.Kind kind, int element, Linear amount) {}

    NetworkFormulation(Statuses statuses, Generation generation, Enforcement enforcement) {
        this.statuses = statuses;
        this.generation = generation;
        this.enforcement = enforcement;
        program = statuses.program;
        network = statuses.network();
        grid = network.grid();
        limits = enforcement.limits();
        branches = Arrays.stream(network.branches()).filter(statuses::mayClose).toArray();
        switches = Arrays.stream(branches)
                .filter(index -> grid.branch(index).isSwitch())
                .toArray();
        lines = Arrays.stream(branches)
                .filter(index -> !grid.branch(index).isSwitch())
                .toArray();
        Arrays.stream(switches).forEach(index -> Switches.requirePlain(grid, index));
        angles = filled(grid.buses().size(), Linear.ZERO);
        voltages = filled(grid.buses().size(), Linear.ONE);
        activeFrom = filled(grid.branches().size(), Linear.ZERO);
        activeTo = activeFrom.clone();
        reactiveFrom = activeFrom.clone();
        reactiveTo = activeFrom.clone();
    }

    /** 0 in DistFlow, which has no angles. */
    public Linear angle(int bus) {
        return angles[bus];
    }

    /** Whether {@link #angle} and {@link #voltage} are the model's own variables. */
    public boolean hasAngles() {
        return true;
    }

    /** 1 in DC. In DistFlow it is (1 + V²) / 2, which is V to first order. */
    public Linear voltage(int bus) {
        return voltages[bus];
    }

    /** 0 when the branch is open. */
    public Linear activeFrom(int branch) {
        return activeFrom[branch];
    }

    public Linear reactiveFrom(int branch) {
        return reactiveFrom[branch];
    }

    public Linear activeTo(int branch) {
        return activeTo[branch];
    }

    public Linear reactiveTo(int branch) {
        return reactiveTo[branch];
    }

    /**
     * In LPAC, an upper bound on the relaxation gap Σ |y| (1 − kδ² − c), linearised at the given bus angles. Penalising
     * it with a rising weight, and solving again, leads to a power flow solution: the penalty convex-concave procedure.
     */
    public Linear relaxationGap(IntToDoubleFunction nearAngles) {
        return Linear.ZERO;
    }

    /** The active power that the branches consume. */
    public Linear losses() {
        Linear.Sum losses = new Linear.Sum();
        Arrays.stream(branches).forEach(branch -> losses.add(activeFrom[branch]).add(activeTo[branch]));
        return losses.total();
    }

    /** 1ᵀξ: the topology's excess, exact where the objective minimises it. 0 under hard limits. */
    public Linear excess() {
        return Linear.sum(slacks.stream().map(Slack::amount).toList());
    }

    public List<Slack> slacks() {
        return List.copyOf(slacks);
    }

    /** The nodal price: the dual of a bus's active power balance. */
    public double activePrice(Solution solution, int bus) {
        Program.Row row = activeBalances.get(bus);
        return row == null ? 0 : solution.dual(row);
    }

    public double reactivePrice(Solution solution, int bus) {
        Program.Row row = reactiveBalances.get(bus);
        return row == null ? 0 : solution.dual(row);
    }

    /** θ by bus, with the reference buses holding theirs. */
    final void addAngles() {
        for (int bus : network.buses()) {
            angles[bus] = network.isReference(bus)
                    ? Linear.of(Math.toRadians(grid.bus(bus).angleDeg()))
                    : program.free();
        }
    }

    /** θf = θt across a closed ideal switch. */
    final void equateAngles(int index, PathLengths paths) {
        statuses.onOffEquation(
                index,
                angles[grid.branch(index).from()].minus(
                        angles[grid.branch(index).to()]),
                () -> paths.across(index));
    }

    /** E p_l = p_g − p_d at every bus, with shunts drawing Gs · V². */
    final void balanceActivePower(IntFunction<Linear> voltageSquared) {
        Linear.Sum[] net = netInjections(generation::active, activeFrom, activeTo);
        IntToDoubleFunction shunt = bus -> -grid.bus(bus).shuntMw();
        balance(net, shunt, voltageSquared, network.activeDemand(), generation::balancesActive, activeBalances);
    }

    /** The same for reactive power, with shunts giving Bs · V². */
    final void balanceReactivePower(IntFunction<Linear> voltageSquared) {
        Linear.Sum[] net = netInjections(generation::reactive, reactiveFrom, reactiveTo);
        IntToDoubleFunction shunt = bus -> grid.bus(bus).shuntMvar();
        balance(net, shunt, voltageSquared, network.reactiveDemand(), generation::balancesReactive, reactiveBalances);
    }

    /** ξ for one limit; 0 if limits are hard. */
    final Linear slack(Violation.Kind kind, int element) {
        if (enforcement.isHard()) {
            return Linear.ZERO;
        }
        Linear amount = program.variable(0, enforcement.maxExcess());
        count(kind, element, amount);
        return amount;
    }

    final void count(Violation.Kind kind, int element, Linear amount) {
        if (!amount.isConstant()) {
            slacks.add(new Slack(kind, element, amount));
        }
    }

    /** min · z − ξ ≤ quantity ≤ max · z + ξ, for a quantity that is 0 when z is. */
    final void limit(Violation.Kind kind, int element, Linear z, double min, Linear quantity, double max) {
        if (min == -INFINITY && max == INFINITY) {
            return;
        }
        Linear slack = slack(kind, element);
        if (max < INFINITY) {
            program.atMost(quantity, slack.plus(max, z));
        }
        if (min > -INFINITY) {
            program.atLeast(quantity.plus(slack), z.times(min));
        }
    }

    /** P² + Q² ≤ (rating · z + ξ)² at both ends. For a current, the rating is times V, and ξ times the highest V. */
    final void limitApparentPower(int branch) {
        if (limits.rating(branch) < INFINITY) {
            Linear slack = slack(Violation.Kind.LOADING, branch);
            program.normAtMost(
                    List.of(activeFrom[branch], reactiveFrom[branch]),
                    ratedPower(branch, true, statuses.closed(branch)).plus(powerEachRating(branch, true), slack));
            program.normAtMost(
                    List.of(activeTo[branch], reactiveTo[branch]),
                    ratedPower(branch, false, statuses.closed(branch)).plus(powerEachRating(branch, false), slack));
        }
    }

    /** The apparent power that a rated branch may have at one end while it is closed. */
    public Linear ratedPower(int index, boolean atFrom) {
        return ratedPower(index, atFrom, Linear.ONE);
    }

    /** The most apparent power at one end, with the largest excess. */
    final double largestPower(int index, boolean atFrom) {
        return (limits.rating(index) + enforcement.maxExcess()) * powerEachRating(index, atFrom);
    }

    private Linear ratedPower(int index, boolean atFrom, Linear z) {
        Branch branch = grid.branch(index);
        Linear scale = branch.ratingBasis().current() ? voltages[atFrom ? branch.from() : branch.to()] : z;
        return scale.times(limits.rating(index)
                * (atFrom
                        ? branch.ratingBasis().fromFactor()
                        : branch.ratingBasis().toFactor()));
    }

    private double powerEachRating(int index, boolean atFrom) {
        Branch branch = grid.branch(index);
        Branch.RatingBasis basis = branch.ratingBasis();
        double voltage = basis.current()
                ? Math.min(HIGHEST_VOLTAGE, program.highest(voltages[atFrom ? branch.from() : branch.to()]))
                : 1;
        return voltage * (atFrom ? basis.fromFactor() : basis.toFactor());
    }

    /** z · quantity: the quantity when the branch is closed, and 0 when it is open. */
    final Linear timesStatus(int branch, Linear quantity) {
        if (quantity.isConstant()) {
            return statuses.closed(branch).times(quantity.constant());
        }
        if (!statuses.isVariable(branch)) {
            return quantity;
        }
        return statuses.product(branch, quantity);
    }

    private Linear.Sum[] netInjections(IntFunction<Linear> output, Linear[] intoFrom, Linear[] intoTo) {
        Linear.Sum[] net = new Linear.Sum[angles.length];
        Arrays.setAll(net, bus -> new Linear.Sum());
        for (int generator : network.generators()) {
            net[grid.generator(generator).bus()].add(output.apply(generator));
        }
        for (int branch : branches) {
            net[grid.branch(branch).from()].add(-1, intoFrom[branch]);
            net[grid.branch(branch).to()].add(-1, intoTo[branch]);
        }
        return net;
    }

    private void balance(
            Linear.Sum[] net,
            IntToDoubleFunction shunt,
            IntFunction<Linear> voltageSquared,
            double[] demand,
            IntPredicate balances,
            Map<Integer, Program.Row> rows) {
        for (int bus : network.buses()) {
            if (balances.test(bus)) {
                net[bus].add(shunt.applyAsDouble(bus) / grid.baseMva(), voltageSquared.apply(bus));
                rows.put(bus, program.between(demand[bus], net[bus].total(), demand[bus]));
            }
        }
    }

    private static Linear[] filled(int size, Linear value) {
        Linear[] values = new Linear[size];
        Arrays.fill(values, value);
        return values;
    }
}
