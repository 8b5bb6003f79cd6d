package gridstep.formulation;

import gridstep.grid.Branch;
import gridstep.grid.Corridors;
import gridstep.grid.DisjointSets;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Linear;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The paper's network connectedness constraints, and a feeder's radiality. */
public final class Connectedness {
    private Connectedness() {}

    /**
     * Single-commodity flow, −M z ≤ ρ ≤ M z and E ρ = c: a reference bus sends one unit to every other part of its
     * island, over closed branches. Buses that fixed branches join are one part. The paper's potentials ϑ are left out,
     * as a flow exists without them.
     */
    public static void require(Statuses statuses) {
        Network network = statuses.network();
        DisjointSets parts = network.components(Topology.withOpen(Arrays.stream(network.branches())
                .filter(branch -> statuses.isVariable(branch) || !statuses.mayClose(branch))
                .toArray()));
        Map<Integer, Set<Integer>> islands = new TreeMap<>();
        for (int bus : network.buses()) {
            islands.computeIfAbsent(network.islandReference(bus), reference -> new TreeSet<>())
                    .add(parts.find(bus));
        }
        islands.forEach((reference, island) -> {
            if (island.size() > 1) {
                join(statuses, parts, island, parts.find(reference));
            }
        });
    }

    /** A forest with one reference bus in each tree: connected, with one closed corridor for each other bus. */
    public static void requireRadial(Statuses statuses, Corridors corridors) {
        require(statuses);
        Linear.Sum closed = new Linear.Sum();
        for (int corridor : corridors.switchable()) {
            closed.add(statuses.anyClosed(corridors.circuits(corridor)));
        }
        statuses.program.equal(closed.total(), Linear.of(corridors.closedWhenRadial()));
    }

    /** One island's flow, which may pass through the parts of another. */
    private static void join(Statuses statuses, DisjointSets parts, Set<Integer> island, int source) {
        Network network = statuses.network();
        Map<Integer, Linear.Sum> received = new TreeMap<>();
        Map<Integer, Linear.Sum> links = new TreeMap<>();
        for (int part : island) {
            received.put(part, new Linear.Sum());
            links.put(part, new Linear.Sum());
        }
        int others = island.size() - 1;
        for (int index : network.branches()) {
            Branch branch = network.grid().branch(index);
            int from = parts.find(branch.from());
            int to = parts.find(branch.to());
            if (statuses.isVariable(index) && from != to) {
                Linear flow = statuses.onOffVariable(index, -others, others);
                for (int end : new int[] {from, to}) {
                    received.computeIfAbsent(end, key -> new Linear.Sum()).add(end == to ? 1 : -1, flow);
                    links.computeIfAbsent(end, key -> new Linear.Sum()).add(statuses.closed(index));
                }
            }
        }
        received.remove(source);
        received.forEach(
                (part, sum) -> statuses.program.equal(sum.total(), island.contains(part) ? Linear.ONE : Linear.ZERO));
        // Implied for binaries, but not for their relaxation.
        links.keySet().retainAll(island);
        links.values().forEach(sum -> statuses.program.atLeast(sum.total(), Linear.ONE));
    }
}
