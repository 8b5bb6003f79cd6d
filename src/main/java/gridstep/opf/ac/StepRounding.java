package gridstep.opf.ac;

import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Network;
import gridstep.opf.SmallMoves;
import gridstep.solver.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Greedy rounding of the steps that are too small to instruct. Each is left out if it can be, or else made larger. */
final class StepRounding {
    private final Network network;
    private final Predicate<Dispatch> holds;
    private final Budget budget;

    /** @param holds whether a dispatch keeps the limits */
    StepRounding(Network network, Predicate<Dispatch> holds, Budget budget) {
        this.network = network;
        this.holds = holds;
        this.budget = budget;
    }

    /** @param found a dispatch that holds */
    Dispatch of(Dispatch found, List<Dispatch> anchors) {
        Dispatch rounded = SmallMoves.leftOut(network, found, anchors, 1);
        if (rounded.equals(found) || holds.test(rounded)) {
            return rounded;
        }
        Dispatch at = found;
        for (int unit : smallestFirst(found.mw(), rounded.mw())) {
            at = withOutputRounded(at, unit, rounded.mw(unit));
        }
        for (int unit : smallestFirst(found.setpoints(), rounded.setpoints())) {
            at = withSetpointRounded(at, unit, rounded.setpoint(unit));
        }
        for (int unit : smallestFirst(found.mvar(), rounded.mvar())) {
            at = firstThatHolds(at, Stream.of(at.withMvar(replaced(at.mvar(), unit, rounded.mvar(unit)))));
        }
        return at;
    }

    /** The reference bus takes up the difference. */
    private Dispatch withOutputRounded(Dispatch at, int unit, double anchor) {
        Generator generator = network.grid().generator(unit);
        double larger = anchor + least(SmallMoves.leastMw(network), anchor, at.mw(unit));
        return firstThatHolds(
                at,
                DoubleStream.of(anchor, larger)
                        .filter(mw -> mw >= generator.minMw() && mw <= generator.maxMw())
                        .mapToObj(mw -> at.withMw(replaced(at.mw(), unit, mw))));
    }

    /** The least step from an anchor towards a value, which stays that large in floating point. */
    private static double least(double step, double anchor, double towards) {
        return Math.copySign(step + Math.ulp(Math.abs(anchor) + step), towards - anchor);
    }

    private Dispatch withSetpointRounded(Dispatch at, int unit, double anchor) {
        double step = at.setpoint(unit) - anchor;
        // Another generator on the same bus may have been rounded already.
        if (step == 0 || Math.abs(step) >= SmallMoves.LEAST_SETPOINT) {
            return at;
        }
        double larger = anchor + least(SmallMoves.LEAST_SETPOINT, anchor, at.setpoint(unit));
        return firstThatHolds(at, DoubleStream.of(anchor, larger).mapToObj(value -> withSetpoint(at, unit, value)));
    }

    private Dispatch withSetpoint(Dispatch at, int unit, double value) {
        int bus = network.grid().generator(unit).bus();
        double[] setpoints = at.setpoints();
        Arrays.stream(network.generators())
                .filter(other -> network.grid().generator(other).bus() == bus)
                .forEach(other -> setpoints[other] = value);
        return new Dispatch(at.mw(), at.mvar(), setpoints);
    }

    private Dispatch firstThatHolds(Dispatch otherwise, Stream<Dispatch> trials) {
        return trials.filter(trial -> !budget.isSpent() && holds.test(trial))
                .findFirst()
                .orElse(otherwise);
    }

    private List<Integer> smallestFirst(double[] found, double[] rounded) {
        return Arrays.stream(network.generators())
                .filter(unit -> found[unit] != rounded[unit])
                .boxed()
                .sorted(Comparator.comparingDouble(unit -> Math.abs(found[unit] - rounded[unit])))
                .toList();
    }

    private static double[] replaced(double[] values, int unit, double value) {
        values[unit] = value;
        return values;
    }
}
