package gridstep.formulation;

import gridstep.flow.PowerFlow;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;

/** The network equations: a topology's power flow, and its copy inside a program. Its {@code toString} is its name in requests. */
public interface NetworkModel {
    /** @param base a connected topology near those that will be solved */
    PowerFlow powerFlow(Network network, Dispatch dispatch, Topology base);

    /** As {@link #powerFlow}, with generators held to their reactive limits where {@link #isAc} holds. */
    PowerFlow limitedFlow(Network network, Dispatch dispatch, Topology base);

    /** Adds a copy of the network to the statuses' program. */
    NetworkFormulation formulate(Statuses statuses, Generation generation, Enforcement enforcement);

    /** Whether it has voltages, reactive power and losses. Without them it is linear, and its programs are exact. */
    boolean hasVoltages();

    /** Whether its states are those of the full AC equations. */
    boolean isAc();
}
