package gridstep.opf;

import gridstep.solver.Linear;

/** The violation of one limit in one topology, as a linear function of the {@link Controls}. */
public record LinearisedLimit(double constant, double[] slopes) {
    /** Smaller slopes are rounding noise, and would only fill the solver's matrix. */
    static final double LEAST_SLOPE = 1e-9;

    public Linear overshoot(Linear[] controls) {
        Linear.Sum sum = new Linear.Sum();
        for (int i = 0; i < slopes.length; i++) {
            if (Math.abs(slopes[i]) >= LEAST_SLOPE) {
                sum.add(slopes[i], controls[i]);
            }
        }
        return sum.total().plus(constant);
    }
}
