package gridstep.solver.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBCallback;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBVar;

/** Passes Gurobi's progress on, and stops it when asked. Gurobi calls it often, in every phase of a solve. */
final class JavaApiCallback extends GRBCallback {
    private final GRBVar[] variables;
    private final GurobiModel.Listener listener;

    JavaApiCallback(GRBVar[] variables, GurobiModel.Listener listener) {
        this.variables = variables;
        this.listener = listener;
    }

    @Override
    protected void callback() {
        try {
            if (where == GRB.CB_MIPSOL) {
                listener.found(getDoubleInfo(GRB.CB_MIPSOL_OBJ), getSolution(variables));
            } else if (where == GRB.CB_MIP && Math.abs(getDoubleInfo(GRB.CB_MIP_OBJBND)) < GRB.INFINITY) {
                listener.proved(getDoubleInfo(GRB.CB_MIP_OBJBND));
            }
        } catch (GRBException unreadable) {
            abort();
        }
        if (listener.shouldStop()) {
            abort();
        }
    }
}
