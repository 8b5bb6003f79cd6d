package gridstep.solver;

/**
 * The incumbent and the dual bound of a running solve. They are reported to the budget, and are the result if the solve
 * is abandoned.
 */
public final class MipProgress {
    public static final String STAGE = "Solving the mixed-integer program";

    private final Budget budget;
    private final double cutoff;
    private volatile Solution best = Solution.unknown(-Program.INFINITY);
    private volatile double bound = -Program.INFINITY;

    public MipProgress(MipOptions options, Budget budget) {
        this.budget = budget;
        cutoff = options.cutoff();
    }

    public void found(double objective, double[] values) {
        if (objective <= best.objective()) {
            best = Solution.found(false, objective, bound, values);
            report();
        }
    }

    public void proved(double least) {
        if (Math.min(least, cutoff) > bound) {
            bound = Math.min(least, cutoff);
            report();
        }
    }

    public double objective() {
        return best.objective();
    }

    public boolean shouldStop() {
        return budget.isSpent();
    }

    /** The incumbent with the bound, as optimal if the solve closed its gap. */
    public Solution result(boolean optimal) {
        Solution now = best;
        return now.hasValues()
                ? Solution.found(optimal, now.objective(), bound, now.values())
                : Solution.unknown(bound);
    }

    private void report() {
        if (!budget.isSpent()) {
            budget.report(STAGE, best.objective(), bound);
        }
    }
}
