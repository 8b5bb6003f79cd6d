package gridstep.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** The branches whose loss would leave the grid not connected. */
public final class Bridges {
    private Bridges() {}

    /** Of a connected topology: the branches of a spanning tree that lie on no loop. */
    public static BitSet of(Network network, Topology topology) {
        SpanningTree tree = new SpanningTree(network, roots(network, topology));
        tree.fill(topology);
        BitSet inTree = new BitSet();
        for (int place = tree.substations(); place < tree.size(); place++) {
            inTree.set(tree.parentBranch(tree.bus(place)));
        }
        BitSet bridges = (BitSet) inTree.clone();
        for (int branch : network.branches()) {
            if (topology.isClosed(branch) && !inTree.get(branch)) {
                Arrays.stream(tree.loopBranches(branch)).forEach(bridges::clear);
            }
        }
        // A tie between two islands of the start is on no loop, and yet neither may need it.
        bridges.stream()
                .filter(branch -> isTie(network, branch) && network.isConnected(topology.switched(branch)))
                .boxed()
                .toList()
                .forEach(bridges::clear);
        return bridges;
    }

    /** A path between two roots counts as a loop, so outside a feeder each component has only one. */
    private static int[] roots(Network network, Topology topology) {
        DisjointSets components = network.components(topology);
        Set<Integer> rooted = new HashSet<>();
        return Arrays.stream(network.references())
                .filter(bus -> network.isFeeder() || rooted.add(components.find(bus)))
                .toArray();
    }

    private static boolean isTie(Network network, int index) {
        Branch branch = network.grid().branch(index);
        return network.islandReference(branch.from()) != network.islandReference(branch.to());
    }
}
