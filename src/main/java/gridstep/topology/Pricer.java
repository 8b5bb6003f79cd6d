package gridstep.topology;

import gridstep.grid.Topology;
import gridstep.solver.Budget;

/** Finds the cheapest dispatch of a connected topology in one model, and offers it to the {@link Incumbent}. */
public interface Pricer {

    /** Prices the topology, unless that has been done. */
    void consider(Topology topology, Budget budget);
}
