package gridstep.embedded;

import gridstep.flow.LimitCheck;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Generator;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * One side of one limit, which some dispatch has broken.
 *
 * @param overshoot how far a state lies beyond the limit; negative inside it
 * @param branch the branch on whose angle alone the overshoot depends in DC
 * @param slope the overshoot for each radian across that branch, in DC
 */
record Breach(ToDoubleFunction<State> overshoot, int branch, double slope) {
    /** The side that a state breaks, of the given limits. */
    static Breach of(Violation violation, State state, Limits limits) {
        int element = violation.element();
        double side = Math.signum(violation.value() - violation.limit());
        return switch (violation.kind()) {
            case LOADING -> {
                double susceptance = state.network().grid().branch(element).dcSusceptance();
                double slope = Math.signum(state.activeFrom(element)) * susceptance;
                yield new Breach(other -> other.loading(element) - limits.rating(element), element, slope);
            }
            case ANGLE -> {
                double limit = side > 0 ? limits.maxAngle(element) : limits.minAngle(element);
                yield new Breach(other -> side * (other.angleAcross(element) - limit), element, side);
            }
            case VOLTAGE -> {
                double limit = side > 0 ? limits.maxVoltage(element) : limits.minVoltage(element);
                yield withoutBranch(other -> side * (other.voltage(element) - limit));
            }
        };
    }

    /** The rule on closing angles has no tolerance, so the limit is drawn in by the solver's. */
    static Breach ofClosing(int branch, State state, double limit) {
        double side = Math.signum(state.angleAcross(branch)
                - state.network().grid().branch(branch).shift());
        return new Breach(other -> other.angleAcrossBreaker(branch) - limit + LimitCheck.RESOLUTION / 20, branch, side);
    }

    /** The generator buses whose reactive output is out of range, and the reference buses whose active output is. */
    static List<Breach> ofOutputs(State state) {
        Network network = state.network();
        List<Breach> sides = new ArrayList<>();
        Map<Integer, List<Generator>> byBus = Arrays.stream(network.generators())
                .mapToObj(network.grid()::generator)
                .collect(Collectors.groupingBy(Generator::bus, TreeMap::new, Collectors.toList()));
        double base = network.grid().baseMva();
        byBus.forEach((bus, units) -> {
            ToDoubleFunction<ToDoubleFunction<Generator>> total =
                    limit -> units.stream().mapToDouble(limit).sum() / base;
            if (network.isReference(bus)) {
                sides.addAll(range(
                        total.applyAsDouble(Generator::minMw),
                        other -> other.activeGeneration()[bus],
                        total.applyAsDouble(Generator::maxMw)));
            }
            if (network.holdsVoltage(bus)) {
                sides.addAll(range(
                        total.applyAsDouble(Generator::minMvar),
                        other -> other.reactiveGeneration()[bus],
                        total.applyAsDouble(Generator::maxMvar)));
            }
        });
        return sides.stream()
                .filter(side -> side.at(state) > LimitCheck.RESOLUTION)
                .toList();
    }

    double at(State state) {
        return overshoot.applyAsDouble(state);
    }

    private static List<Breach> range(double min, ToDoubleFunction<State> quantity, double max) {
        return List.of(
                withoutBranch(state -> min - quantity.applyAsDouble(state)),
                withoutBranch(state -> quantity.applyAsDouble(state) - max));
    }

    private static Breach withoutBranch(ToDoubleFunction<State> overshoot) {
        return new Breach(overshoot, -1, 0);
    }
}
