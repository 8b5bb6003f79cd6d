package gridstep.transition;

import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.List;

/**
 * What the grid's operation asks of a move, beyond its limits.
 *
 * @param startsAsItStands whether the start may be outside its limits, so that only what is further out on the way counts
 * @param outages the branches whose loss N-1 covers
 * @param securePath whether N-1 is a hard rule between batches
 */
public record Operation(Supply supply, boolean startsAsItStands, List<Integer> outages, boolean securePath) {
    public Operation {
        outages = List.copyOf(outages);
    }

    /** Every bus stays supplied, and every branch may be lost. */
    public static Operation of(Network network) {
        return new Operation(
                Supply.of(network),
                false,
                Arrays.stream(network.branches()).boxed().toList(),
                false);
    }

    Operation between(Topology start, Topology target) {
        return new Operation(supply.between(start, target), startsAsItStands, outages, securePath);
    }
}
