package gridstep.opf;

import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.security.SecurityCriterion;
import java.util.Optional;

/**
 * An optimal power flow, for any topology of a network.
 *
 * @param dispatch the given one; where the objective chooses another, it only fills in what the model does not have
 * @param security the outages that the topology must survive
 * @param start a second topology that the same dispatch must fit
 */
public record DispatchProblem(
        Network network,
        NetworkModel model,
        Objective objective,
        Limits limits,
        Dispatch dispatch,
        Optional<SecurityCriterion> security,
        Optional<Start> start) {
    public record Start(Topology topology, Limits limits) {}

    /** The limits with their ratings, which the objective {@code overload} takes out of the hard ones. */
    public Limits normalLimits() {
        return objective instanceof Objective.Overload overload ? overload.normal() : limits;
    }

    public DispatchProblem withLimits(Limits others) {
        return new DispatchProblem(network, model, objective, others, dispatch, security, start);
    }

    public DispatchProblem withStart(Start other) {
        return new DispatchProblem(network, model, objective, limits, dispatch, security, Optional.of(other));
    }

    /** The same outages too, under other equations. */
    public DispatchProblem securedUnder(NetworkModel other) {
        return new DispatchProblem(network, other, objective, limits, dispatch, security, Optional.empty());
    }

    /** The same limits and objective under other equations, with no outages. */
    public DispatchProblem under(NetworkModel other) {
        return new DispatchProblem(network, other, objective, limits, dispatch, Optional.empty(), Optional.empty());
    }
}
