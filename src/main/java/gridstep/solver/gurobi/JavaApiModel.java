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
import java.util.ArrayList;
import java.util.List;

/** The adapter to Gurobi's Java API. Only {@link GurobiJar} can load it. Each model has an environment, as threads need. */
public final class JavaApiModel implements GurobiModel {
    private final GRBEnv environment;
    private final GRBModel model;
    private final List<GRBVar> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private boolean integer;

    /** Gurobi's constraints have one side each, so a row with two different bounds takes two of them. */
    private record Row(GRBLinExpr sum, List<GRBConstr> sides) {}

    private interface Call {
        void run() throws GRBException;
    }

    public JavaApiModel() throws GRBException {
        environment = new GRBEnv(true);
        try {
            environment.set(GRB.IntParam.OutputFlag, 0);
            // Without this, Gurobi may answer "infeasible or unbounded".
            environment.set(GRB.IntParam.DualReductions, 0);
            environment.set(GRB.IntParam.QCPDual, 1);
            environment.set(GRB.DoubleParam.FeasibilityTol, 1e-8);
            environment.set(GRB.DoubleParam.IntFeasTol, 1e-7);
            environment.set(GRB.DoubleParam.BarQCPConvTol, 1e-8);
            environment.start();
            model = new GRBModel(environment);
        } catch (GRBException failure) {
            environment.dispose();
            throw failure;
        }
    }

    @Override
    public void addVariable(double min, double max, boolean whole) {
        integer |= whole;
        call(() -> variables.add(model.addVar(finite(min), finite(max), 0, whole ? GRB.INTEGER : GRB.CONTINUOUS, "")));
    }

    @Override
    public void setBounds(int variable, double min, double max) {
        call(() -> {
            variables.get(variable).set(GRB.DoubleAttr.LB, finite(min));
            variables.get(variable).set(GRB.DoubleAttr.UB, finite(max));
        });
    }

    @Override
    public void addRow(double min, Sum sum, double max) {
        rows.add(new Row(expression(sum), new ArrayList<>()));
        setRowBounds(rows.size() - 1, min, max);
    }

    @Override
    public void setRowBounds(int index, double min, double max) {
        Row row = rows.get(index);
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
    public void addNorm(List<Sum> terms, Sum bound) {
        call(() -> {
            GRBVar radius = alias(bound, 0);
            addCone(terms, radius, radius);
        });
    }

    @Override
    public void addRotated(List<Sum> terms, Sum first, Sum second) {
        call(() -> addCone(terms, alias(first, 0), alias(second, 0)));
    }

    @Override
    public void setObjective(Sum objective) {
        call(() -> model.setObjective(expression(objective), GRB.MINIMIZE));
    }

    @Override
    public Ending solve(Settings settings, Listener listener) {
        GRBVar[] all = variables.toArray(GRBVar[]::new);
        try {
            model.update();
            model.set(GRB.DoubleParam.TimeLimit, settings.seconds());
            model.set(GRB.DoubleParam.MIPGap, settings.gap());
            model.set(GRB.DoubleParam.Cutoff, finite(settings.cutoff()));
            if (integer) {
                start(settings);
            }
            model.setCallback(new JavaApiCallback(all, listener));
            model.optimize();
            return ending(all, listener);
        } catch (GRBException failure) {
            throw refusal(failure);
        }
    }

    @Override
    public double[] duals() {
        double[] duals = new double[rows.size()];
        try {
            for (int row = 0; row < duals.length; row++) {
                for (GRBConstr side : rows.get(row).sides()) {
                    duals[row] += side.get(GRB.DoubleAttr.Pi);
                }
            }
            return duals;
        } catch (GRBException unavailable) {
            return new double[0];
        }
    }

    @Override
    public void close() {
        model.dispose();
        call(environment::dispose);
    }

    private void start(Settings settings) throws GRBException {
        for (GRBVar variable : variables) {
            variable.set(GRB.DoubleAttr.Start, GRB.UNDEFINED);
        }
        for (int i = 0; i < settings.startVariables().length; i++) {
            variables.get(settings.startVariables()[i]).set(GRB.DoubleAttr.Start, settings.startValues()[i]);
        }
    }

    private Ending ending(GRBVar[] all, Listener listener) throws GRBException {
        int status = model.get(GRB.IntAttr.Status);
        if (status == GRB.Status.INFEASIBLE || status == GRB.Status.CUTOFF) {
            return Ending.INFEASIBLE;
        }
        if (status == GRB.Status.UNBOUNDED) {
            return Ending.UNBOUNDED;
        }
        boolean optimal = status == GRB.Status.OPTIMAL;
        if ((optimal || integer) && model.get(GRB.IntAttr.SolCount) > 0) {
            listener.found(model.get(GRB.DoubleAttr.ObjVal), model.get(GRB.DoubleAttr.X, all));
            listener.proved(model.get(integer ? GRB.DoubleAttr.ObjBound : GRB.DoubleAttr.ObjVal));
        }
        return optimal ? Ending.OPTIMAL : Ending.STOPPED;
    }

    /** Gurobi knows a cone by its form, xᵀx ≤ y · z over plain variables with y and z not negative. */
    private void addCone(List<Sum> terms, GRBVar first, GRBVar second) throws GRBException {
        GRBQuadExpr cone = new GRBQuadExpr();
        for (Sum term : terms) {
            GRBVar variable = alias(term, -GRB.INFINITY);
            cone.addTerm(1, variable, variable);
        }
        cone.addTerm(-1, first, second);
        model.addQConstr(cone, GRB.LESS_EQUAL, 0, "");
    }

    private GRBVar alias(Sum sum, double min) throws GRBException {
        GRBVar alias = model.addVar(min, GRB.INFINITY, 0, GRB.CONTINUOUS, "");
        model.addConstr(expression(sum), GRB.EQUAL, alias, "");
        return alias;
    }

    private GRBLinExpr expression(Sum sum) {
        GRBLinExpr expression = new GRBLinExpr();
        expression.addConstant(sum.constant());
        for (int i = 0; i < sum.variables().length; i++) {
            expression.addTerm(sum.weights()[i], variables.get(sum.variables()[i]));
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
}
