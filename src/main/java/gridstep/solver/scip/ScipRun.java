package gridstep.solver.scip;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import gridstep.solver.Backend;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.MipProgress;
import gridstep.solver.Program;
import gridstep.solver.Program.Column;
import gridstep.solver.Program.Constraint;
import gridstep.solver.Solution;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;

/** One SCIP instance, from its model to its answer. Variables are held as addresses, as OR-Tools is 64-bit everywhere. */
final class ScipRun implements AutoCloseable {
    private final Pointer scip;
    private final MipProgress progress;
    private final PointerByReference created = new PointerByReference();
    private final ScipLibrary.Listener listener = (instance, handler, event, data) -> onEvent();
    private long[] variables = {};

    ScipRun(MipProgress progress) {
        this.progress = progress;
        check(ScipLibrary.create(created));
        scip = created.getValue();
    }

    void build(List<Column> columns, List<Constraint> rows, Linear objective) {
        ScipLibrary.setMessagehdlrQuiet(scip, 1);
        check(ScipLibrary.includeDefaultPlugins(scip));
        check(ScipLibrary.createProbBasic(scip, "program"));
        check(ScipLibrary.addOrigObjoffset(scip, objective.constant()));
        double[] costs = objective.dense(columns.size());
        variables = new long[costs.length];
        for (int index = 0; index < costs.length; index++) {
            Column column = columns.get(index);
            int type = column.integer() ? ScipLibrary.INTEGER : ScipLibrary.CONTINUOUS;
            check(ScipLibrary.createVarBasic(
                    scip, created, "x" + index, finite(column.min()), finite(column.max()), costs[index], type));
            variables[index] = Pointer.nativeValue(created.getValue());
            check(ScipLibrary.addVar(scip, created.getValue()));
            check(ScipLibrary.releaseVar(scip, created));
        }
        for (Constraint row : rows) {
            Linear sum = row.sum();
            long[] used =
                    Arrays.stream(sum.columns()).mapToLong(i -> variables[i]).toArray();
            check(ScipLibrary.createConsBasicLinear(
                    scip, created, used, sum.weights(), finite(row.lower()), finite(row.upper())));
            check(ScipLibrary.addCons(scip, created.getValue()));
            check(ScipLibrary.releaseCons(scip, created));
        }
    }

    Solution solve(MipOptions options, double seconds) {
        // SCIP would otherwise take over the process's Ctrl-C.
        check(ScipLibrary.setBoolParam(scip, "misc/catchctrlc", 0));
        check(ScipLibrary.setRealParam(scip, "limits/time", seconds));
        check(ScipLibrary.setRealParam(scip, "limits/gap", options.gap()));
        check(ScipLibrary.setRealParam(scip, "numerics/feastol", Backend.INTEGER_TOLERANCE));
        check(ScipLibrary.setObjlimit(scip, finite(options.cutoff())));
        start(options);
        check(ScipLibrary.includeEventhdlrBasic(scip, created, "progress", "", listener, Pointer.NULL));
        check(ScipLibrary.transformProb(scip));
        check(ScipLibrary.catchEvent(scip, ScipLibrary.SEARCH_EVENTS, created.getValue(), Pointer.NULL, Pointer.NULL));
        if (ScipLibrary.solve(scip) != ScipLibrary.OKAY) {
            return progress.result(false);
        }
        int status = ScipLibrary.getStatus(scip);
        if (status == ScipLibrary.STATUS_INFEASIBLE) {
            return Solution.infeasible(options.cutoff());
        }
        if (status == ScipLibrary.STATUS_UNBOUNDED) {
            return Solution.unbounded();
        }
        recordProgress();
        return progress.result(status == ScipLibrary.STATUS_OPTIMAL || status == ScipLibrary.STATUS_GAP_LIMIT);
    }

    @Override
    public void close() {
        try {
            ScipLibrary.free(new PointerByReference(scip));
        } finally {
            // JNA frees a callback that Java no longer refers to.
            Reference.reachabilityFence(listener);
        }
    }

    private void start(MipOptions options) {
        if (options.start().isEmpty()) {
            return;
        }
        check(ScipLibrary.setRealParam(scip, "heuristics/completesol/maxunknownrate", 1));
        check(ScipLibrary.createPartialSol(scip, created, Pointer.NULL));
        options.start()
                .forEach((variable, value) -> check(ScipLibrary.setSolVal(
                        scip, created.getValue(), new Pointer(variables[variable.onlyColumn()]), value)));
        check(ScipLibrary.addSolFree(scip, created, new int[1]));
    }

    private int onEvent() {
        recordProgress();
        return progress.shouldStop() ? ScipLibrary.interruptSolve(scip) : ScipLibrary.OKAY;
    }

    private void recordProgress() {
        Pointer best = ScipLibrary.getBestSol(scip);
        double objective = best == null ? Program.INFINITY : ScipLibrary.getSolOrigObj(scip, best);
        double[] values = new double[objective < progress.objective() ? variables.length : 0];
        if (values.length > 0
                && ScipLibrary.getSolVals(scip, best, values.length, variables, values) == ScipLibrary.OKAY) {
            progress.found(objective, values);
        }
        double bound = ScipLibrary.getStage(scip) < ScipLibrary.STAGE_SOLVING
                ? -Program.INFINITY
                : ScipLibrary.getDualbound(scip);
        if (Math.abs(bound) < ScipLibrary.INFINITY) {
            progress.proved(bound);
        }
    }

    private static double finite(double value) {
        return Math.max(-ScipLibrary.INFINITY, Math.min(value, ScipLibrary.INFINITY));
    }

    private static void check(int code) {
        if (code != ScipLibrary.OKAY) {
            throw new IllegalStateException("SCIP refused the program, with code " + code + ".");
        }
    }
}
