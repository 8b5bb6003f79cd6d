package gridstep.flow.limits;

import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Checks states against one set of limits. */
public final class LimitCheck {
    /** Overshoots up to this size are ignored, and an excess is counted in whole multiples of it. */
    public static final double RESOLUTION = 1e-6;

    private static final int[] NO_BUSES = {};

    private final Network network;
    private final Limits limits;
    private final int[] rated;
    private final int[] angleLimited;
    private final int[] angleFrom;
    private final int[] angleTo;
    private final int[] buses;

    public LimitCheck(Network network, Limits limits) {
        this.network = network;
        this.limits = limits;
        int[] branches = network.branches();
        rated = Arrays.stream(branches)
                .filter(b -> Double.isFinite(limits.rating(b)))
                .toArray();
        angleLimited = Arrays.stream(branches)
                .filter(b -> Double.isFinite(limits.minAngle(b)) || Double.isFinite(limits.maxAngle(b)))
                .toArray();
        angleFrom = Arrays.stream(angleLimited)
                .map(b -> network.grid().branch(b).from())
                .toArray();
        angleTo = Arrays.stream(angleLimited)
                .map(b -> network.grid().branch(b).to())
                .toArray();
        buses = network.buses();
    }

    public Limits limits() {
        return limits;
    }

    /** The sum of every overshoot, in units of {@link #RESOLUTION}, so that sums of excesses compare exactly. */
    public long excess(State state) {
        return excess(violations(state));
    }

    public static long excess(List<Violation> violations) {
        double sum = 0;
        for (Violation violation : violations) {
            sum += violation.overshoot();
        }
        return Math.round(sum / RESOLUTION);
    }

    /** A state's excess under these limits, from its violations of narrower ones: nothing else can break these. */
    public long excessAmong(List<Violation> ofNarrowerLimits) {
        return excess(violationsAmong(ofNarrowerLimits));
    }

    /** Those of a state's violations of narrower limits that break these too. */
    public List<Violation> violationsAmong(List<Violation> ofNarrowerLimits) {
        List<Violation> found = new ArrayList<>();
        for (Violation violation : ofNarrowerLimits) {
            check(found, violation.kind(), violation.element(), violation.value());
        }
        return found;
    }

    /** The search's hottest loops: each tests bare bounds first, as few elements are ever out. */
    public List<Violation> violations(State state) {
        List<Violation> found = new ArrayList<>();
        for (int branch : rated) {
            if (state.loading(branch) > limits.rating(branch)) {
                check(found, Violation.Kind.LOADING, branch, state.loading(branch));
            }
        }
        for (int i = 0; i < angleLimited.length; i++) {
            int branch = angleLimited[i];
            double angle = state.angle(angleFrom[i]) - state.angle(angleTo[i]);
            if ((angle > limits.maxAngle(branch) || angle < limits.minAngle(branch))
                    && state.topology().isClosed(branch)
                    && state.network().isUsable(branch)) {
                check(found, Violation.Kind.ANGLE, branch, angle);
            }
        }
        for (int bus : state.hasVoltages() ? buses : NO_BUSES) {
            if ((state.voltage(bus) > limits.maxVoltage(bus) || state.voltage(bus) < limits.minVoltage(bus))
                    && state.network().isEnergised(bus)) {
                check(found, Violation.Kind.VOLTAGE, bus, state.voltage(bus));
            }
        }
        return found;
    }

    /** The highest loading as a share of its rating; 0 where no branch is rated. */
    public double peakLoading(State state) {
        double peak = 0;
        for (int branch : rated) {
            double loading = state.loading(branch);
            if (loading > peak * limits.rating(branch)) {
                peak = loading / limits.rating(branch);
            }
        }
        return peak;
    }

    /** These limits, each widened as far as the state goes beyond it. */
    public LimitCheck tolerating(State state) {
        return new LimitCheck(network, moved(network, violations(state), Violation::value));
    }

    /** These limits, with the one that each violation breaks moved to a new value. */
    public Limits moved(Network network, List<Violation> violations, ToDoubleFunction<Violation> to) {
        int branchCount = network.grid().branches().size();
        int busCount = network.grid().buses().size();
        double[] rating =
                IntStream.range(0, branchCount).mapToDouble(limits::rating).toArray();
        double[] minAngle =
                IntStream.range(0, branchCount).mapToDouble(limits::minAngle).toArray();
        double[] maxAngle =
                IntStream.range(0, branchCount).mapToDouble(limits::maxAngle).toArray();
        double[] minVoltage =
                IntStream.range(0, busCount).mapToDouble(limits::minVoltage).toArray();
        double[] maxVoltage =
                IntStream.range(0, busCount).mapToDouble(limits::maxVoltage).toArray();
        for (Violation violation : violations) {
            boolean above = violation.value() > violation.limit();
            double[] side =
                    switch (violation.kind()) {
                        case LOADING -> rating;
                        case ANGLE -> above ? maxAngle : minAngle;
                        case VOLTAGE -> above ? maxVoltage : minVoltage;
                    };
            side[violation.element()] = to.applyAsDouble(violation);
        }
        return new Limits(rating, minAngle, maxAngle, minVoltage, maxVoltage);
    }

    private void check(List<Violation> found, Violation.Kind kind, int element, double value) {
        boolean loading = kind == Violation.Kind.LOADING;
        boolean angle = kind == Violation.Kind.ANGLE;
        double min = loading ? 0 : angle ? limits.minAngle(element) : limits.minVoltage(element);
        double max = loading ? limits.rating(element) : angle ? limits.maxAngle(element) : limits.maxVoltage(element);
        if (value > max + RESOLUTION) {
            found.add(new Violation(kind, element, value, max));
        } else if (value < min - RESOLUTION) {
            found.add(new Violation(kind, element, value, min));
        }
    }
}
