package gridstep.grid;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A topology hung from its substations. One instance is filled again and again, on one thread. */
public final class SpanningTree {
    /** The buses, each after the one that feeds it; the substations first. */
    public final int[] order;

    /** By bus, the branch that feeds it and the bus at its other end; −1 at a substation. */
    public final int[] feed;

    public final int[] parent;
    public final int substations;

    private final int[] from;
    private final int[] to;
    private final int[][] incident;
    private final int[] depth;

    public SpanningTree(Network network) {
        this(network, network.references());
    }

    /** @param roots the buses that stand for the substations */
    SpanningTree(Network network, int[] roots) {
        Grid grid = network.grid();
        int buses = grid.buses().size();
        from = grid.branches().stream().mapToInt(Branch::from).toArray();
        to = grid.branches().stream().mapToInt(Branch::to).toArray();
        incident = new int[buses][0];
        for (int branch : network.branches()) {
            for (int end : new int[] {from[branch], to[branch]}) {
                incident[end] = IntStream.concat(Arrays.stream(incident[end]), IntStream.of(branch))
                        .toArray();
            }
        }
        substations = roots.length;
        order = Arrays.copyOf(roots, network.buses().length);
        feed = new int[buses];
        parent = new int[buses];
        depth = new int[buses];
    }

    /** Walks a connected topology breadth first. Returns a closed branch that the tree leaves out, or −1 if it is radial. */
    public int fill(Topology topology) {
        Arrays.fill(depth, -1);
        for (int i = 0; i < substations; i++) {
            depth[order[i]] = 0;
            feed[order[i]] = -1;
            parent[order[i]] = -1;
        }
        int spare = -1;
        for (int next = 0, reached = substations; next < reached; next++) {
            int bus = order[next];
            for (int branch : incident[bus]) {
                if (branch == feed[bus] || topology.isOpen(branch)) {
                    continue;
                }
                int other = from[branch] + to[branch] - bus;
                if (depth[other] < 0) {
                    depth[other] = depth[bus] + 1;
                    feed[other] = branch;
                    parent[other] = bus;
                    order[reached++] = other;
                } else if (spare < 0) {
                    spare = branch;
                }
            }
        }
        return spare;
    }

    /**
     * The loop that a branch outside the tree closes, which may run through two substations. It is given as the buses whose
     * feeds are on it: those on the branch's from side as they are, those on its to side as {@code ~bus}.
     */
    public int[] loop(int branch) {
        int near = from[branch];
        int far = to[branch];
        int[] buses = new int[depth[near] + depth[far]];
        int size = 0;
        while (near != far && depth[near] + depth[far] > 0) {
            if (depth[near] >= depth[far]) {
                buses[size++] = near;
                near = parent[near];
            } else {
                buses[size++] = ~far;
                far = parent[far];
            }
        }
        return Arrays.copyOf(buses, size);
    }

    /** The tree's branches on that loop. */
    public int[] loopBranches(int branch) {
        int[] loop = loop(branch);
        Arrays.setAll(loop, i -> feed[Math.max(loop[i], ~loop[i])]);
        return loop;
    }

    /** Turns a quantity by bus into its total over each bus and all that it feeds. */
    public void accumulate(double[] byBus) {
        for (int i = order.length - 1; i >= substations; i--) {
            byBus[parent[order[i]]] += byBus[order[i]];
        }
    }
}
