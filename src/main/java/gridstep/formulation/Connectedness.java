package gridstep.formulation;

import gridstep.grid.Branch;
import gridstep.grid.DisjointSets;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The paper's network connectedness constraints, and a feeder's radiality. */
public final class Connectedness {
    private Connectedness() {}

    /**
     * −M z ≤ ρ ≤ M z and E ρ = c: the reference buses send one unit to every other part of the grid, over closed branches.
     * Buses that fixed branches join are one part. The paper's potentials ϑ are left out, as a flow exists without them.
     */
    public static void require(Statuses statuses) {
        Network network = statuses.network();
        Program program = statuses.program;
        DisjointSets parts = network.islands(Topology.withOpen(Arrays.stream(network.branches())
                .filter(branch -> statuses.isVariable(branch) || !statuses.mayClose(branch))
                .toArray()));
        Map<Integer, Linear.Sum> received = new TreeMap<>();
        Map<Integer, Linear.Sum> links = new TreeMap<>();
        for (int bus : network.buses()) {
            received.putIfAbsent(parts.find(bus), new Linear.Sum());
            links.putIfAbsent(parts.find(bus), new Linear.Sum());
        }
        int others = received.size() - 1;
        for (int index : network.branches()) {
            Branch branch = network.grid().branch(index);
            int from = parts.find(branch.from());
            int to = parts.find(branch.to());
            if (statuses.isVariable(index) && from != to) {
                Linear flow = statuses.gated(index, -others, others);
                for (int end : new int[] {from, to}) {
                    received.computeIfAbsent(end, key -> new Linear.Sum()).add(end == to ? 1 : -1, flow);
                    links.computeIfAbsent(end, key -> new Linear.Sum()).add(statuses.closed(index));
                }
            }
        }
        received.remove(parts.find(network.references()[0]));
        received.values().forEach(sum -> program.equal(sum.total(), Linear.ONE));
        if (others > 0) {
            // Implied for binaries, but not for their relaxation.
            links.values().forEach(sum -> program.atLeast(sum.total(), Linear.ONE));
        }
    }

    /** A forest with one reference bus in each tree: connected, with one closed branch for each other bus. */
    public static void requireRadial(Statuses statuses) {
        Network network = statuses.network();
        require(statuses);
        statuses.program.equal(statuses.inService(), Linear.of(network.buses().length - network.references().length));
    }
}
