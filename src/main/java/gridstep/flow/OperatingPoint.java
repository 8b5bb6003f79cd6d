package gridstep.flow;

import gridstep.grid.Dispatch;
import gridstep.grid.Topology;

/** A topology under a dispatch, which together determine a state. */
public record OperatingPoint(Topology topology, Dispatch dispatch) {
    /** @param flow of the network, under any dispatch */
    public Outcome solve(PowerFlow flow) {
        return flow.under(dispatch).solve(topology);
    }
}
