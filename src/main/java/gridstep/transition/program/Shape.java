package gridstep.transition.program;

import gridstep.flow.State;
import gridstep.formulation.NetworkFormulation;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Boundedness and volatility inside a program, over the states between batches. The two ends are power flows. */
final class Shape {
    private final Program program;
    private final Weights weights;
    private final List<Component> components = new ArrayList<>();

    /** One entry of the state vector: its weight w, and its values from the initial topology to the target. */
    private record Component(double weight, double first, List<Linear> between, double last) {
        double low() {
            return Math.min(first, last);
        }

        double high() {
            return Math.max(first, last);
        }
    }

    /** The real states at the two ends, and the program's between them. */
    private record States(State start, List<NetworkFormulation> between, State end) {
        Component of(double weight, ToDoubleFunction<State> solved, Function<NetworkFormulation, Linear> modelled) {
            return new Component(
                    weight,
                    solved.applyAsDouble(start),
                    between.stream().map(modelled).toList(),
                    solved.applyAsDouble(end));
        }
    }

    Shape(Program program, Transition transition, List<NetworkFormulation> between) {
        this.program = program;
        TransitionProblem problem = transition.problem();
        weights = problem.ranking().weights();
        States states = new States(transition.start(), between, transition.end());
        for (int branch : problem.network().branches()) {
            components.add(states.of(
                    weights.activePower(), solved -> solved.activeFrom(branch), state -> state.activeFrom(branch)));
            components.add(states.of(
                    weights.reactivePower(),
                    solved -> solved.reactiveFrom(branch),
                    state -> state.reactiveFrom(branch)));
        }
        for (int bus : problem.network().buses()) {
            if (between.stream().anyMatch(state -> !state.hasAngles())) {
                components.add(squaredVoltage(states, bus));
            } else {
                components.add(states.of(weights.angle(), solved -> solved.angle(bus), state -> state.angle(bus)));
                components.add(
                        states.of(weights.voltage(), solved -> solved.voltage(bus), state -> state.voltage(bus)));
            }
        }
        components.removeIf(component -> component.weight() == 0
                || (component.first() == component.last()
                        && component.between().stream()
                                .allMatch(value -> value.isConstant() && value.constant() == component.first())));
    }

    /** α_b H_b + α_v H_v, which is exact when it is minimised. */
    Linear total() {
        Linear.Sum total = new Linear.Sum();
        if (weights.boundedness() > 0) {
            total.add(weights.boundedness(), boundedness());
        }
        if (weights.volatility() > 0) {
            total.add(weights.volatility(), volatility());
        }
        return total.total();
    }

    /** H_b ≥ ‖(√d_t · h_t)_t‖ with h_t ≥ ‖√w ∘ o_t‖. A cone for each topology takes fewer tangents than one for all. */
    private Linear boundedness() {
        List<Linear> byTopology = new ArrayList<>();
        int topologies = components.isEmpty() ? 0 : components.get(0).between().size();
        for (int t = 0; t < topologies; t++) {
            List<Linear> terms = new ArrayList<>();
            for (Component component : components) {
                terms.add(outside(component, component.between().get(t)).times(Math.sqrt(component.weight())));
            }
            byTopology.add(norm(terms).times(Math.sqrt(weights.duration(t))));
        }
        return norm(byTopology);
    }

    /** o ≥ x − x_max, o ≥ x_min − x and o ≥ 0: the paper's ρ⁺_0 + ρ⁺_T, of which at most one is positive. */
    private Linear outside(Component component, Linear value) {
        Linear outside = program.nonNegative();
        program.atLeast(outside, value.plus(-component.high()));
        program.atLeast(outside, Linear.of(component.low()).minus(value));
        return outside;
    }

    private Linear norm(List<Linear> terms) {
        Linear norm = program.nonNegative();
        program.normAtMost(terms, norm);
        return norm;
    }

    /** H_v = Σ_t ‖w ∘ (x_t − x_t−1)‖₁ − ‖w ∘ (x_T − x_0)‖₁, which is twice the sum of the steps that lead backward. */
    private Linear volatility() {
        Linear.Sum volatility = new Linear.Sum();
        for (Component component : components) {
            double forward = component.last() >= component.first() ? 1 : -1;
            Linear at = Linear.of(component.first());
            for (Linear next : Stream.concat(component.between().stream(), Stream.of(Linear.of(component.last())))
                    .toList()) {
                Linear backward = program.nonNegative();
                program.atLeast(backward, at.minus(next).times(forward));
                volatility.add(2 * component.weight(), backward);
                at = next;
            }
        }
        return volatility.total();
    }

    /** DistFlow's variable is (1 + V²) / 2, whose derivative is V. Divided by the highest V, it overstates no change of V. */
    private Component squaredVoltage(States states, int bus) {
        DoubleStream reach =
                states.between().stream().mapToDouble(state -> Math.sqrt(2 * program.highest(state.voltage(bus)) - 1));
        double highest =
                reach.reduce(Math.max(states.start().voltage(bus), states.end().voltage(bus)), Math::max);
        return states.of(
                weights.voltage(),
                solved -> (1 + solved.voltage(bus) * solved.voltage(bus)) / 2 / highest,
                state -> state.voltage(bus).times(1 / highest));
    }
}
