package gridstep.solver.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBException;
import gridstep.solver.Budget;
import gridstep.solver.MipProgress;
import gridstep.solver.Solution;

/** One solve of a Gurobi model, and what its status means. It makes no native call itself, so it runs without a licence. */
final class JavaApiSolve {
    /** How far the point of a barrier solve that stalled may be from feasible: Gurobi's default tolerance. */
    private static final double STALLED_VIOLATION = 1e-6;

    /** The calls that a solve makes to Gurobi. */
    interface Calls {
        /** Gives the status. */
        int optimize(double seconds, boolean dualReductions) throws GRBException;

        boolean hasSolution() throws GRBException;

        double get(GRB.DoubleAttr attribute) throws GRBException;

        double[] values() throws GRBException;

        /** By row; empty if Gurobi could not compute them. */
        double[] duals();
    }

    private JavaApiSolve() {}

    static Solution run(Calls model, boolean hasIntegers, double cutoff, Budget budget, MipProgress progress)
            throws GRBException {
        int status = model.optimize(budget.remainingSeconds(), true);
        if (status == GRB.Status.INF_OR_UNBD && !budget.isSpent()) {
            status = model.optimize(budget.remainingSeconds(), false);
        }
        if (status == GRB.Status.INFEASIBLE || status == GRB.Status.CUTOFF) {
            return Solution.infeasible(cutoff);
        }
        if (status == GRB.Status.UNBOUNDED) {
            return Solution.unbounded();
        }
        return found(model, status, hasIntegers, progress);
    }

    private static Solution found(Calls model, int status, boolean hasIntegers, MipProgress progress)
            throws GRBException {
        boolean optimal = status == GRB.Status.OPTIMAL;
        if (model.hasSolution() && (optimal || hasIntegers || isStalledButFeasible(model, status))) {
            progress.found(model.get(GRB.DoubleAttr.ObjVal), model.values());
            if (optimal || hasIntegers) {
                progress.proved(model.get(hasIntegers ? GRB.DoubleAttr.ObjBound : GRB.DoubleAttr.ObjVal));
            }
        }
        return optimal && !hasIntegers ? progress.result(true).withDuals(model.duals()) : progress.result(optimal);
    }

    /** {@code SUBOPTIMAL} promises a point, but neither that it is feasible nor any bound. */
    private static boolean isStalledButFeasible(Calls model, int status) throws GRBException {
        return status == GRB.Status.SUBOPTIMAL && model.get(GRB.DoubleAttr.MaxVio) <= STALLED_VIOLATION;
    }
}
