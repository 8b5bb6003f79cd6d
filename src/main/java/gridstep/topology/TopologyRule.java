package gridstep.topology;

import gridstep.formulation.Connectedness;
import gridstep.formulation.Statuses;
import gridstep.grid.Corridors;
import gridstep.grid.Topology;

/** The shape that a target must have. */
public enum TopologyRule {
    CONNECTED,
    /** A forest of {@link Corridors} with one reference bus in each tree. */
    RADIAL;

    public boolean allowsLoops() {
        return this == CONNECTED;
    }

    boolean holds(TopProblem problem, Topology topology) {
        return allowsLoops()
                ? problem.network().isConnected(topology)
                : problem.corridors().isRadial(topology);
    }

    void require(TopProblem problem, Statuses statuses) {
        switch (this) {
            case CONNECTED -> Connectedness.require(statuses);
            case RADIAL -> Connectedness.requireRadial(statuses, problem.corridors());
        }
    }
}
