package gridstep.topology;

import gridstep.formulation.Connectedness;
import gridstep.formulation.Statuses;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** The shape that a target must have. */
public enum TopologyRule {
    CONNECTED(Network::isConnected, Connectedness::require),
    /** A forest with one reference bus in each tree. */
    RADIAL(Network::isRadial, Connectedness::requireRadial);

    @SuppressWarnings("ImmutableEnumChecker") // Method references hold no state.
    private final BiPredicate<Network, Topology> test;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Consumer<Statuses> constraints;

    TopologyRule(BiPredicate<Network, Topology> test, Consumer<Statuses> constraints) {
        this.test = test;
        this.constraints = constraints;
    }

    public boolean allowsLoops() {
        return this == CONNECTED;
    }

    boolean holds(Network network, Topology topology) {
        return test.test(network, topology);
    }

    void require(Statuses statuses) {
        constraints.accept(statuses);
    }
}
