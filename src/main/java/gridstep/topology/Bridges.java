package gridstep.topology;

import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.BitSet;

/** The branches whose loss would cut a bus off. */
final class Bridges {
    private Bridges() {}

    /** Of a connected topology: the branches of a spanning tree that lie on no loop. */
    static BitSet of(Network network, Topology topology) {
        RadialTree tree = new RadialTree(network);
        tree.fill(topology);
        BitSet inTree = new BitSet();
        Arrays.stream(tree.order, tree.substations, tree.order.length).forEach(bus -> inTree.set(tree.feed[bus]));
        BitSet bridges = (BitSet) inTree.clone();
        for (int branch : network.branches()) {
            if (topology.isClosed(branch) && !inTree.get(branch)) {
                Arrays.stream(tree.loopBranches(branch)).forEach(bridges::clear);
            }
        }
        return bridges;
    }
}
