package gridstep.solver.highs;

import com.sun.jna.Pointer;
import gridstep.solver.Backend;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.MipProgress;
import gridstep.solver.Program;
import gridstep.solver.Program.Column;
import gridstep.solver.Program.Constraint;
import gridstep.solver.Solution;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A model in HiGHS. */
public final class HighsBackend extends Backend {
    /** From this size, the interior point method finds a first basis sooner than the simplex method. */
    private static final int INTERIOR_POINT_ROWS = 15_000;

    /** The most nodes that completing a start may take, as in HiGHS's own mip_max_start_nodes. */
    private static final int START_NODES = 500;

    private final Pointer highs = HighsLibrary.create();

    /** Held in a field, since JNA frees a callback that Java no longer refers to. */
    private final HighsLibrary.Listener listener = (event, message, out, in, userData) -> onEvent(event, out, in);

    /** While a start is being completed, HiGHS's bounds are those of a restricted program, and prove nothing. */
    private volatile boolean restricted;

    private boolean warm;
    private volatile MipProgress progress = new MipProgress(MipOptions.DEFAULT, Budget.unlimited());

    public HighsBackend() {
        check(HighsLibrary.setBoolOptionValue(highs, "output_flag", 0));
        check(HighsLibrary.setIntOptionValue(highs, "threads", 1));
        set("primal_feasibility_tolerance", ROW_TOLERANCE);
        set("mip_feasibility_tolerance", INTEGER_TOLERANCE);
        set("mip_abs_gap", MipOptions.ABSOLUTE_GAP);
        check(HighsLibrary.setCallback(highs, listener, Pointer.NULL));
        check(HighsLibrary.startCallback(highs, HighsLibrary.ON_SIMPLEX_INTERRUPT));
        check(HighsLibrary.startCallback(highs, HighsLibrary.ON_IPM_INTERRUPT));
        check(HighsLibrary.startCallback(highs, HighsLibrary.ON_MIP_INTERRUPT));
        check(HighsLibrary.startCallback(highs, HighsLibrary.ON_MIP_IMPROVING_SOLUTION));
    }

    @Override
    public void addColumns(List<Column> added) {
        double[] lower = added.stream().mapToDouble(Column::min).toArray();
        double[] upper = added.stream().mapToDouble(Column::max).toArray();
        check(HighsLibrary.addVars(highs, added.size(), lower, upper));
        for (int i = 0; i < added.size(); i++) {
            if (added.get(i).integer()) {
                check(HighsLibrary.changeColIntegrality(highs, columns.size() + i, HighsLibrary.INTEGER));
            }
        }
        super.addColumns(added);
    }

    @Override
    public void addRows(List<Constraint> added) {
        int[] starts = new int[added.size() + 1];
        for (int row = 0; row < added.size(); row++) {
            starts[row + 1] = starts[row] + added.get(row).sum().columns().length;
        }
        int entries = starts[added.size()];
        int[] indices = new int[entries];
        double[] weights = new double[entries];
        for (int row = 0; row < added.size(); row++) {
            Linear sum = added.get(row).sum();
            System.arraycopy(sum.columns(), 0, indices, starts[row], sum.columns().length);
            System.arraycopy(sum.weights(), 0, weights, starts[row], sum.columns().length);
        }
        double[] lower = added.stream().mapToDouble(Constraint::lower).toArray();
        double[] upper = added.stream().mapToDouble(Constraint::upper).toArray();
        check(HighsLibrary.addRows(highs, lower, upper, starts, indices, weights));
        super.addRows(added);
    }

    @Override
    public void setBounds(int column, double min, double max) {
        check(HighsLibrary.changeColBounds(highs, column, min, max));
        super.setBounds(column, min, max);
    }

    @Override
    public void setBounds(int row, Constraint bounds) {
        check(HighsLibrary.changeRowBounds(highs, row, bounds.lower(), bounds.upper()));
        super.setBounds(row, bounds);
    }

    @Override
    public void setObjective(Linear objective) {
        check(HighsLibrary.changeColsCostByRange(highs, 0, columns.size() - 1, objective.dense(columns.size())));
        check(HighsLibrary.changeObjectiveOffset(highs, objective.constant()));
    }

    @Override
    public Solution run(MipOptions options, Budget time) {
        progress = new MipProgress(options, time);
        startClock(time);
        return hasIntegers ? cancellable.run(() -> runMip(options, time), time, progress) : runLp();
    }

    @Override
    public void close() {
        cancellable.afterwards(() -> HighsLibrary.destroy(highs));
    }

    private void startClock(Budget time) {
        check(HighsLibrary.zeroAllClocks(highs));
        set("time_limit", time.remainingSeconds());
    }

    private Solution runLp() {
        // Steepest edge would work out its weights afresh after each change, which takes longer than the few pivots.
        check(HighsLibrary.setIntOptionValue(highs, "simplex_dual_edge_weight_strategy", HighsLibrary.DEVEX));
        check(HighsLibrary.setStringOptionValue(
                highs, "solver", warm || rows.size() < INTERIOR_POINT_ROWS ? "simplex" : "ipm"));
        HighsLibrary.run(highs);
        Solution solution = lpSolution();
        warm = true;
        if (solution.status() == Solution.Status.UNKNOWN && !progress.shouldStop()) {
            // A basis from an earlier solve can be too ill-conditioned to go on from.
            check(HighsLibrary.clearSolver(highs));
            HighsLibrary.run(highs);
            return lpSolution();
        }
        return solution;
    }

