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
        DcNetwork equations = factorised(state.topology());
        if (violation.kind() == Violation.Kind.ANGLE) {
            return active(equations.transferResponse(index));
        }
        double[] weights = new double[network.grid().branches().size()];
        weights[index] = Math.signum(state.activeFrom(index));
        return active(equations.flowGradient(weights));
    }

    Gradient ofGeneration(State state, int reference) {
        if (network.references().length == 1) {
            double[] byBus = new double[network.grid().buses().size()];
            for (int bus : network.buses()) {
                byBus[bus] = bus == reference ? 0 : -1;
            }
            return active(byBus);
        }
        double[] weights = new double[network.grid().branches().size()];
        for (int index : network.branches()) {
            Branch branch = network.grid().branch(index);
            if (state.topology().isClosed(index)) {
                weights[index] = (branch.from() == reference ? 1 : 0) - (branch.to() == reference ? 1 : 0);
            }
        }
        return active(factorised(state.topology()).flowGradient(weights));
    }

    private DcNetwork factorised(Topology topology) {
        if (factorised.size() >= MAX_FACTORISATIONS) {
            factorised.clear();
        }
        return factorised.computeIfAbsent(topology, key -> new DcNetwork(network, key));
    }

    private static Gradient active(double[] byActive) {
        return new Gradient(byActive, new double[byActive.length], new double[byActive.length]);
    }
}
