package gridstep.formulation;

import static gridstep.solver.Program.INFINITY;

import gridstep.grid.Bus;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The ideal switches of a model with voltages. A closed one has equal voltages at its ends, and lossless flows that only the
 * balances determine. Round a loop of switches they are left free, which relaxes the program.
 */
final class SwitchEquations {
    private final NetworkFormulation copy;
    private final Program program;

    /** By bus, a bound on the power that it hands to its switches. */
    private final double[] handed;

    private SwitchEquations(NetworkFormulation copy, Linear[] magnitudes) {
        this.copy = copy;
        program = copy.program;
        Grid grid = copy.grid;
        handed = new double[magnitudes.length];
        for (int index : copy.network.buses()) {
            Bus bus = grid.bus(index);
            double shunt = Math.hypot(bus.shuntMw(), bus.shuntMvar());
            // Twice the magnitude is at least V², whether that is V or V² itself.
            handed[index] = (Math.hypot(bus.loadMw(), bus.loadMvar())
                            + (shunt == 0 ? 0 : shunt * 2 * largest(magnitudes[index])))
                    / grid.baseMva();
        }
        for (int index : copy.lines) {
            handed[grid.branch(index).from()] +=
                    Math.max(largest(copy.activeFrom[index]), largest(copy.reactiveFrom[index]));
            handed[grid.branch(index).to()] += Math.max(largest(copy.activeTo[index]), largest(copy.reactiveTo[index]));
        }
        for (int index : copy.network.generators()) {
            // An output with no limit gives what the other terms leave. Sharing may circulate the reactive limits.
            Generator unit = grid.generator(index);
            handed[unit.bus()] += DoubleStream.of(
                            program.lowest(copy.generation.active(index)),
                            program.highest(copy.generation.active(index)),
                            copy.generation.reactive(index).constant(),
                            2 * unit.minMvar() / grid.baseMva(),
                            unit.maxMvar() / grid.baseMva())
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .sum();
        }
    }

    /**
     * Adds them, after the lines.
     *
     * @param magnitudes by bus, V or V²
     * @param unit of the flow variables
     * @param most a bound on the flows that the model has of its own
     */
    static void add(NetworkFormulation copy, Linear[] magnitudes, double unit, double most) {
        if (copy.switches.length == 0) {
            return;
        }
        SwitchEquations equations = new SwitchEquations(copy, magnitudes);
        for (int index : copy.switches) {
            equations.addFlows(index, unit, Math.min(most, equations.largestFlow(index)));
            Linear difference = magnitudes[copy.grid.branch(index).from()].minus(
                    magnitudes[copy.grid.branch(index).to()]);
            copy.statuses.onOffEquation(index, difference, () -> equations.largest(difference));
            copy.limitApparentPower(index);
        }
    }

    private void addFlows(int index, double unit, double most) {
        copy.activeFrom[index] =
                copy.statuses.onOffVariable(index, -most / unit, most / unit).times(unit);
        copy.reactiveFrom[index] =
                copy.statuses.onOffVariable(index, -most / unit, most / unit).times(unit);
        copy.activeTo[index] = copy.activeFrom[index].times(-1);
        copy.reactiveTo[index] = copy.reactiveFrom[index].times(-1);
    }

    /** No power circulates, so a switch carries at most what the buses of its substation hand to their switches. */
    private double largestFlow(int index) {
        double all = Arrays.stream(copy.network
                        .switches()
                        .substationAt(copy.grid.branch(index).from()))
                .mapToObj(copy.grid::branch)
                .flatMapToInt(branch -> IntStream.of(branch.from(), branch.to()))
                .distinct()
                .mapToDouble(bus -> handed[bus])
                .sum();
        return Math.min(copy.largestPower(index, true), copy.statuses.hasLastingBounds() ? all : INFINITY);
    }

    private double largest(Linear quantity) {
        return Math.max(program.highest(quantity), -program.lowest(quantity));
    }
}
