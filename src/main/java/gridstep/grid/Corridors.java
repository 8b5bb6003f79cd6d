package gridstep.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A feeder's branches, grouped by the pair of buses that they join. A corridor is closed while any of its circuits is,
 * and its first circuit stands for it. A topology is radial if its corridors form a forest, but for loops in which no
 * corridor can be opened.
 */
public final class Corridors {
    private final Network network;
    /** By branch, those of its corridor that are closed or may close, the fixed ones first; empty if it stays open. */
    private final int[][] circuits;

    private final BitSet switchable = new BitSet();
    /** One fixed corridor of each loop of fixed corridors. */
    private final BitSet chords = new BitSet();
    /** The corridors that are not simply a branch: chords, and those with several circuits. */
    private final int[] composite;

    /** A series impedance, per unit. */
    public record Impedance(double resistance, double reactance) {
        public Impedance parallelTo(Impedance other) {
            double r = resistance + other.resistance;
            double x = reactance + other.reactance;
            double real = resistance * other.resistance - reactance * other.reactance;
            double imaginary = resistance * other.reactance + reactance * other.resistance;
            double squared = r * r + x * x;
            return squared == 0
                    ? this
                    : new Impedance((real * r + imaginary * x) / squared, (imaginary * r - real * x) / squared);
        }
    }

    /** @param base gives the statuses of the branches that are not switchable */
    public Corridors(Network network, Topology base, int[] switchableBranches) {
        this.network = network;
        Arrays.stream(switchableBranches).forEach(switchable::set);
        Grid grid = network.grid();
        Map<Long, List<Integer>> byBuses = new LinkedHashMap<>();
        IntStream fixed =
                Arrays.stream(network.branches()).filter(branch -> base.isClosed(branch) && !switchable.get(branch));
        IntStream.concat(fixed, switchable.stream())
                .forEach(branch -> byBuses.computeIfAbsent(grid.branch(branch).corridor(), key -> new ArrayList<>())
                        .add(branch));
        circuits = new int[grid.branches().size()][0];
        DisjointSets joined = network.islands(Topology.withOpen(network.branches()));
        for (List<Integer> corridor : byBuses.values()) {
            int[] members = corridor.stream().mapToInt(Integer::intValue).toArray();
            corridor.forEach(branch -> circuits[branch] = members);
            Branch first = grid.branch(members[0]);
            chords.set(members[0], !switchable.get(members[0]) && !joined.join(first.from(), first.to()));
        }
        composite = all().filter(corridor -> chords.get(corridor) || circuits[corridor].length > 1)
                .toArray();
    }

    /** The corridors that can be open: all their circuits are switchable. */
    public int[] switchable() {
        return all().filter(switchable::get).toArray();
    }

    /** How many of those a radial topology closes. */
    public int closedWhenRadial() {
        long fixed = all().filter(corridor -> !switchable.get(corridor) && !chords.get(corridor))
                .count();
        return network.buses().length - network.references().length - (int) fixed;
    }

    /** The most branches that a radial topology can close. */
    public int mostInService() {
        int further = Arrays.stream(composite)
                .map(corridor -> circuits[corridor].length - (chords.get(corridor) ? 0 : 1))
                .sum();
        return network.buses().length - network.references().length + further;
    }

    /** The switchable branches that have another in parallel. */
    public int[] parallel() {
        return switchable.stream().filter(branch -> circuits[branch].length > 1).toArray();
    }

    /** The circuits of a branch's corridor. The array is shared, so the caller must not change it. */
    public int[] circuits(int branch) {
        return circuits[branch];
    }

    /** Those that a topology closes. */
    public int[] closedCircuits(Topology topology, int branch) {
        return Arrays.stream(circuits[branch]).filter(topology::isClosed).toArray();
    }

    public boolean hasFixedLoop() {
        return !chords.isEmpty();
    }

    /** Whether the circuits of a branch's corridor have one ratio and one shift, so that no current circulates in it. */
    public boolean isMatched(int branch) {
        Branch own = network.grid().branch(branch);
        return Arrays.stream(circuits[branch])
                .mapToObj(network.grid()::branch)
                .allMatch(other -> other.from() == own.from()
                        ? other.ratio() == own.ratio() && other.shiftDeg() == own.shiftDeg()
                        : other.ratio() == 1 && own.ratio() == 1 && other.shiftDeg() == -own.shiftDeg());
    }

    /** Of the circuits that a topology closes in a branch's corridor, which must be closed. */
    public Impedance impedance(Topology topology, int branch) {
        return Arrays.stream(closedCircuits(topology, branch))
                .mapToObj(network.grid()::branch)
                .map(circuit -> new Impedance(circuit.resistance(), circuit.reactance()))
                .reduce(Impedance::parallelTo)
                .orElseThrow();
    }

    public boolean isRadial(Topology topology) {
        return loops(topology) == 0 && network.isConnected(topology);
    }

    /** How many corridors must open to make a connected topology radial. */
    public int loops(Topology topology) {
        long closed = Arrays.stream(network.branches())
                .filter(reduced(topology)::isClosed)
                .count();
        return (int) closed - network.buses().length + network.references().length;
    }

    /** The topology with one branch for each closed corridor, and no chords. It is a forest if the topology is radial. */
    public Topology reduced(Topology topology) {
        Topology reduced = topology;
        for (int corridor : composite) {
            int[] closed = closedCircuits(topology, corridor);
            reduced = reduced.switched(closed);
            reduced = closed.length == 0 || chords.get(corridor) ? reduced : reduced.switched(corridor);
        }
        return reduced;
    }

    /** The topology with the most closed circuits among those that reduce to this one. */
    public Topology expanded(Topology reduced) {
        Topology expanded = reduced;
        for (int corridor : composite) {
            if (reduced.isClosed(corridor) || chords.get(corridor)) {
                expanded = expanded.switched(Arrays.stream(circuits[corridor])
                        .filter(reduced::isOpen)
                        .toArray());
            }
        }
        return expanded;
    }

    private IntStream all() {
        return IntStream.range(0, circuits.length)
                .filter(branch -> circuits[branch].length > 0 && circuits[branch][0] == branch);
    }
}
