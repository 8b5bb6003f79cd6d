package gridstep.opf;

import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.Costs;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkFormulation;
import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.solver.Linear;

/** What a target minimises, and whether its dispatch is chosen to that end. */
public sealed interface Objective {
    static Objective cost() {
        return new GenerationCost(0);
    }

    /** The generators' costs are then |Pg − Pg₀|. A move of 0.01 per unit in a setpoint counts as 1 MW on a base of 100 MVA. */
    static Objective movedMw() {
        return new GenerationCost(1);
    }

    default boolean choosesDispatch() {
        return this instanceof GenerationCost;
    }

    default boolean measuresMovement() {
        return equals(movedMw());
    }

    /** Inside a program. It is exact, or a lower bound. */
    Linear of(Network network, Generation generation, NetworkFormulation state);

    /** On a power flow. */
    double of(State state, Dispatch dispatch);

    /**
     * Generation cost per hour.
     *
     * @param setpointPrice what the AC optimal power flow adds for each per unit that a voltage setpoint leaves the given one,
     *     against the highest marginal cost of a per unit of power
     */
    record GenerationCost(double setpointPrice) implements Objective {
        @Override
        public Linear of(Network network, Generation generation, NetworkFormulation state) {
            return generation.cost();
        }

        @Override
        public double of(State state, Dispatch dispatch) {
            return Costs.of(state.network(), dispatch);
        }
    }

    /** MW of losses, at the given dispatch. */
    record Losses() implements Objective {
        @Override
        public Linear of(Network network, Generation generation, NetworkFormulation state) {
            return state.losses().times(network.grid().baseMva());
        }

        @Override
        public double of(State state, Dispatch dispatch) {
            return state.losses() * state.network().grid().baseMva();
        }
    }

    /** Σ max(0, loading − rating) in MW or MVA, at the given dispatch. */
    record Overload(Limits normal) implements Objective {
        @Override
        public Linear of(Network network, Generation generation, NetworkFormulation state) {
            return Linear.ZERO;
        }

        @Override
        public double of(State state, Dispatch dispatch) {
            double sum = 0;
            for (int branch = 0; branch < state.network().grid().branches().size(); branch++) {
                sum += above(state.loading(branch), normal.rating(branch));
            }
            return sum * state.network().grid().baseMva();
        }

        /** Per unit. As in every check of a limit, an overshoot within the resolution is none. */
        public static double above(double loading, double rating) {
            return loading > rating + LimitCheck.RESOLUTION ? loading - rating : 0;
        }
    }
}
