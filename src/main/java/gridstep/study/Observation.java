package gridstep.study;

import java.util.function.DoublePredicate;

/**
 * What one scenario adds to a statistic.
 *
 * @param weight what it adds to the denominator
 */
record Observation(Kind kind, double value, long weight) {
    /** The statistic does not speak of this scenario. */
    static final Observation NONE = new Observation(Kind.NONE, 0, 0);

    /** The statistic speaks of this scenario, but the answer that it needs was not found. */
    static final Observation MISSING = new Observation(Kind.MISSING, 0, 0);

    enum Kind {
        NONE,
        MISSING,
        SETTLED,
        /** More time might have changed it. */
        UNPROVEN
    }

    static Observation of(boolean holds) {
        return of(holds ? 1 : 0, 1);
    }

    static Observation of(double value, long weight) {
        return new Observation(Kind.SETTLED, value, weight);
    }

    /** One case, which counts if this value passes the test. */
    Observation counting(DoublePredicate test) {
        return weight == 0 ? this : new Observation(kind, test.test(value) ? 1 : 0, 1);
    }

    Observation settledIf(boolean settled) {
        return kind == Kind.SETTLED && !settled ? new Observation(Kind.UNPROVEN, value, weight) : this;
    }
}
