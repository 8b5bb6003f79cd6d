package gridstep.solver.scip;

import gridstep.solver.Backend;
import gridstep.solver.Budget;
import gridstep.solver.CancellableSolve;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.MipProgress;
import gridstep.solver.Program.Column;
import gridstep.solver.Program.Constraint;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.List;

/** A mixed-integer model for SCIP. SCIP keeps nothing of one tree for the next, so each solve gets a model of its own. */
public final class ScipBackend implements Backend {
    private final List<Column> columns = new ArrayList<>();
    private final List<Constraint> rows = new ArrayList<>();
    private final CancellableSolve errand = new CancellableSolve();
    private Linear objective = Linear.ZERO;

    @Override
    public void addColumns(List<Column> added) {
        columns.addAll(added);
    }

    @Override
    public void addRows(List<Constraint> added) {
        rows.addAll(added);
    }

    @Override
    public void setBounds(int column, double min, double max) {
        columns.set(column, new Column(min, max, columns.get(column).integer()));
    }

    @Override
    public void setBounds(int row, Constraint bounds) {
        rows.set(row, bounds);
    }

    @Override
    public void setObjective(Linear sum) {
        objective = sum;
    }

    @Override
    public Solution run(MipOptions effort, Budget budget) {
        // SCIP takes crossed bounds for a mistake, where the others take them for infeasibility.
        if (columns.stream().anyMatch(column -> column.min() > column.max())
                || rows.stream().anyMatch(row -> row.min() > row.max())) {
            return Solution.infeasible(effort.cutoff());
        }
        MipProgress progress = new MipProgress(effort, budget);
        return errand.run(
                () -> {
                    try (ScipRun run = new ScipRun(progress)) {
                        run.build(columns, rows, objective);
                        return run.solve(effort, budget.remainingSeconds());
                    }
                },
                budget,
                progress);
    }

    @Override
    public boolean isAbandoned() {
        return errand.isAbandoned();
    }

    @Override
    public void close() {
        // Each solve has freed its own model.
    }
}
