package gridstep.solver.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBCallback;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBVar;
import gridstep.solver.MipProgress;

/** Passes Gurobi's progress on, and stops it when asked. Gurobi calls it often, in every phase of a solve. */
final class JavaApiCallback extends GRBCallback {
    private final GRBVar[] variables;
    private final MipProgress progress;

    JavaApiCallback(GRBVar[] variables, MipProgress progress) {
        this.variables = variables;
        this.progress = progress;
    }

    @Override
    protected void callback() {
        try {
            if (where == GRB.CB_MIPSOL) {
                progress.found(getDoubleInfo(GRB.CB_MIPSOL_OBJ), getSolution(variables));
            } else if (where == GRB.CB_MIP && Math.abs(getDoubleInfo(GRB.CB_MIP_OBJBND)) < GRB.INFINITY) {
                progress.proved(getDoubleInfo(GRB.CB_MIP_OBJBND));
            }
        } catch (GRBException unreadable) {
            abort();
        }
        if (progress.shouldStop()) {
            abort();
        }
    }
}
