package gridstep.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One set of operating limits, normal or emergency, per unit and in radians. A missing limit is infinite. */
public final class Limits {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double PLACEHOLDER_RATING = 1e10;
    private static final double FULL_TURN_DEG = 360;

    private final double[] rating;
    private final double[] minAngle;
    private final double[] maxAngle;
    private final double[] minVoltage;
    private final double[] maxVoltage;

    /**
     * How limits follow from a case.
     *
     * @param voltageRange replaces every bus's own, if given
     */
    public record Settings(
            double emergencyFactor,
            double emergencyVoltageBand,
            double ratingScale,
            @Nullable Range voltageRange) {
        public static final Settings DEFAULT = new Settings(1.2, 0.05, 1, null);
    }

    public record Range(double min, double max) {
        /** The part of this range between −most and most. */
        public Range within(double most) {
            return new Range(/* min= */ Math.max(min, -most), /* max= */ Math.min(max, most));
        }
    }

    /** Ratings and angle limits by branch, voltage limits by bus. */
    public Limits(double[] rating, double[] minAngle, double[] maxAngle, double[] minVoltage, double[] maxVoltage) {
        this.rating = rating.clone();
        this.minAngle = minAngle.clone();
        this.maxAngle = maxAngle.clone();
        this.minVoltage = minVoltage.clone();
        this.maxVoltage = maxVoltage.clone();
    }

    public static Limits normal(Grid grid, Settings settings) {
        int branches = grid.branches().size();
        int buses = grid.buses().size();
        Range range = settings.voltageRange();
        double perUnit = settings.ratingScale() / grid.baseMva();
        return new Limits(
                table(branches, i -> isRated(grid.branch(i)) ? grid.branch(i).rateA() * perUnit : NONE),
                table(branches, i -> angleLimit(grid.branch(i), grid.branch(i).minAngleDeg(), -NONE)),
                table(branches, i -> angleLimit(grid.branch(i), grid.branch(i).maxAngleDeg(), NONE)),
                table(buses, i -> range == null ? grid.bus(i).minVoltage() : range.min()),
                table(buses, i -> range == null ? grid.bus(i).maxVoltage() : range.max()));
    }

    public static Limits emergency(Grid grid, Settings settings) {
        Limits normal = normal(grid, settings);
        int branches = grid.branches().size();
        int buses = grid.buses().size();
        double margin = settings.emergencyFactor() - 1;
        return new Limits(
                table(branches, i -> normal.rating[i] * emergencyFactor(grid.branch(i), settings)),
                table(branches, i -> movedOutward(normal.minAngle[i], -margin)),
                table(branches, i -> movedOutward(normal.maxAngle[i], margin)),
                table(buses, i -> normal.minVoltage[i] - settings.emergencyVoltageBand()),
                table(buses, i -> normal.maxVoltage[i] + settings.emergencyVoltageBand()));
    }

    /** These limits, with one bus's range widened to hold a voltage. */
    public Limits admitting(int bus, double voltage) {
        Limits wider = new Limits(rating, minAngle, maxAngle, minVoltage, maxVoltage);
        wider.minVoltage[bus] = Math.min(minVoltage[bus], voltage);
        wider.maxVoltage[bus] = Math.max(maxVoltage[bus], voltage);
        return wider;
    }

    /** These limits, less a share of each rating, and a margin at both ends of each bus's range, down to its middle. */
    public Limits narrowed(double ratingShare, IntToDoubleFunction voltageMargin) {
        double[] by = table(
                minVoltage.length,
                bus -> Math.max(
                        0, Math.min(voltageMargin.applyAsDouble(bus), (maxVoltage[bus] - minVoltage[bus]) / 2)));
        return new Limits(
                table(rating.length, branch -> rating[branch] * (1 - ratingShare)),
                minAngle,
                maxAngle,
                table(by.length, bus -> minVoltage[bus] + by[bus]),
                table(by.length, bus -> maxVoltage[bus] - by[bus]));
    }

    /** For the grid with these splits' rows. A coupler has no limits, and a second busbar has those of the first. */
    public Limits with(List<Split> all) {
        List<Split> splits = Split.withRows(all);
        IntUnaryOperator bus = index -> index < minVoltage.length
                ? index
                : splits.get(index - minVoltage.length).bus();
        int branches = rating.length + splits.size();
        int buses = minVoltage.length + splits.size();
        return new Limits(
                table(branches, i -> i < rating.length ? rating[i] : NONE),
                table(branches, i -> i < rating.length ? minAngle[i] : -NONE),
                table(branches, i -> i < rating.length ? maxAngle[i] : NONE),
                table(buses, i -> minVoltage[bus.applyAsInt(i)]),
                table(buses, i -> maxVoltage[bus.applyAsInt(i)]));
    }

    public Limits withoutRatings() {
        return new Limits(table(rating.length, branch -> NONE), minAngle, maxAngle, minVoltage, maxVoltage);
    }

    public static boolean isRated(Branch branch) {
        return branch.rateA() > 0 && branch.rateA() < PLACEHOLDER_RATING;
    }

    /** The most that a branch may carry: active power in DC, else apparent power at either end, as its basis has it. */
    public double rating(int branch) {
        return rating[branch];
    }

    public double minAngle(int branch) {
        return minAngle[branch];
    }

    public double maxAngle(int branch) {
        return maxAngle[branch];
    }

    public double minVoltage(int bus) {
        return minVoltage[bus];
    }

    public double maxVoltage(int bus) {
        return maxVoltage[bus];
    }

    private static double emergencyFactor(Branch branch, Settings settings) {
        return isRated(branch) && branch.rateC() > branch.rateA()
                ? branch.rateC() / branch.rateA()
                : settings.emergencyFactor();
    }

    private static double angleLimit(Branch branch, double degrees, double none) {
        boolean unset = branch.isSwitch() || (branch.minAngleDeg() == 0 && branch.maxAngleDeg() == 0);
        return unset || Math.abs(degrees) >= FULL_TURN_DEG ? none : Math.toRadians(degrees);
    }

    private static double movedOutward(double limit, double margin) {
        return Double.isInfinite(limit) ? limit : limit + margin * Math.abs(limit);
    }

    private static double[] table(int size, IntToDoubleFunction value) {
        double[] table = new double[size];
        Arrays.setAll(table, value);
        return table;
    }
}
