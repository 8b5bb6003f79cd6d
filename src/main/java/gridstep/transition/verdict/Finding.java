package gridstep.transition.verdict;

import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.NetworkModel;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One thing that was found of a plan, per unit and in radians.
 *
 * @param model whose power flow shows it
 */
public record Finding(Severity severity, Moment moment, NetworkModel model, Fact fact) {
    /** The worst first: by severity, then by how far out it is. Others keep their order. */
    public static final Comparator<Finding> WORST_FIRST =
            Comparator.comparing(Finding::severity).thenComparingDouble(finding -> -finding.fact.magnitude());

    /** From worst to least. */
    public enum Severity {
        UNSAFE,
        NOTICE
    }

    /** What a finding is about, and what its element, value and limit mean. */
    public enum Kind {
        /** A branch's loading. */
        LOADING,
        /** The angle across a closed branch. */
        ANGLE,
        /** A bus's voltage. */
        VOLTAGE,
        /** The power flow has no solution. */
        NO_SOLUTION,
        /** The output that a dispatch asks of a generator. */
        GENERATOR_MW,
        GENERATOR_MVAR,
        /** The output that the power flow asks of a bus. */
        BUS_MW,
        BUS_MVAR,
        /** The load of the buses that are dead. */
        UNSUPPLIED,
        /** Across a branch's breaker as it closes. */
        CLOSING_ANGLE,
        CLOSING_VOLTAGE,
        /** The moment's outage splits the grid. */
        SPLIT,
        /** One outage cuts off a bus that none cut off at the start. */
        RADIAL_BUS,
        /** How many outages break an emergency limit; the limit is their number at the start. */
        INSECURE_OUTAGES,
        /** A batch has no safe way back. */
        WAY_BACK,
        /** The case or the request is doubtful. */
        INPUT
    }

    /** Which limit a loading, an angle or a voltage is set against. */
    public enum Basis {
        NORMAL,
        EMERGENCY,
        /** It passes the normal limit, and stays inside an emergency limit that the case does not state. */
        ASSUMED_EMERGENCY,
        /** It passes a limit only on the plain flow, where generators have no reactive limits. */
        PLAIN_FLOW
    }

    /**
     * @param element the index of a branch, a bus or a generator, as the kind says; negative if there is none
     * @param magnitude orders findings of one severity: see {@link Violation#relativeOvershoot}
     * @param cause in words, where no figure tells it
     */
    public record Fact(
            Kind kind, Basis basis, int element, double value, double limit, double magnitude, String cause) {
        static Fact of(Kind kind, int element, double value, double limit) {
            return new Fact(kind, Basis.NORMAL, element, value, limit, 0, "");
        }

        static Fact of(Kind kind, String cause) {
            double magnitude = kind == Kind.NO_SOLUTION || kind == Kind.SPLIT ? Double.POSITIVE_INFINITY : 0;
            return new Fact(kind, Basis.NORMAL, -1, Double.NaN, Double.NaN, magnitude, cause);
        }

        /** @param normal the limits that the magnitude is measured from, so that loadings order by their percentage */
        static Fact of(Violation violation, Basis basis, LimitCheck normal) {
            double magnitude = normal.violationsAmong(List.of(violation)).stream()
                    .mapToDouble(Violation::relativeOvershoot)
                    .sum();
            return new Fact(
                    Kind.valueOf(violation.kind().name()),
                    basis,
                    violation.element(),
                    violation.value(),
                    violation.limit(),
                    magnitude,
                    "");
        }

        public double overshoot() {
            return Math.abs(value - limit);
        }

        /** Present for a loading, an angle or a voltage. */
        public Optional<Violation> violation() {
            return kind == Kind.LOADING || kind == Kind.ANGLE || kind == Kind.VOLTAGE
                    ? Optional.of(new Violation(Violation.Kind.valueOf(kind.name()), element, value, limit))
                    : Optional.empty();
        }
    }
}
