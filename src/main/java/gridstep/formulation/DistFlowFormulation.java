package gridstep.formulation;

import static gridstep.solver.Program.INFINITY;

import gridstep.flow.Violation;
import gridstep.flow.ac.Admittance;
import gridstep.grid.Branch;
import gridstep.grid.Corridors;
import gridstep.solver.Linear;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

    /** A generator that holds a voltage inside the feeder can drive any flow that the impedance lets through. So can unequal taps in a loop. */
    private final boolean regulated;

    public DistFlowFormulation(Statuses statuses, Generation generation, Enforcement enforcement) {
        super(statuses, generation, enforcement);
        squared = voltages.clone();
        unit = totalPower();
        corridors = statuses.corridors();
        regulated = corridors.hasFixedLoop()
                || Arrays.stream(network.buses())
                        .anyMatch(bus -> network.holdsVoltage(bus)
                                && (!network.isReference(bus) || network.regulatedBus(bus) != bus));
        Map<Integer, Linear> held = generation.heldVoltages(statuses);
        for (int bus : network.buses()) {
            addVoltage(bus, held.get(bus));
        }
        for (int branch : lines) {
            addBranchEquations(branch);
            limitApparentPower(branch);
        }
        boolean driven = regulated || !Arrays.stream(branches).allMatch(corridors::isMatched);
        SwitchEquations.add(this, squared, unit, driven ? INFINITY : MAX_FLOW_RATIO * unit);
        balanceActivePower(bus -> squared[bus]);
        balanceReactivePower(bus -> squared[bus]);
    }

    private void addVoltage(int bus, @Nullable Linear setpoint) {
        double min = limits.minVoltage(bus);
        double max = limits.maxVoltage(bus);
        if (setpoint != null) {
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
        activeFrom[index] = p.times(unit).plus(Admittance.shuntG(branch, true), from);
        activeTo[index] = p.times(-unit).plus(r * unit * unit, current).plus(Admittance.shuntG(branch, false), to);
        reactiveFrom[index] = q.times(unit).plus(-Admittance.shuntB(branch, true), from);
        reactiveTo[index] = q.times(-unit).plus(x * unit * unit, current).plus(-Admittance.shuntB(branch, false), to);
    }

    private double largestFlow(int index) {
        Branch branch = grid.branch(index);
        double rated = largestPower(index, true) + shunts(branch);
        double driven = regulated || !corridors.isMatched(index)
                ? Enforcement.MAX_VOLTAGE_EXCESS / Math.hypot(branch.resistance(), branch.reactance())
                : 0;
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
            total += shunts(grid.branch(branch));
        }
        return total > 0 ? total : 1;
    }

    private static double shunts(Branch branch) {
        return Math.hypot(Admittance.shuntG(branch, true), Admittance.shuntB(branch, true))
                + Math.hypot(Admittance.shuntG(branch, false), Admittance.shuntB(branch, false));
    }

    @Override
    public boolean hasAngles() {
        return false;
    }
}
