package gridstep.flow;

import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.grid.Topology;
import java.util.HashMap;
import java.util.Map;

/** The power flow of a move that restores or isolates buses: each topology is solved on the buses that it supplies. */
public final class SuppliedFlow implements PowerFlow {
    private final Supply supply;
    private final Dispatch dispatch;
    private final Equations equations;
    private final Map<Network, PowerFlow> flows = new HashMap<>();

    /** Makes the power flow of one network, near a connected topology. */
    @FunctionalInterface
    public interface Equations {
        PowerFlow of(Network network, Dispatch dispatch, Topology base);
    }

    private SuppliedFlow(Supply supply, Dispatch dispatch, Equations equations) {
        this.supply = supply;
        this.dispatch = dispatch;
        this.equations = equations;
    }

    public static PowerFlow of(Supply supply, Dispatch dispatch, Topology base, Equations equations) {
        return supply.isConstant()
                ? equations.of(supply.at(base), dispatch, base)
                : new SuppliedFlow(supply, dispatch, equations);
    }

    @Override
    public Outcome solve(Topology topology) {
        return keepsSupply(topology) ? flowOf(topology).solve(topology) : Outcome.NoSolution.CUT_OFF;
    }

    @Override
    public Outcome solveWarm(Topology topology) {
        return keepsSupply(topology) ? flowOf(topology).solveWarm(topology) : Outcome.NoSolution.CUT_OFF;
    }

    @Override
    public PowerFlow under(Dispatch other) {
        return new SuppliedFlow(supply, other, equations);
    }

    @Override
    public Gradient gradient(State state, Violation violation) {
        return flowOf(state.topology()).gradient(state, violation);
    }

    @Override
    public Gradient generationGradient(State state, int reference) {
        return flowOf(state.topology()).generationGradient(state, reference);
    }

    @Override
    public Gradient reactiveGradient(State state, int bus) {
        return flowOf(state.topology()).reactiveGradient(state, bus);
    }

    private boolean keepsSupply(Topology topology) {
        return supply.cutOff(topology).length == 0 && supply.energised(topology).length == 0;
    }

    private PowerFlow flowOf(Topology topology) {
        return flows.computeIfAbsent(supply.at(topology), network -> equations.of(network, dispatch, topology));
    }
}
