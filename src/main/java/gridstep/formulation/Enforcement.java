package gridstep.formulation;

import gridstep.grid.Limits;

/**
 * How a program holds a topology to a set of limits: the paper's F under normal limits, F_r under emergency ones.
 *
 * @param maxExcess 0 if the limits are hard; else the most by which each may be passed, through a slack ξ
 */
public record Enforcement(Limits limits, double maxExcess) {
    /** Soft voltage limits end this far outside, which excludes the low-voltage solutions. */
    static final double MAX_VOLTAGE_EXCESS = 0.4;

    public static Enforcement hard(Limits limits) {
        return new Enforcement(limits, 0);
    }

    /** Limits that may be passed by any amount. Where statuses are binaries, a finite cap gives far smaller big-M values. */
    public static Enforcement soft(Limits limits) {
        return new Enforcement(limits, Double.POSITIVE_INFINITY);
    }

    boolean isHard() {
        return maxExcess == 0;
    }

    double voltageMargin() {
        return Math.min(maxExcess, MAX_VOLTAGE_EXCESS);
    }
}
