package gridstep.transition.redispatch;

import gridstep.flow.Violation;
import gridstep.solver.Linear;

/**
 * How far one limit of one topology is passed, as a linear function of the controls. It is exact in DC, and a tangent
 * otherwise.
 *
 * @param above whether it is the upper limit
 */
record Cut(Violation.Subject subject, boolean above, double constant, double[] slopes) {
    /** Smaller slopes are rounding noise, and would only fill the solver's matrix. */
    private static final double LEAST_SLOPE = 1e-9;

    /** @param margin keeps this far inside the limit, so that a few tangents suffice */
    static Cut of(Violation violation, double[] gradient, double[] at, double margin) {
        boolean above = violation.value() > violation.limit();
        double[] slopes = new double[gradient.length];
        double constant = violation.overshoot() + margin;
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = Math.abs(gradient[i]) < LEAST_SLOPE ? 0 : above ? gradient[i] : -gradient[i];
            constant -= slopes[i] * at[i];
        }
        return new Cut(violation.subject(), above, constant, slopes);
    }

    Linear overshoot(Linear[] controls) {
        return weighted(slopes, controls).plus(constant);
    }

    static Linear weighted(double[] slopes, Linear[] controls) {
        Linear.Sum sum = new Linear.Sum();
        for (int i = 0; i < slopes.length; i++) {
            if (Math.abs(slopes[i]) >= LEAST_SLOPE) {
                sum.add(slopes[i], controls[i]);
            }
        }
        return sum.total();
    }
}
