package gridstep.embedded;

import gridstep.flow.Gradient;
import gridstep.flow.LimitCheck;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.formulation.Generation;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Network;
import gridstep.solver.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A limit that one dispatch breaks, on the real power flow.
 *
 * @param beyond the quantity less its limit: negative below a lower limit
 * @param gradient of the quantity
 */
record Breach(double beyond, Supplier<Gradient> gradient) {
    /** Solvers drop smaller coefficients. */
    private static final double NEGLIGIBLE = 1e-9;

    static Breach of(Violation violation, State state, PowerFlow flow) {
        return new Breach(violation.value() - violation.limit(), () -> flow.gradient(state, violation));
    }

    /** The rule on closing angles has no tolerance, so its limit is drawn in by the solver's. */
    static Breach ofClosing(int branch, double widest, State state, PowerFlow flow) {
        double shift = state.network().grid().branch(branch).shift();
        double angle = state.angleAcross(branch);
        double limit = shift + Math.signum(angle - shift) * (widest - LimitCheck.RESOLUTION / 20);
        return of(new Violation(Violation.Kind.ANGLE, branch, angle, limit), state, flow);
    }

    /** The generator buses whose reactive output is out of range, and the reference buses whose active output is. */
    static List<Breach> ofOutputs(State state, PowerFlow flow) {
        Network network = state.network();
        double base = network.grid().baseMva();
        double[] active = state.activeGeneration();
        double[] reactive = state.reactiveGeneration();
        List<Breach> breaches = new ArrayList<>();
        Arrays.stream(network.generators())
                .mapToObj(network.grid()::generator)
                .collect(Collectors.groupingBy(Generator::bus, TreeMap::new, Collectors.toList()))
                .forEach((bus, units) -> {
                    if (network.isReference(bus)) {
                        double beyond = beyond(active[bus] * base, units, Generator::minMw, Generator::maxMw);
                        breaches.add(new Breach(beyond / base, () -> flow.generationGradient(state, bus)));
                    }
                    if (network.holdsVoltage(bus)) {
                        double beyond = beyond(reactive[bus] * base, units, Generator::minMvar, Generator::maxMvar);
                        breaches.add(new Breach(beyond / base, () -> flow.reactiveGradient(state, bus)));
                    }
                });
        return breaches.stream()
                .filter(breach -> breach.overshoot() > LimitCheck.RESOLUTION)
                .toList();
    }

    double overshoot() {
        return Math.abs(beyond);
    }

    /**
     * The overshoot as a linear function of a program's dispatch, which must not be positive. In DC it is exact. Otherwise
     * it is a tangent to the real power flow: a relaxed copy of the network would invent losses to hide the breach.
     *
     * @param at the dispatch that broke the limit
     */
    Linear tangent(Network network, Generation generation, Dispatch at) {
        Gradient slopes = gradient.get();
        double base = network.grid().baseMva();
        Linear.Sum change = new Linear.Sum();
        Set<Integer> held = new HashSet<>();
        for (int unit : network.generators()) {
            int bus = network.grid().generator(unit).bus();
            addTerm(change, slopes.byActive()[bus], generation.active(unit), at.mw(unit) / base);
            addTerm(change, slopes.byReactive()[bus], generation.reactive(unit), at.mvar(unit) / base);
            if (held.add(bus)) {
                addTerm(change, slopes.bySetpoint()[bus], generation.voltage(bus), at.setpoint(unit));
            }
        }
        return change.total().times(Math.signum(beyond)).plus(overshoot());
    }

    private static void addTerm(Linear.Sum sum, double slope, Linear variable, double value) {
        if (Math.abs(slope) > NEGLIGIBLE) {
            sum.add(slope, variable.plus(-value));
        }
    }

    private static double beyond(
            double output, List<Generator> units, ToDoubleFunction<Generator> min, ToDoubleFunction<Generator> max) {
        return Math.max(0, output - units.stream().mapToDouble(max).sum())
                + Math.min(0, output - units.stream().mapToDouble(min).sum());
    }
}
