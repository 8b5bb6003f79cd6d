package gridstep.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A network's ideal switches. Those that could join one another's buses, were they all closed, form a substation. */
public final class Switches {
    private final Grid grid;
    private final int[] references;
    private final int[] all;

    /** By bus, the switches that end there, and those of its substation in rising order. */
    private final int[][] incident;

    private final int[][] substations;

    /** The nodes of a network with no switch, which are its buses in every topology. */
    private final @Nullable Nodes unjoined;

    Switches(Grid grid, int[] usable, int[] references) {
        this.grid = grid;
        this.references = references;
        all = Arrays.stream(usable)
                .filter(index -> grid.branch(index).isSwitch())
                .toArray();
        incident = new int[grid.buses().size()][];
        Arrays.fill(incident, new int[0]);
        substations = incident.clone();
        DisjointSets joined = new DisjointSets(incident.length);
        for (int index : all) {
            Branch branch = grid.branch(index);
            incident[branch.from()] = appended(incident[branch.from()], index);
            incident[branch.to()] = appended(incident[branch.to()], index);
            joined.join(branch.from(), branch.to());
        }
        for (int index : all) {
            int root = joined.find(grid.branch(index).from());
            substations[root] = appended(substations[root], index);
        }
        Arrays.setAll(substations, bus -> substations[joined.find(bus)]);
        unjoined = all.length == 0 ? new Nodes(this, Topology.withOpen(), false) : null;
    }

    /** Whether a switch has no ratio, no phase shift and no shunts. One that has cannot be closed in any model. */
    public static boolean isPlain(Branch branch) {
        return branch.ratio() == 1
                && branch.shiftDeg() == 0
                && branch.charging() == 0
                && branch.shunts().equals(Branch.EndShunts.NONE);
    }

    /** @throws InputException unless the switch {@link #isPlain} */
    public static void requirePlain(Grid grid, int index) {
        if (!isPlain(grid.branch(index))) {
            throw new InputException(Words.capitalised(grid.branchName(index))
                    + " has zero impedance, like a switch, but also a tap, a phase shift or charging."
                    + " Take those off, or give it its reactance.");
        }
    }

    public boolean exist() {
        return all.length > 0;
    }

    public int[] all() {
        return all.clone();
    }

    /** The switches of a bus's substation, in rising order. The array is shared, and its buses all have the same one. */
    public int[] substationAt(int bus) {
        return substations[bus];
    }

    /** Σ |1 / x| of the lines that end in a bus's substation. */
    public double susceptanceAt(int bus) {
        return grid.branches().stream()
                .filter(line -> line.reactance() != 0
                        && (substations[line.from()] == substations[bus] || substations[line.to()] == substations[bus]))
                .mapToDouble(line -> Math.abs(line.dcSusceptance()))
                .sum();
    }

    /** Whether one substation has two reference buses. */
    public boolean mayJoinReferences() {
        return Arrays.stream(references)
                        .filter(bus -> substations[bus].length > 0)
                        .map(bus -> substations[bus][0])
                        .distinct()
                        .count()
                < Arrays.stream(references)
                        .filter(bus -> substations[bus].length > 0)
                        .count();
    }

    /** The topology with the same switches open and everything else closed: equal for two that have the same nodes. */
    public Topology positions(Topology topology) {
        return Topology.withOpen(Arrays.stream(all).filter(topology::isOpen).toArray());
    }

    /** Whether a switch is open in one topology and closed in the other. */
    public boolean differ(Topology one, Topology other) {
        for (int index : all) {
            if (one.isOpen(index) != other.isOpen(index)) {
                return true;
            }
        }
        return false;
    }

    /** @throws InputException if a closed switch is not plain */
    public Nodes nodes(Topology topology) {
        return unjoined == null ? new Nodes(this, topology, false) : unjoined;
    }

    Grid grid() {
        return grid;
    }

    int[] references() {
        return references;
    }

    int[] incident(int bus) {
        return incident[bus];
    }

    private static int[] appended(int[] list, int last) {
        int[] longer = Arrays.copyOf(list, list.length + 1);
        longer[list.length] = last;
        return longer;
    }
}
