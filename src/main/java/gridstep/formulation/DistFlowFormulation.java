package gridstep.formulation;

import static gridstep.solver.Program.INFINITY;

import gridstep.flow.Violation;
import gridstep.grid.Branch;
import gridstep.grid.Corridors;
import gridstep.solver.Linear;
import java.util.Arrays;
import java.util.List;

/**
 * The DistFlow equations in v = V² and ℓ = |I|², with the cone P² + Q² ≤ v ℓ in place of the equality. They hold the AC
 * state of any topology, but determine it only for a radial one. There are no angles, and so no angle limits.
 */
public final class DistFlowFormulation extends NetworkFormulation {

    private static final double LOWEST_VOLTAGE = 0.3;

    /** The most that an unrated branch carries, against all loads and outputs: losses as large mean voltage collapse. */
    private static final double MAX_FLOW_RATIO = 2;

    private final Linear[] squared;

    /** All loads, shunts and outputs together. Flows are in this unit, so that the solver's tolerance suits any base. */
    private final double unit;

    private final Corridors corridors;

    public DistFlowFormulation(Statuses statuses, Generation generation, Enforcement enforcement) {
        super(statuses, generation, enforcement);
        squared = voltages.clone();
        unit = totalPower();
        corridors = statuses.corridors();
        for (int bus : network.buses()) {
            addVoltage(bus);
        }
        for (int branch : branches) {
            addBranchEquations(branch);
            limitApparentPower(branch);
        }
        balanceActivePower(bus -> squared[bus]);
        balanceReactivePower(bus -> squared[bus]);
    }

    private void addVoltage(int bus) {
        double min = limits.minVoltage(bus);
        double max = limits.maxVoltage(bus);
        if (network.holdsVoltage(bus)) {
            Linear setpoint = generation.voltage(bus);
            if (!setpoint.isConstant()) {
                throw new IllegalArgumentException("DistFlow takes a fixed dispatch: a feeder has none to choose.");
            }
            squared[bus] = setpoint.times(setpoint.constant());
            limit(Violation.Kind.VOLTAGE, bus, Linear.ONE, min, setpoint, max);
        } else {
            double margin = enforcement.voltageMargin();
            double lowest = Math.max(min - margin, LOWEST_VOLTAGE);
            squared[bus] = program.variable(lowest * lowest, (max + margin) * (max + margin));
            if (!enforcement.isHard()) {
                // (limit ± ξ)² by its tangent below and its secant above, so that ξ is never overstated.
                Linear slack = slack(Violation.Kind.VOLTAGE, bus);
                program.between(min * min, squared[bus].plus(2 * min, slack), INFINITY);
                program.between(-INFINITY, squared[bus].plus(-2 * max - margin, slack), max * max);
            }
        }
        voltages[bus] = squared[bus].plus(1).times(0.5);
    }

    /** v_t = v_f / tap² − 2 (r P + x Q) + |z|² ℓ, where P + jQ enters the series impedance, and r ℓ + j x ℓ is lost in it. */
    private void addBranchEquations(int index) {
        Branch branch = grid.branch(index);
        double r = branch.resistance();
        double x = branch.reactance();
        double turns = 1 / (branch.ratio() * branch.ratio());
        Linear from = timesStatus(index, squared[branch.from()]).times(turns);
        Linear to = timesStatus(index, squared[branch.to()]);
        double most = largestFlow(index) / unit;
        Linear p = statuses.onOffVariable(index, -most, most);
        Linear q = statuses.onOffVariable(index, -most, most);
        Linear current =
                statuses.onOffVariable(index, 0, 2 * most * most / (turns * program.lowest(squared[branch.from()])));
        program.squaresAtMost(List.of(p, q), current, from);
        Linear drop = p.times(r).plus(x, q).times(2 * unit).plus(-(r * r + x * x) * unit * unit, current);
        program.equal(to, from.minus(drop));
        activeFrom[index] = p.times(unit);
        activeTo[index] = p.times(-unit).plus(r * unit * unit, current);
        reactiveFrom[index] = q.times(unit).plus(-branch.charging() / 2, from);
        reactiveTo[index] = q.times(-unit).plus(x * unit * unit, current).plus(-branch.charging() / 2, to);
    }

    private double largestFlow(int index) {
        Branch branch = grid.branch(index);
        double rated = limits.rating(index) + enforcement.maxExcess() + Math.abs(branch.charging());
        // A generator that holds a voltage inside the feeder can drive any flow that the impedance lets through.
        // So can unequal taps in a loop.
        boolean regulated = corridors.hasFixedLoop()
                || !corridors.isMatched(index)
                || Arrays.stream(network.buses())
                        .anyMatch(bus -> network.holdsVoltage(bus) && !network.isReference(bus));
        double driven =
                regulated ? Enforcement.MAX_VOLTAGE_EXCESS / Math.hypot(branch.resistance(), branch.reactance()) : 0;
        return Math.min(rated, MAX_FLOW_RATIO * unit + driven);
    }

    private double totalPower() {
        double[] active = network.activeDemand();
        double[] reactive = network.reactiveDemand();
        double total = 0;
        for (int bus : network.buses()) {
            total += Math.hypot(active[bus], reactive[bus])
                    + Math.hypot(grid.bus(bus).shuntMw(), grid.bus(bus).shuntMvar()) / grid.baseMva();
        }
        for (int index : network.generators()) {
            if (!network.isReference(grid.generator(index).bus())) {
                total += Math.hypot(
                        generation.active(index).constant(),
                        generation.reactive(index).constant());
            }
        }
        for (int branch : branches) {
            total += Math.abs(grid.branch(branch).charging());
        }
        return total > 0 ? total : 1;
    }

    @Override
    public boolean hasAngles() {
        return false;
    }
}
