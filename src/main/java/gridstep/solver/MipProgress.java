package gridstep.solver;

import gridstep.solver.gurobi.GurobiModel;

/** What a running mixed-integer solve has found. It is told to the budget, and is the answer if the solve will not stop. */
public final class MipProgress implements GurobiModel.Listener {
    public static final String STAGE = "Solving the mixed-integer program";

    private final Budget budget;
    private final double cutoff;
    private volatile Solution best = Solution.unknown(-Program.INFINITY);
    private volatile double bound = -Program.INFINITY;

    public MipProgress(MipOptions effort, Budget budget) {
        this.budget = budget;
        cutoff = effort.cutoff();
    }

    @Override
    public void found(double objective, double[] values) {
        if (objective <= best.objective()) {
            best = Solution.found(false, objective, bound, values);
            report();
        }
    }

    @Override
    public void proved(double least) {
        if (Math.min(least, cutoff) > bound) {
            bound = Math.min(least, cutoff);
            report();
        }
    }

    public double objective() {
        return best.objective();
    }

    @Override
    public boolean shouldStop() {
        return budget.isSpent();
    }

    public Solution soFar() {
        Solution now = best;
        return now.hasValues() ? Solution.found(false, now.objective(), bound, now.values) : Solution.unknown(bound);
    }

    /** After a solve that closed its gap. */
    public Solution optimum() {
        Solution now = best;
        return now.hasValues() ? Solution.found(true, now.objective(), bound, now.values) : Solution.unknown(bound);
    }

    private void report() {
        if (!budget.isSpent()) {
            budget.report(STAGE, best.objective(), bound);
        }
    }
}
