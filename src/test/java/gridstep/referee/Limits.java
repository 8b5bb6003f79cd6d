package gridstep.referee;

import gridstep.referee.Grid.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A range for each branch's loading, then for the angle across each branch, then for each bus's voltage. */
record Limits(List<Range> ranges) {
    private static final double RESOLUTION = 1e-6;
    private static final double NONE = Double.POSITIVE_INFINITY;

    static Limits of(
            Grid grid, ToDoubleFunction<Grid.Branch> ratingMva, double angleFactor, UnaryOperator<Range> voltage) {
        List<Range> ranges = new ArrayList<>();
        for (Grid.Branch branch : grid.branches()) {
            ranges.add(around(branch.rateA() == 0 ? NONE : ratingMva.applyAsDouble(branch) / Grid.BASE_MVA));
        }
        for (Grid.Branch branch : grid.branches()) {
            ranges.add(around(branch.angleDeg() >= 360 ? NONE : angleFactor * Math.toRadians(branch.angleDeg())));
        }
        grid.buses().forEach(bus -> ranges.add(voltage.apply(bus.voltage())));
        return new Limits(ranges);
    }

    /** How far each value lies beyond each end of its range; negative inside, and NaN where there is no value. */
    double[] overshoots(State state) {
        double[] overshoots = new double[2 * ranges.size()];
        for (int index = 0; index < ranges.size(); index++) {
            double value = value(state, index);
            overshoots[2 * index] = ranges.get(index).min() - value;
            overshoots[2 * index + 1] = value - ranges.get(index).max();
        }
        return overshoots;
    }

    double excess(State state) {
        double sum = Arrays.stream(overshoots(state))
                .filter(over -> over > RESOLUTION)
                .sum();
        return Math.round(sum / RESOLUTION) * RESOLUTION;
    }

    /** The first limit that is passed by more than the tolerance, in words. */
    Optional<String> breach(State state, double tolerance) {
        double[] overshoots = overshoots(state);
        return IntStream.range(0, overshoots.length)
                .filter(side -> overshoots[side] > tolerance)
                .mapToObj(side ->
                        name(state, side / 2) + " is " + value(state, side / 2) + ", outside " + ranges.get(side / 2))
                .findFirst();
    }

    /** The highest loading, as a share of its rating. */
    double peak(State state) {
        return state.grid
                .branchIndices()
                .mapToDouble(branch ->
                        Math.abs(state.loading(branch)) / ranges.get(branch).max())
                .max()
                .orElse(0);
    }

    Limits widenedTo(State state) {
        List<Range> wider = new ArrayList<>(ranges);
        for (int index = 0; index < ranges.size(); index++) {
            double value = value(state, index);
            Range own = ranges.get(index);
            if (index < state.ends.length) {
                wider.set(index, around(Math.max(own.max(), Math.abs(value))));
            } else if (!Double.isNaN(value)) {
                wider.set(index, new Range(Math.min(own.min(), value), Math.max(own.max(), value)));
            }
        }
        return new Limits(wider);
    }

    private static double value(State state, int index) {
        int branches = state.ends.length;
        if (index < branches) {
            return state.loading(index);
        }
        if (index < 2 * branches) {
            return state.carries(index - branches) ? state.across(index - branches) : Double.NaN;
        }
        return state.model == Model.DC ? Double.NaN : state.voltages[index - 2 * branches];
    }

    private static String name(State state, int index) {
        int branches = state.ends.length;
        if (index >= 2 * branches) {
            return "the voltage of bus " + (index - 2 * branches + 1);
        }
        return (index < branches ? "the loading of branch " : "the angle across branch ") + (index % branches + 1);
    }

    private static Range around(double size) {
        return new Range(-size, size);
    }
}
