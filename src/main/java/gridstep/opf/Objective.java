package gridstep.opf;

import gridstep.flow.State;
import gridstep.formulation.Costs;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkFormulation;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.solver.Linear;
import java.util.Locale;

/** What a target minimises, and whether its dispatch is chosen to that end. */
public enum Objective {
    /** Generation cost per hour. */
    COST {
        @Override
        Linear of(Network network, Generation generation, NetworkFormulation state) {
            return generation.cost();
        }

        @Override
        double of(State state, Dispatch dispatch) {
            return Costs.of(state.network(), dispatch);
        }
    },
    /** MW of losses, at the given dispatch. */
    LOSSES {
        @Override
        Linear of(Network network, Generation generation, NetworkFormulation state) {
            return state.losses().times(network.grid().baseMva());
        }

        @Override
        double of(State state, Dispatch dispatch) {
            return state.losses() * state.network().grid().baseMva();
        }
    };

    public boolean choosesDispatch() {
        return this == COST;
    }

    /** Inside a program. */
    abstract Linear of(Network network, Generation generation, NetworkFormulation state);

    /** On a power flow. */
    abstract double of(State state, Dispatch dispatch);

    /** The name in results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
