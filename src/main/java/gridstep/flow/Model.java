package gridstep.flow;

import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Locale;

/** The equations that give a topology its state. */
public enum Model {
    DC,
    LPAC,
    DISTFLOW,
    AC;

    /**
     * This model's power flow under one dispatch.
     *
     * @param base a connected topology near those that will be solved
     */
    public PowerFlow powerFlow(Network network, Dispatch dispatch, Topology base) {
        // DistFlow equals AC on a radial topology, and cannot settle the flow round a loop, so AC serves for both.
        return this == DC
                ? new DcFlow(network, dispatch, base)
                : new AcFlow(new AcEquations(network, this == LPAC), BusSchedule.of(network, dispatch), base);
    }

    /** As {@link #powerFlow}, with generators held to their reactive limits where the model is the AC equations. */
    public PowerFlow limitedFlow(Network network, Dispatch dispatch, Topology base) {
        return isAc()
                ? new LimitedAcFlow(new AcEquations(network, false), dispatch, base)
                : powerFlow(network, dispatch, base);
    }

    /** Whether its states are those of the full AC equations. */
    public boolean isAc() {
        return this == AC || this == DISTFLOW;
    }

    public boolean hasVoltages() {
        return this != DC;
    }

    /** The name in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
