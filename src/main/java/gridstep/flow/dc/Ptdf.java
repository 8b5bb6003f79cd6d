package gridstep.flow.dc;

import gridstep.flow.Gradient;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Branch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.HashMap;
import java.util.Map;

/** Power transfer distribution factors. B is symmetric, so the gradient of wᵀθ by the injections is B⁻¹w. */
final class Ptdf {
    private static final int MAX_FACTORISATIONS = 128;

    private final Network network;
    private final Map<Topology, DcNetwork> factorised = new HashMap<>();

    Ptdf(Network network) {
        this.network = network;
    }

    Gradient of(State state, Violation violation) {
        int index = violation.element();
        Branch branch = network.grid().branch(index);
        double[] weights = new double[network.grid().buses().size()];
        double weight = violation.kind() == Violation.Kind.ANGLE
                ? 1
                : Math.signum(state.activeFrom(index)) * branch.dcSusceptance();
        weights[branch.from()] += weight;
        weights[branch.to()] -= weight;
        return response(state.topology(), weights);
    }

    Gradient ofGeneration(State state, int reference) {
        double[] weights = new double[network.grid().buses().size()];
        if (network.references().length == 1) {
            for (int bus : network.buses()) {
                weights[bus] = bus == reference ? 0 : -1;
            }
            return active(weights);
        }
        for (int index : network.branches()) {
            Branch branch = network.grid().branch(index);
            if (state.topology().isClosed(index) && (branch.from() == reference || branch.to() == reference)) {
                weights[branch.otherEnd(reference)] -= branch.dcSusceptance();
            }
        }
        return response(state.topology(), weights);
    }

    private Gradient response(Topology topology, double[] weights) {
        if (factorised.size() >= MAX_FACTORISATIONS) {
            factorised.clear();
        }
        return active(factorised
                .computeIfAbsent(topology, key -> new DcNetwork(network, key))
                .response(weights));
    }

    private static Gradient active(double[] byActive) {
        return new Gradient(byActive, new double[byActive.length], new double[byActive.length]);
    }
}
