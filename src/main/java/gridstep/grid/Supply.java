package gridstep.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which buses are supplied during a move. One that is supplied at both ends stays so, one that is dead at both ends stays
 * so, and each of the others changes once. An instance serves one thread.
 */
public final class Supply {
    private static final int[] NO_BUSES = {};

    private final Network whole;
    private final BitSet atStart;
    private final BitSet atTarget;
    private final boolean fixedReferences;
    private final boolean constant;
    private final Map<Object, Network> networks;

    private Supply(Network whole, BitSet atStart, BitSet atTarget, Map<Object, Network> networks) {
        this.whole = whole;
        this.atStart = atStart;
        this.atTarget = atTarget;
        this.networks = networks;
        fixedReferences = whole.linkTies().length == 0;
        constant = fixedReferences && atStart.equals(atTarget) && atStart.cardinality() == whole.buses().length;
    }

    /** Every bus of the network is supplied at both ends. */
    public static Supply of(Network whole) {
        BitSet all = new BitSet();
        Arrays.stream(whole.buses()).forEach(all::set);
        return new Supply(whole, all, all, new HashMap<>());
    }

    /** The network of every bus that some topology would supply. */
    public static Network whole(Network atStart) {
        return new Network(withStatuses(atStart.grid(), Topology.withOpen()), atStart.start(), atStart.isFeeder());
    }

    /** The network of the buses that a topology supplies. */
    public static Network suppliedBy(Topology topology, Grid grid, boolean asFeeder) {
        return new Network(withStatuses(grid, topology), topology, asFeeder);
    }

    /** The supply of a move between two topologies of the same network. */
    public Supply between(Topology start, Topology target) {
        return new Supply(whole, supplied(start), supplied(target), networks);
    }

    /** Whether every bus of the network is supplied throughout, and from the same reference buses. */
    public boolean isConstant() {
        return constant;
    }

    /** The network of the buses that a topology supplies, for a topology that keeps this rule. */
    public Network at(Topology topology) {
        if (constant) {
            return whole;
        }
        // A network keeps its own islands in one piece, so with several, the supplied buses alone do not identify it.
        boolean oneIsland = fixedReferences && (whole.isFeeder() || whole.references().length == 1);
        return networks.computeIfAbsent(
                oneIsland ? supplied(topology) : topology, key -> suppliedBy(topology, whole.grid(), whole.isFeeder()));
    }

    /** The buses that are supplied at both ends, and that a topology cuts off. */
    public int[] cutOff(Topology topology) {
        int[] all = whole.cutOff(topology);
        return constant
                ? all
                : Arrays.stream(all)
                        .filter(bus -> atStart.get(bus) && atTarget.get(bus))
                        .toArray();
    }

    /** The buses that are dead at both ends, and that a topology supplies. */
    public int[] energised(Topology topology) {
        return constant
                ? NO_BUSES
                : supplied(topology).stream()
                        .filter(bus -> !atStart.get(bus) && !atTarget.get(bus))
                        .toArray();
    }

    /** Of the buses that are supplied at one end only, those that a topology has as the target has them. */
    public BitSet changed(Topology topology) {
        BitSet changed = constant ? new BitSet() : supplied(topology);
        if (!constant) {
            changed.xor(atStart);
        }
        return changed;
    }

    /** The buses that one more action changes back: restored and then cut off, or isolated and then supplied. */
    public int[] undone(Topology before, Topology after) {
        BitSet undone = changed(before);
        undone.andNot(changed(after));
        return undone.stream().toArray();
    }

    public boolean isSuppliedAtTarget(int bus) {
        return atTarget.get(bus);
    }

    private BitSet supplied(Topology topology) {
        BitSet supplied = new BitSet();
        Arrays.stream(whole.buses()).forEach(supplied::set);
        Arrays.stream(whole.unsupplied(topology)).forEach(supplied::clear);
        return supplied;
    }

    private static Grid withStatuses(Grid grid, Topology topology) {
        return grid.withBranches(IntStream.range(0, grid.branches().size())
                .mapToObj(index -> grid.branch(index).withClosed(topology.isClosed(index)))
                .toList());
    }
}
