package gridstep.flow;

import gridstep.grid.Limits;
import gridstep.grid.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Holds states against one set of limits. */
public final class LimitCheck {
    /** Overshoots up to this size are ignored, and an excess is counted in whole multiples of it. */
    public static final double RESOLUTION = 1e-6;

    private final Limits limits;
    private final int[] rated;
    private final int[] angleLimited;
    private final int[] buses;

    public LimitCheck(Network network, Limits limits) {
        this.limits = limits;
        int[] branches = network.branches();
        rated = Arrays.stream(branches)
                .filter(b -> Double.isFinite(limits.rating(b)))
                .toArray();
        angleLimited = Arrays.stream(branches)
                .filter(b -> Double.isFinite(limits.minAngle(b)) || Double.isFinite(limits.maxAngle(b)))
                .toArray();
        buses = network.buses();
    }

    public Limits limits() {
        return limits;
    }

    /** The sum of every overshoot, in units of {@link #RESOLUTION}, so that sums of excesses compare exactly. */
    public long excess(State state) {
        double sum = 0;
        for (Violation violation : violations(state)) {
            sum += violation.overshoot();
        }
        return Math.round(sum / RESOLUTION);
    }

    public List<Violation> violations(State state) {
        List<Violation> found = new ArrayList<>();
        for (int branch : rated) {
            check(found, Violation.Kind.LOADING, branch, state.loading(branch), 0, limits.rating(branch));
        }
        for (int branch : angleLimited) {
            if (state.topology().isClosed(branch)) {
                double angle = state.angleAcross(branch);
                check(found, Violation.Kind.ANGLE, branch, angle, limits.minAngle(branch), limits.maxAngle(branch));
            }
        }
        if (state.hasVoltages()) {
            for (int bus : buses) {
                check(
                        found,
                        Violation.Kind.VOLTAGE,
                        bus,
                        state.voltage(bus),
                        limits.minVoltage(bus),
                        limits.maxVoltage(bus));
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

    private static void check(
            List<Violation> found, Violation.Kind kind, int element, double value, double min, double max) {
        if (value > max + RESOLUTION) {
            found.add(new Violation(kind, element, value, max));
        } else if (value < min - RESOLUTION) {
            found.add(new Violation(kind, element, value, min));
        }
    }
}
