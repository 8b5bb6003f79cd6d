package gridstep.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The electrical nodes of one topology: the sets of buses that closed ideal switches join. Each has a spanning tree of
 * switches, whose root is a reference bus if it has one.
 *
 * <p>A switch's flow follows from the balance at the buses. Round a loop of switches that leaves it open, and the flows are
 * then those of least Σ flow², as if all switches had the same vanishing impedance.
 */
public final class Nodes {
    private static final double SAME_ANGLE_DEG = 1e-9;

    private final Grid grid;
    private final int[] root;

    /** By bus, the switch that leads to its root, or −1. */
    private final int[] upward;

    /** The buses that are not roots, each after its parent. */
    private final int[] order;

    private final int[] chords;
    private final List<Loop> loops = new ArrayList<>();
    private final Nodes forActivePower;
    private final boolean shortsReferences;

    /** A unit flow round loops of one substation, by its switches. The loops are orthonormal. */
    private record Loop(int[] switches, double[] flows) {}

    /** @param grounded whether every reference bus is a root, so that a path between two counts as a loop */
    Nodes(Switches switches, Topology topology, boolean grounded) {
        grid = switches.grid();
        root = new int[grid.buses().size()];
        upward = new int[root.length];
        Arrays.fill(root, -1);
        Arrays.fill(upward, -1);
        order = span(switches, topology, grounded);
        int[] closed = Arrays.stream(switches.all()).filter(topology::isClosed).toArray();
        Arrays.stream(closed).forEach(index -> Switches.requirePlain(grid, index));
        chords = Arrays.stream(closed).filter(index -> !isInTree(index)).toArray();
        Arrays.stream(chords)
                .forEach(chord ->
                        addLoop(chord, switches.substationAt(grid.branch(chord).from())));
        int[] joined = Arrays.stream(switches.references())
                .filter(bus -> root[bus] != bus)
                .toArray();
        forActivePower = joined.length == 0 ? this : new Nodes(switches, topology, true);
        shortsReferences = Arrays.stream(joined)
                .anyMatch(bus ->
                        Math.abs(grid.bus(bus).angleDeg() - grid.bus(root[bus]).angleDeg()) > SAME_ANGLE_DEG);
    }

    /** The bus that stands for a bus's node. */
    public int root(int bus) {
        return root[bus];
    }

    /** Whether any switch is closed. */
    public boolean joinsBuses() {
        return order.length + chords.length > 0;
    }

    /** Whether two reference buses that hold different angles are one node, so that there is no power flow. */
    public boolean shortsReferences() {
        return shortsReferences;
    }

    /** The same trees, but cut between reference buses, as each takes up the active power that is nearest to it. */
    public Nodes forActivePower() {
        return forActivePower;
    }

    /** The closed switches outside the trees. Opening them all changes no node. */
    public int[] chords() {
        return chords.clone();
    }

    /** The switches of the trees. */
    public int[] trees() {
        return Arrays.stream(order).map(bus -> upward[bus]).toArray();
    }

    /** The closed switches that lie on a loop of closed switches. */
    public BitSet onLoops() {
        BitSet found = new BitSet();
        for (Loop loop : loops) {
            for (int i = 0; i < loop.switches.length; i++) {
                if (loop.flows[i] != 0) {
                    found.set(loop.switches[i]);
                }
            }
        }
        return found;
    }

    /**
     * Sets the flow of each closed switch, from its from bus to its to bus.
     *
     * @param surplus by bus, what the switches have to carry away. A root takes up what is left. It is overwritten.
     * @param flows by branch
     */
    public void balance(double[] surplus, double[] flows) {
        for (int place = order.length - 1; place >= 0; place--) {
            int bus = order[place];
            flows[upward[bus]] = sign(bus) * surplus[bus];
            surplus[parent(bus)] += surplus[bus];
        }
        for (int chord : chords) {
            flows[chord] = 0;
        }
        removeCirculation(flows);
    }

    /**
     * The transpose of {@link #balance}: by bus, the derivative of Σ weight · flow over the closed switches by its surplus.
     *
     * @param weights by branch
     */
    public double[] sensitivities(double[] weights) {
        double[] projected = weights.clone();
        removeCirculation(projected);
        double[] byBus = new double[root.length];
        for (int bus : order) {
            byBus[bus] = byBus[parent(bus)] + sign(bus) * projected[upward[bus]];
        }
        return byBus;
    }

    /** A breadth-first search from each root in turn. */
    private int[] span(Switches switches, Topology topology, boolean grounded) {
        int[] references = switches.references();
        for (int i = 0; grounded && i < references.length; i++) {
            root[references[i]] = references[i];
        }
        int[] reached = new int[root.length];
        int size = 0;
        for (int i = 0; i < references.length + root.length; i++) {
            boolean reference = i < references.length;
            int first = reference ? references[i] : i - references.length;
            if (root[first] < 0 || (grounded && reference)) {
                root[first] = first;
                int next = size;
                size = reach(switches, topology, first, reached, size);
                while (next < size) {
                    size = reach(switches, topology, reached[next++], reached, size);
                }
            }
        }
        return Arrays.copyOf(reached, size);
    }

    /** Appends a bus's new neighbours, and returns the new size. */
    private int reach(Switches switches, Topology topology, int bus, int[] reached, int size) {
        int next = size;
        for (int index : switches.incident(bus)) {
            int other = grid.branch(index).otherEnd(bus);
            if (topology.isClosed(index) && root[other] < 0) {
                root[other] = root[bus];
                upward[other] = index;
                reached[next++] = other;
            }
        }
        return next;
    }

    /** A chord's fundamental cycle, made orthogonal to its substation's earlier ones by the Gram-Schmidt process. */
    private void addLoop(int chord, int[] substation) {
        double[] flows = new double[substation.length];
        flows[Arrays.binarySearch(substation, chord)] = 1;
        for (int bus = grid.branch(chord).to(); upward[bus] >= 0; bus = parent(bus)) {
            flows[Arrays.binarySearch(substation, upward[bus])] += sign(bus);
        }
        for (int bus = grid.branch(chord).from(); upward[bus] >= 0; bus = parent(bus)) {
            flows[Arrays.binarySearch(substation, upward[bus])] -= sign(bus);
        }
        for (Loop earlier : loops) {
            if (earlier.switches[0] == substation[0]) {
                double shared = dot(earlier.flows, flows);
                Arrays.setAll(flows, i -> flows[i] - shared * earlier.flows[i]);
            }
        }
        double length = Math.sqrt(dot(flows, flows));
        Arrays.setAll(flows, i -> flows[i] / length);
        loops.add(new Loop(substation, flows));
    }

    private void removeCirculation(double[] byBranch) {
        for (Loop loop : loops) {
            double circulating = 0;
            for (int i = 0; i < loop.switches.length; i++) {
                circulating += loop.flows[i] * byBranch[loop.switches[i]];
            }
            for (int i = 0; i < loop.switches.length; i++) {
                byBranch[loop.switches[i]] -= circulating * loop.flows[i];
            }
        }
    }

    private boolean isInTree(int index) {
        return upward[grid.branch(index).from()] == index
                || upward[grid.branch(index).to()] == index;
    }

    private int parent(int bus) {
        return grid.branch(upward[bus]).otherEnd(bus);
    }

    /** +1 if the way to the root is the direction of the switch. */
    private int sign(int bus) {
        return grid.branch(upward[bus]).from() == bus ? 1 : -1;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
