package gridstep.topology;

import gridstep.grid.Topology;
import gridstep.solver.Budget;

/** One model's way to the cheapest dispatch of a connected topology. It tells the {@link Incumbent} what it finds. */
public interface Pricer {

    /** Prices the topology, unless that has been done. */
    void consider(Topology topology, Budget budget);
}
