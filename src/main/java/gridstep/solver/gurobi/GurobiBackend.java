package gridstep.solver.gurobi;

import gridstep.solver.Backend;
import gridstep.solver.Budget;
import gridstep.solver.CancellableSolve;
import gridstep.solver.Cone;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.MipProgress;
import gridstep.solver.Program.Column;
import gridstep.solver.Program.Constraint;
import gridstep.solver.Solution;
import java.util.List;

/** A model in Gurobi, which takes cones as they are. */
public final class GurobiBackend implements Backend {
    private final GurobiModel model;
    private final CancellableSolve errand = new CancellableSolve();
    private boolean integer;

    public GurobiBackend(GurobiModel model) {
        this.model = model;
    }

    @Override
    public void addColumns(List<Column> columns) {
        for (Column column : columns) {
            model.addVariable(column.min(), column.max(), column.integer());
            integer |= column.integer();
        }
    }

    @Override
    public void addRows(List<Constraint> rows) {
        rows.forEach(row -> model.addRow(row.min(), sum(row.sum()), row.max()));
    }

    @Override
    public void setBounds(int column, double min, double max) {
        model.setBounds(column, min, max);
    }

    @Override
    public void setBounds(int row, Constraint bounds) {
        model.setRowBounds(row, bounds.min(), bounds.max());
    }

    @Override
    public void setObjective(Linear objective) {
        model.setObjective(sum(objective));
    }

    @Override
    public boolean addCone(Cone cone) {
        List<GurobiModel.Sum> terms =
                cone.terms().stream().map(GurobiBackend::sum).toList();
        if (cone instanceof Cone.Norm norm) {
            model.addNorm(terms, sum(norm.bound()));
        } else if (cone instanceof Cone.Rotated rotated) {
            model.addRotated(terms, sum(rotated.first()), sum(rotated.second()));
        }
        return true;
    }

    @Override
    public Solution run(MipOptions effort, Budget budget) {
        MipProgress progress = new MipProgress(effort, integer ? budget : budget.quiet());
        var settings = new GurobiModel.Settings(
                budget.remainingSeconds(), effort.gap(), effort.cutoff(), effort.startColumns(), effort.startValues());
        return errand.run(
                () -> switch (model.solve(settings, progress)) {
                    case OPTIMAL ->
                        integer ? progress.optimum() : progress.optimum().withDuals(model.duals());
                    case INFEASIBLE -> Solution.infeasible(effort.cutoff());
                    case UNBOUNDED -> Solution.unbounded();
                    case STOPPED -> progress.soFar();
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
        errand.afterwards(model::close);
    }

    private static GurobiModel.Sum sum(Linear sum) {
        return new GurobiModel.Sum(sum.columns, sum.weights, sum.constant());
    }
}
