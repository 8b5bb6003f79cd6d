package gridstep.transition.search;

import gridstep.grid.Topology;
import gridstep.transition.Batch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Every way to take a fixed set of actions. Each branch is a chain of one or more operations, and a node says how far
 * each chain has come, as a mixed-radix number: 0 is the start, and the last node is the end. A batch advances some
 * chains by one, so it leads to a higher node. Sets of chains are bit masks, and a node's <em>corner</em> is the mask of
 * the chains that differ from the start, which names its topology.
 */
final class Lattice {
    /** Beyond this many nodes, the tables would not fit a modest heap, nor the search any time limit. */
    private static final long MOST_NODES = 1 << 21;

    private final FlowCache flows;
    private final Topology start;
    private final int[] branches;
    private final Batch all;
    private final int[] operations;
    private final int[] strides;
    private final int openAtStart;
    private final int ownCorners;
    private final FlowSummary[] corners;

    /**
     * @param actions the branches that operate, each as often as it does
     * @param last whether no later lattice contains this one, so that its own topologies need not be remembered
     */
    Lattice(FlowCache flows, Topology start, int[] actions, boolean last) {
        this.flows = flows;
        this.start = start;
        int[] sorted = actions.clone();
        Arrays.sort(sorted);
        branches = Arrays.stream(sorted).distinct().toArray();
        all = Batch.of(branches);
        operations = new int[branches.length];
        for (int branch : sorted) {
            operations[Arrays.binarySearch(branches, branch)]++;
        }
        strides = new int[branches.length + 1];
        strides[0] = 1;
        int open = 0;
        int detours = 0;
        for (int chain = 0; chain < branches.length; chain++) {
            strides[chain + 1] = strides[chain] * (operations[chain] + 1);
            open |= start.isOpen(branches[chain]) ? 1 << chain : 0;
            detours |= operations[chain] % 2 == 0 ? 1 << chain : 0;
        }
        openAtStart = open;
        boolean distinctDetours = Arrays.stream(operations).allMatch(count -> count <= 2);
        ownCorners = last && distinctDetours ? detours : 0;
        corners = new FlowSummary[1 << branches.length];
    }

    /** Whether the tables of so many necessary actions and detours, in so many layers, are small enough. */
    static boolean fits(int necessary, int detours, int layers) {
        return Math.pow(2, necessary) * Math.pow(3, detours) * layers <= MOST_NODES;
    }

    FlowCache flows() {
        return flows;
    }

    int chains() {
        return branches.length;
    }

    int actions() {
        return Arrays.stream(operations).sum();
    }

    int stride(int chain) {
        return strides[chain];
    }

    int end() {
        return strides[branches.length] - 1;
    }

    int corner(int node) {
        int corner = 0;
        for (int chain = 0; chain < branches.length; chain++) {
            corner |= (progress(node, chain) & 1) << chain;
        }
        return corner;
    }

    /** The chains that can go a step on from a node, or a step back. */
    int movable(int node, boolean forward) {
        int movable = 0;
        for (int chain = 0; chain < branches.length; chain++) {
            movable |= progress(node, chain) != (forward ? operations[chain] : 0) ? 1 << chain : 0;
        }
        return movable;
    }

    /** The chains whose branches are open at a corner. */
    int open(int corner) {
        return corner ^ openAtStart;
    }

    FlowSummary summary(int corner) {
        FlowSummary summary = corners[corner];
        if (summary == null) {
            summary = flows.at(topology(corner), ownCorners == 0 || (corner & ownCorners) != ownCorners);
            corners[corner] = summary;
        }
        return summary;
    }

    /** Whether the grid may rest at a corner, as far as {@code securePath} goes. */
    boolean isSecure(int corner) {
        return flows.transition().security().watchedCount() == 0 || flows.isSecure(topology(corner));
    }

    /** The chains that may not close from a corner. */
    int tooWide(int corner) {
        int chains = 0;
        for (int branch : summary(corner).tooWide()) {
            int chain = Arrays.binarySearch(branches, branch);
            chains |= chain >= 0 ? 1 << chain : 0;
        }
        return chains;
    }

    Topology topology(int corner) {
        return start.switched(all.subset(corner));
    }

    Batch batch(int chains) {
        return Batch.of(all.subset(chains));
    }

    /** The chains for which the same agent is responsible as for each chain. */
    int[] sameAgent() {
        var agents = flows.transition().problem().rules().agents();
        return IntStream.range(0, branches.length)
                .map(chain -> IntStream.range(0, branches.length)
                        .filter(other -> agents.owner(branches[other]) == agents.owner(branches[chain]))
                        .map(other -> 1 << other)
                        .sum())
                .toArray();
    }

    private int progress(int node, int chain) {
        return node / strides[chain] % (operations[chain] + 1);
    }
}
