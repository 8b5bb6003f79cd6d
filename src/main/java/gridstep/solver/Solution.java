package gridstep.solver;

/**
 * The result of a solve.
 *
 * @param objective infinite without values
 * @param bound no values have a lower objective; minus infinity if nothing was proven
 * @param values by column, for the solvers; other code asks for a {@link #value}
 * @param duals by row, likewise
 */
public record Solution(Status status, double objective, double bound, double[] values, double[] duals) {
    private static final double[] NONE = {};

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

    public boolean hasValues() {
        return status == Status.OPTIMAL || status == Status.FEASIBLE;
    }

    /** Whether the solve ran to its end: optimal or infeasible. */
    public boolean isProven() {
        return status == Status.OPTIMAL || status == Status.INFEASIBLE;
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

    /** The row's dual: the derivative of the optimum by the row's bounds. */
    public double dual(Program.Row row) {
        return duals[row.index()];
    }
}
