package gridstep.solver.scip;

import gridstep.solver.Backend;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.MipProgress;
import gridstep.solver.Solution;

/** A mixed-integer model for SCIP. SCIP keeps nothing of one tree for the next, so each solve gets a model of its own. */
public final class ScipBackend extends Backend {
    private Linear objective = Linear.ZERO;

    @Override
    public void setObjective(Linear sum) {
        objective = sum;
    }

    @Override
    public Solution run(MipOptions options, Budget budget) {
        // SCIP takes crossed bounds for a mistake, where the others take them for infeasibility.
        if (columns.stream().anyMatch(column -> column.min() > column.max())
                || rows.stream().anyMatch(row -> row.min() > row.max())) {
            return Solution.infeasible(options.cutoff());
        }
        MipProgress progress = new MipProgress(options, budget);
        return cancellable.run(
                () -> {
                    try (ScipRun run = new ScipRun(progress)) {
                        run.build(columns, rows, objective);
                        return run.solve(options, budget.remainingSeconds());
                    }
                },
                budget,
                progress);
    }
}
