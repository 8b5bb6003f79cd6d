package gridstep.solver.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBConstr;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBLinExpr;
import com.gurobi.gurobi.GRBModel;
import com.gurobi.gurobi.GRBQuadExpr;
import com.gurobi.gurobi.GRBVar;
import gridstep.grid.InputException;
import gridstep.solver.Backend;
import gridstep.solver.Budget;
import gridstep.solver.Cone;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.MipProgress;
import gridstep.solver.Program.Column;
import gridstep.solver.Program.Constraint;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.List;

/** The adapter to Gurobi's Java API. Only {@link GurobiJar} can load it.  */
public final class JavaApiBackend extends Backend {
    private final GRBEnv environment;
    private final GRBModel model;
    private final List<GRBVar> variables = new ArrayList<>();
    private final List<Row> constraints = new ArrayList<>();

    /** Gurobi's constraints have one side each, so a row with two different bounds takes two of them. */
    private record Row(GRBLinExpr sum, List<GRBConstr> sides) {}

    private interface Call {
        void run() throws GRBException;
    }

    public JavaApiBackend() throws GRBException {
        environment = JavaApiEnvironment.POOL.take();
        try {
            model = new GRBModel(environment);
        } catch (GRBException failure) {
            environment.dispose();
            throw failure;
        }
    }

    @Override
    public void addColumns(List<Column> added) {
        super.addColumns(added);
        for (Column column : added) {
            char type = column.integer() ? GRB.INTEGER : GRB.CONTINUOUS;
            call(() -> variables.add(model.addVar(finite(column.min()), finite(column.max()), 0, type, "")));
        }
    }

    @Override
    public void setBounds(int variable, double min, double max) {
        super.setBounds(variable, min, max);
        call(() -> {
            variables.get(variable).set(GRB.DoubleAttr.LB, finite(min));
            variables.get(variable).set(GRB.DoubleAttr.UB, finite(max));
        });
    }

    @Override
    public void addRows(List<Constraint> added) {
        super.addRows(added);
        for (Constraint constraint : added) {
            Row row = new Row(expression(constraint.sum()), new ArrayList<>());
            constraints.add(row);
            setSides(row, constraint.min(), constraint.max());
        }
    }

    @Override
    public void setBounds(int row, Constraint bounds) {
        super.setBounds(row, bounds);
        setSides(constraints.get(row), bounds.min(), bounds.max());
    }

    private void setSides(Row row, double min, double max) {
        call(() -> {
            if (!row.sides().isEmpty()) {
                model.update();
            }
            for (GRBConstr side : row.sides()) {
                model.remove(side);
            }
            row.sides().clear();
            if (min > -GRB.INFINITY) {
                row.sides().add(model.addConstr(row.sum(), min == max ? GRB.EQUAL : GRB.GREATER_EQUAL, min, ""));
            }
            if (max < GRB.INFINITY && min != max) {
                row.sides().add(model.addConstr(row.sum(), GRB.LESS_EQUAL, max, ""));
            }
        });
    }

    @Override
    public boolean addCone(Cone cone) {
        call(() -> {
            // Gurobi recognises a cone by its form, xᵀx ≤ y · z over plain variables with y and z not negative.
            GRBVar first = alias(cone.first(), 0);
            GRBVar second = cone instanceof Cone.Norm ? first : alias(cone.second(), 0);
            GRBQuadExpr form = new GRBQuadExpr();
            for (Linear term : cone.terms()) {
                GRBVar variable = alias(term, -GRB.INFINITY);
                form.addTerm(1, variable, variable);
            }
            form.addTerm(-1, first, second);
            model.addQConstr(form, GRB.LESS_EQUAL, 0, "");
        });
        return true;
    }

    @Override
    public void setObjective(Linear objective) {
        call(() -> model.setObjective(expression(objective), GRB.MINIMIZE));
    }

    @Override
    public Solution run(MipOptions options, Budget budget) {
        MipProgress progress = new MipProgress(options, hasIntegers ? budget : budget.quiet());
        return cancellable.run(() -> solve(options, budget, progress), budget, progress);
    }

    private Solution solve(MipOptions options, Budget budget, MipProgress progress) {
        GRBVar[] all = variables.toArray(GRBVar[]::new);
        try {
            model.update();

            model.set(GRB.DoubleParam.MIPGap, options.gap());
            model.set(GRB.DoubleParam.Cutoff, finite(options.cutoff()));
            if (hasIntegers) {
                start(options);
            }
            model.setCallback(new JavaApiCallback(all, progress));
            return JavaApiSolve.run(new NativeCalls(all), hasIntegers, options.cutoff(), budget, progress);
        } catch (GRBException failure) {
            throw refusal(failure);
        }
    }

    @Override
    public void close() {
        cancellable.afterwards(() -> {
            model.dispose();
            JavaApiEnvironment.POOL.giveBack(environment);
        });
    }

    private void start(MipOptions options) throws GRBException {
        for (GRBVar variable : variables) {
            variable.set(GRB.DoubleAttr.Start, GRB.UNDEFINED);
        }
        for (var start : options.start().entrySet()) {
            variables.get(start.getKey().onlyColumn()).set(GRB.DoubleAttr.Start, start.getValue());
        }
    }

    private GRBVar alias(Linear sum, double min) throws GRBException {
        GRBVar alias = model.addVar(min, GRB.INFINITY, 0, GRB.CONTINUOUS, "");
        model.addConstr(expression(sum), GRB.EQUAL, alias, "");
        return alias;
    }

    private GRBLinExpr expression(Linear sum) {
        GRBLinExpr expression = new GRBLinExpr();
        expression.addConstant(sum.constant());
        for (int i = 0; i < sum.columns().length; i++) {
            expression.addTerm(sum.weights()[i], variables.get(sum.columns()[i]));
        }
        return expression;
    }

    private static double finite(double value) {
        return Math.max(-GRB.INFINITY, Math.min(value, GRB.INFINITY));
    }

    private static void call(Call call) {
        try {
            call.run();
        } catch (GRBException failure) {
            throw refusal(failure);
        }
    }

    /** Most often a licence that is limited in size. */
    private static InputException refusal(GRBException failure) {
        return new InputException(
                "Gurobi stopped: " + failure.getMessage() + ". The solver highs is built in, and needs no licence.",
                failure);
    }

    private final class NativeCalls implements JavaApiSolve.Calls {
        private final GRBVar[] all;

        NativeCalls(GRBVar[] all) {
            this.all = all;
        }

        @Override
        public int optimize(double seconds, boolean dualReductions) throws GRBException {
            model.set(GRB.DoubleParam.TimeLimit, seconds);
            model.set(GRB.IntParam.DualReductions, dualReductions ? 1 : 0);
            model.optimize();
            return model.get(GRB.IntAttr.Status);
        }

        @Override
        public boolean hasSolution() throws GRBException {
            return model.get(GRB.IntAttr.SolCount) > 0;
        }

        @Override
        public double get(GRB.DoubleAttr attribute) throws GRBException {
            return model.get(attribute);
        }

        @Override
        public double[] values() throws GRBException {
            return model.get(GRB.DoubleAttr.X, all);
        }

        @Override
        public double[] duals() {
            double[] duals = new double[rows.size()];
            try {
                for (int row = 0; row < duals.length; row++) {
                    for (GRBConstr side : constraints.get(row).sides()) {
                        duals[row] += side.get(GRB.DoubleAttr.Pi);
                    }
                }
                return duals;
            } catch (GRBException unavailable) {
                return new double[0];
            }
        }
    }
}