    private Solution lpSolution() {
        return switch (HighsLibrary.getModelStatus(highs)) {
            case HighsLibrary.MODEL_OPTIMAL -> {
                double[] duals = new double[rows.size()];
                double objective = HighsLibrary.getObjectiveValue(highs);
                yield Solution.found(true, objective, objective, values(duals)).withDuals(duals);
            }
            case HighsLibrary.MODEL_INFEASIBLE -> Solution.infeasible(Program.INFINITY);
            case HighsLibrary.MODEL_UNBOUNDED -> Solution.unbounded();
            default -> Solution.unknown(-Program.INFINITY);
        };
    }

    private Solution runMip(MipOptions options, Budget time) {
        set("mip_rel_gap", options.gap());
        set("objective_bound", options.cutoff());
        Map<Integer, Double> start = completeStart(options);
        startClock(time);
        check(HighsLibrary.clearSolver(highs));
        if (!start.isEmpty()) {
            // HiGHS refuses a start outside the bounds, and then goes on without one.
            HighsLibrary.setSparseSolution(
                    highs,
                    start.size(),
                    start.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    start.values().stream().mapToDouble(Double::doubleValue).toArray());
        }
        if (HighsLibrary.run(highs) == HighsLibrary.ERROR) {
            return progress.result(false);
        }
        int status = HighsLibrary.getModelStatus(highs);
        if (status == HighsLibrary.MODEL_INFEASIBLE) {
            return Solution.infeasible(options.cutoff());
        }
        if (status == HighsLibrary.MODEL_UNBOUNDED) {
            return Solution.unbounded();
        }
        if (hasValues()) {
            progress.found(HighsLibrary.getObjectiveValue(highs), values(new double[rows.size()]));
        }
        double[] bound = {-Program.INFINITY};
        // A solve that is stopped before its search begins leaves this at 0, so then only a reported bound is trusted.
        if (status == HighsLibrary.MODEL_OPTIMAL
                && HighsLibrary.getDoubleInfoValue(highs, "mip_dual_bound", bound) == 0) {
            progress.proved(bound[0]);
            return progress.result(true);
        }
        return progress.result(false);
    }

    /**
     * A value for every integer column, or for none. Given fewer, HiGHS would solve for the rest within the same run, and
     * report the bounds of that restricted program as if they were this one's.
     */
    private Map<Integer, Double> completeStart(MipOptions options) {
        Map<Integer, Double> start = new TreeMap<>();
        options.start().forEach((variable, value) -> {
            Column column = columns.get(variable.onlyColumn());
            if (column.integer() && value == Math.rint(value) && value >= column.min() && value <= column.max()) {
                start.put(variable.onlyColumn(), value);
            }
        });
        boolean partial = !start.isEmpty() && integerColumns().count() > start.size();
        return partial ? solveForRest(start) : start;
    }

    private Map<Integer, Double> solveForRest(Map<Integer, Double> partial) {
        partial.forEach((column, value) -> check(HighsLibrary.changeColBounds(highs, column, value, value)));
        check(HighsLibrary.setIntOptionValue(highs, "mip_max_nodes", START_NODES));
        check(HighsLibrary.clearSolver(highs));
        restricted = true;
        boolean found = HighsLibrary.run(highs) != HighsLibrary.ERROR && hasValues();
        restricted = false;
        Map<Integer, Double> whole = new TreeMap<>();
        if (found) {
            double[] values = values(new double[rows.size()]);
            progress.found(HighsLibrary.getObjectiveValue(highs), values);
            integerColumns().forEach(column -> whole.put(column, Math.rint(values[column])));
        }
        check(HighsLibrary.setIntOptionValue(highs, "mip_max_nodes", Integer.MAX_VALUE));
        partial.keySet()
                .forEach(column -> setBounds(
                        column, columns.get(column).min(), columns.get(column).max()));
        return whole;
    }

    private IntStream integerColumns() {
        return IntStream.range(0, columns.size())
                .filter(column -> columns.get(column).integer());
    }

    private boolean hasValues() {
        int[] found = {0};
        HighsLibrary.getIntInfoValue(highs, "primal_solution_status", found);
        return found[0] == HighsLibrary.FEASIBLE_SOLUTION;
    }

    private double[] values(double[] duals) {
        double[] values = new double[columns.size()];
        check(HighsLibrary.getSolution(highs, values, new double[columns.size()], new double[rows.size()], duals));
        return values;
    }

    private void onEvent(int event, Pointer out, Pointer in) {
        if (event == HighsLibrary.ON_MIP_IMPROVING_SOLUTION) {
            progress.found(
                    item(out, "objective_function_value").getDouble(0),
                    item(out, "mip_solution").getDoubleArray(0, columns.size()));
            return;
        }
        if (event == HighsLibrary.ON_MIP_INTERRUPT && !restricted) {
            progress.proved(item(out, "mip_dual_bound").getDouble(0));
        }
        in.setInt(0, progress.shouldStop() ? 1 : 0);
    }

    private static Pointer item(Pointer out, String name) {
        return HighsLibrary.getCallbackDataOutItem(out, name);
    }

    private void set(String option, double value) {
        check(HighsLibrary.setDoubleOptionValue(highs, option, value));
    }

    private static void check(int status) {
        if (status == HighsLibrary.ERROR) {
            throw new IllegalStateException("HiGHS refused the program: a number in it is not finite, or too large.");
        }
    }
}
