package gridstep.solver;

/** What a solve ends in. */
public final class Solution {
    private static final double[] NONE = {};

    private final Status status;
    private final double objective;
    private final double bound;
    public final double[] values;
    public final double[] duals;

    /** What is known of the optimum. */
    public enum Status {
        /** The values are within the gap of the bound. */
        OPTIMAL,
        /** The budget ended after values were found. */
        FEASIBLE,
        /** No values exist, or none below the cutoff. */
        INFEASIBLE,
        UNBOUNDED,
        /** The budget ended, or the solver gave up, before any values were found. */
        UNKNOWN
    }

    Solution(Status status, double objective, double bound, double[] values, double[] duals) {
        this.status = status;
        this.objective = objective;
        this.bound = bound;
        this.values = values;
        this.duals = duals;
    }

    public static Solution found(boolean optimal, double objective, double bound, double[] values) {
        Status status = optimal ? Status.OPTIMAL : Status.FEASIBLE;
        return new Solution(status, objective, Math.min(bound, objective), values, NONE);
    }

    public static Solution infeasible(double cutoff) {
        return new Solution(Status.INFEASIBLE, Program.INFINITY, cutoff, NONE, NONE);
    }

    public static Solution unbounded() {
        return new Solution(Status.UNBOUNDED, -Program.INFINITY, -Program.INFINITY, NONE, NONE);
    }

    public static Solution unknown(double bound) {
        return new Solution(Status.UNKNOWN, Program.INFINITY, bound, NONE, NONE);
    }

    public Solution withDuals(double[] byRow) {
        return new Solution(status, objective, bound, values, byRow);
    }

    public Status status() {
        return status;
    }

    public boolean hasValues() {
        return status == Status.OPTIMAL || status == Status.FEASIBLE;
    }

    /** Whether the solve ran to its end: optimal or infeasible. */
    public boolean isProven() {
        return status == Status.OPTIMAL || status == Status.INFEASIBLE;
    }

    /** Infinite without values. */
    public double objective() {
        return objective;
    }

    /** No values have a lower objective. Minus infinity if nothing was proven. */
    public double bound() {
        return bound;
    }

    public double value(Linear sum) {
        if (!hasValues()) {
            throw new IllegalStateException("A solve that ended " + status + " has no values.");
        }
        return sum.at(values);
    }

    /** Whether a sum that is 0 or 1 is 1. */
    public boolean isSet(Linear binary) {
        return value(binary) > 0.5;
    }

    /** Duals come with the optimum of a program without binaries. */
    public boolean hasDuals() {
        return duals.length > 0;
    }

    /** How fast the optimum rises as the row's bounds do. */
    public double dual(Program.Row row) {
        return duals[row.index()];
    }
}
