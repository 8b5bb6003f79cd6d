package gridstep.flow.limits;

import gridstep.flow.State;
import gridstep.grid.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Checks the outputs that a power flow determines against the generators' limits: P at reference buses, and Q at PV
 * buses too.
 */
public final class GenerationCheck {
    /** 0.01 MW on a base of 100 MVA. An optimum sits on its limits, and its power flow is only this exact. */
    private static final double TOLERANCE = 1e-4;

    private final double tolerance;
    private final int[] references;
    private final int[] generatorBuses;

    /** One bus's output beyond its generators' limits, per unit. */
    public record Excess(int bus, boolean reactive, double value, double limit) {
        public double overshoot() {
            return Math.abs(value - limit);
        }
    }

    public GenerationCheck(Network network) {
        this(network, TOLERANCE);
    }

    /** @param tolerance per unit */
    public GenerationCheck(Network network, double tolerance) {
        this.tolerance = tolerance;
        references = network.references();
        generatorBuses =
                Arrays.stream(network.buses()).filter(network::holdsVoltage).toArray();
    }

    /** The PV buses: generator buses that are not reference buses. */
    public static int[] pvBuses(Network network) {
        return Arrays.stream(network.buses())
                .filter(bus -> network.holdsVoltage(bus) && !network.isReference(bus))
                .toArray();
    }

    public List<Excess> excesses(State state) {
        List<Excess> found = new ArrayList<>();
        check(
                found,
                references,
                state.activeGeneration(),
                GenerationRange.active(state.network(), state.dispatch()),
                false);
        if (state.hasVoltages()) {
            check(
                    found,
                    generatorBuses,
                    state.reactiveGeneration(),
                    GenerationRange.reactive(state.network(), state.dispatch()),
                    true);
        }
        return found;
    }

    private void check(List<Excess> found, int[] buses, double[] output, GenerationRange range, boolean isReactive) {
        for (int bus : buses) {
            double limit = range.clamp(bus, output[bus]);
            if (Math.abs(output[bus] - limit) > tolerance) {
                found.add(new Excess(bus, isReactive, output[bus], limit));
            }
        }
    }
}
