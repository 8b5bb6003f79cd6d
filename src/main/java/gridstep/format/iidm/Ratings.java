package gridstep.format.iidm;

import com.powsybl.iidm.network.LimitType;
import com.powsybl.iidm.network.LoadingLimits;
import com.powsybl.iidm.network.LoadingLimitsAdder;
import com.powsybl.iidm.network.OperationalLimitsGroup;
import com.powsybl.iidm.network.Terminal;
import gridstep.grid.Branch.RatingBasis;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A branch's ratings in MVA at nominal voltage, from the limits of its ends. A rating of 0 is none. */
public record Ratings(double normalMva, double emergencyMva, RatingBasis basis) {
    /** A temporary limit counts as the emergency one if it may last this long. */
    public static final int EMERGENCY_SECONDS = 600;

    static final Ratings NONE = new Ratings(0, 0, RatingBasis.APPARENT_POWER);

    /** Converters write "no limit" as a huge number. */
    private static final double UNLIMITED = 1e9;

    /** One end's limits, infinite where it has none. */
    record End(double normalMva, double emergencyMva, LimitType type) {
        static final End UNRATED = new End(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, LimitType.CURRENT);

        /** The tightest of its limits on current, apparent power and active power. */
        static End of(Optional<OperationalLimitsGroup> group, Terminal terminal) {

            return group.stream()
                    .flatMap(Ratings::limitsOf)
                    .filter(limits -> isLimit(limits.getPermanentLimit()))
                    .map(limits -> of(limits, limits.getLimitType() == LimitType.CURRENT ? mvaPerAmpere(terminal) : 1))
                    .min(Comparator.comparingDouble(End::normalMva))
                    .orElse(UNRATED);
        }

        private static End of(LoadingLimits limits, double toMva) {
            double emergency = limits.getTemporaryLimits().stream()
                    .filter(limit -> limit.getAcceptableDuration() >= EMERGENCY_SECONDS)
                    .mapToDouble(LoadingLimits.TemporaryLimit::getValue)
                    .filter(value -> isLimit(value) && value > limits.getPermanentLimit())
                    .max()
                    .orElse(Double.POSITIVE_INFINITY);
            return new End(limits.getPermanentLimit() * toMva, emergency * toMva, limits.getLimitType());
        }

        /** An end with no limit of its own is held to the other end's. */
        private double factorOver(double normal, double emergency) {
            double factor = Math.min(normalMva / normal, emergency == 0 ? UNLIMITED : emergencyMva / emergency);
            return Double.isFinite(normalMva) ? factor : 1;
        }
    }

    /** Each rating is the lower of the two ends'. The other end gets as much more as both of its own limits allow. */
    static Ratings of(End from, End to) {
        End tighter = to.normalMva < from.normalMva ? to : from;
        double normal = tighter.normalMva;
        if (Double.isInfinite(normal)) {
            return NONE;
        }
        double emergency = Double.isFinite(tighter.emergencyMva) ? Math.min(from.emergencyMva, to.emergencyMva) : 0;
        boolean current = tighter.type == LimitType.CURRENT;
        return new Ratings(
                normal,
                emergency,
                new RatingBasis(current, from.factorOver(normal, emergency), to.factorOver(normal, emergency)));
    }

    /** Gives one end of a branch the ratings of a format that has them in MVA. A rating of 0 is none. */
    public static void write(
            Supplier<OperationalLimitsGroup> group,
            Terminal end,
            double normalMva,
            double emergencyMva,
            boolean current) {
        if (normalMva > 0) {
            double unit = current ? mvaPerAmpere(end) : 1;
            LoadingLimitsAdder<?, ?> limits =
                    current ? group.get().newCurrentLimits() : group.get().newApparentPowerLimits();
            limits.setPermanentLimit(normalMva / unit);
            if (emergencyMva > normalMva) {
                limits.beginTemporaryLimit()
                        .setName("emergency")
                        .setAcceptableDuration(EMERGENCY_SECONDS)
                        .setValue(emergencyMva / unit)
                        .endTemporaryLimit();
            }
            limits.add();
        }
    }

    static double mvaPerAmpere(Terminal end) {
        return Math.sqrt(3) * PiModel.kv(end) / 1000;
    }

    static Stream<LoadingLimits> limitsOf(OperationalLimitsGroup group) {
        return Stream.of(group.getCurrentLimits(), group.getApparentPowerLimits(), group.getActivePowerLimits())
                .flatMap(Optional::stream);
    }

    private static boolean isLimit(double value) {
        return value > 0 && value < UNLIMITED;
    }
}
