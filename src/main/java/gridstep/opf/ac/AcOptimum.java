package gridstep.opf.ac;

import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.solver.nlp.LocalOptimum;

/**
 * Where an AC optimal power flow ends. It is at best a local optimum, and its failure proves nothing.
 *
 * @param value of the objective, with the penalties for passing limits; an estimate above a cutoff, and infinite if the method failed
 */
public record AcOptimum(Topology topology, Dispatch dispatch, double value, LocalOptimum point) {
    /** Below the resolution of the limit checks. */
    private static final double TOLERANCE = 3e-7;

    public boolean converged() {
        return point.converged();
    }

    public boolean fits() {
        return point.converged() && point.violation() < TOLERANCE;
    }
}
