package gridstep.topology;

import gridstep.formulation.Connectedness;
import gridstep.formulation.Statuses;
import gridstep.grid.Network;
import gridstep.grid.Topology;

/** The shape that a target must have. */
public enum TopologyRule {
    CONNECTED,
    /** A forest with one reference bus in each tree. */
    RADIAL;

    public boolean allowsLoops() {
        return this == CONNECTED;
    }

    boolean holds(Network network, Topology topology) {
        return allowsLoops() ? network.isConnected(topology) : network.isRadial(topology);
    }

    void require(Statuses statuses) {
        switch (this) {
            case CONNECTED -> Connectedness.require(statuses);
            case RADIAL -> Connectedness.requireRadial(statuses);
        }
    }
}
