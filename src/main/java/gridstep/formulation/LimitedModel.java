package gridstep.formulation;

import gridstep.flow.PowerFlow;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;

/** A model whose power flow is another's limited flow, so that a search at a given dispatch obeys the reactive limits. */
public record LimitedModel(NetworkModel plain) implements NetworkModel {
    @Override
    public PowerFlow powerFlow(Network network, Dispatch dispatch, Topology base) {
        return plain.limitedFlow(network, dispatch, base);
    }

    @Override
    public PowerFlow limitedFlow(Network network, Dispatch dispatch, Topology base) {
        return plain.limitedFlow(network, dispatch, base);
    }

    @Override
    public NetworkFormulation formulate(Statuses statuses, Generation generation, Enforcement enforcement) {
        return plain.formulate(statuses, generation, enforcement);
    }

    @Override
    public boolean hasVoltages() {
        return plain.hasVoltages();
    }

    @Override
    public boolean isAc() {
        return plain.isAc();
    }

    @Override
    public String toString() {
        return plain.toString();
    }
}
