package gridstep.grid;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A breadth-first spanning forest, rooted at the substations. One instance is refilled for each topology, on one thread. */
public final class SpanningTree {
    /** The buses, each after the one that feeds it; the substations first. */
    private final int[] order;

    /** By bus, the branch that feeds it and the bus at its other end; −1 at a substation. */
    private final int[] parentBranch;

    private final int[] parent;
    private final int substations;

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
        parentBranch = new int[buses];
        parent = new int[buses];
        depth = new int[buses];
    }

    /** Spans a connected topology. Returns a chord, a closed branch outside the tree, or −1 if the topology is radial. */
    public int fill(Topology topology) {
        Arrays.fill(depth, -1);
        for (int i = 0; i < substations; i++) {
            depth[order[i]] = 0;
            parentBranch[order[i]] = -1;
            parent[order[i]] = -1;
        }
        int chord = -1;
        for (int next = 0, reached = substations; next < reached; next++) {
            int bus = order[next];
            for (int branch : incident[bus]) {
                if (branch == parentBranch[bus] || topology.isOpen(branch)) {
                    continue;
                }
                int other = from[branch] + to[branch] - bus;
                if (depth[other] < 0) {
                    depth[other] = depth[bus] + 1;
                    parentBranch[other] = branch;
                    parent[other] = bus;
                    order[reached++] = other;
                } else if (chord < 0) {
                    chord = branch;
                }
            }
        }
        return chord;
    }

    /**
     * The fundamental cycle of a chord, which may run through two substations. It is given as the buses whose parent
     * branches are on it: those on the chord's from side as they are, those on its to side as {@code ~bus}.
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
        Arrays.setAll(loop, i -> parentBranch[Math.max(loop[i], ~loop[i])]);
        return loop;
    }

    /** Turns a quantity by bus into its total over each bus and all that it feeds. */
    public void accumulate(double[] byBus) {
        for (int i = order.length - 1; i >= substations; i--) {
            byBus[parent[order[i]]] += byBus[order[i]];
        }
    }

    /** How many buses the tree spans. */
    public int size() {
        return order.length;
    }

    /** How many of the first places hold a substation. */
    public int substations() {
        return substations;
    }

    /** The bus at a place of the breadth-first order, in which each comes after its parent. */
    public int bus(int place) {
        return order[place];
    }

    public int parent(int bus) {
        return parent[bus];
    }

    public int parentBranch(int bus) {
        return parentBranch[bus];
    }
}
