package gridstep.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is on a bus's second busbar. All are indices, and the lists are in rising order.
 *
 * @param load with the bus's shunt
 * @param transfers how the case's own switchgear makes it; null for the double busbar that any other bus is taken to have
 */
public record Split(
        int bus,
        List<Integer> branches,
        List<Integer> generators,
        boolean load,
        @Nullable Transfers transfers) {

    /** The feeders that change busbar in real switchgear, before one of the case's own couplers opens. */
    public interface Transfers {
        /** Its index among the branches. */
        int coupler();

        /** Their identifiers, in rising order. */
        List<String> feeders();

        /** The grid with the same rows, and the feeders on their new buses. */
        Grid applyTo(Grid grid);
    }

    public Split {
        branches = branches.stream().distinct().sorted().toList();
        generators = generators.stream().distinct().sorted().toList();
    }

    public Split(int bus, List<Integer> branches, List<Integer> generators, boolean load) {
        this(bus, branches, generators, load, null);
    }

    /** Those that add rows to the grid. */
    public static List<Split> withRows(List<Split> splits) {
        return splits.stream().filter(split -> split.transfers == null).toList();
    }

    /** The coupler of each, in the grid that {@link #applyAll} makes of one with so many branches. */
    public static int[] couplers(List<Split> splits, int branches) {
        return splits.stream()
                .mapToInt(split -> split.transfers == null
                        ? branches + withRows(splits).indexOf(split)
                        : split.transfers.coupler())
                .toArray();
    }

    /**
     * The grid with two more rows: the second busbar, and a closed ideal coupler from the first to the second. Its flows are
     * as before, and opening the coupler makes the split. Both busbars have the bus's number. Real switchgear needs no
     * further rows.
     */
    public Grid applyTo(Grid grid) {
        if (transfers != null) {
            return transfers.applyTo(grid);
        }
        int second = grid.buses().size();
        Bus whole = grid.bus(bus);
        Bus bare = whole.withLoad(0, 0).withShunt(0, 0);
        boolean takesReference = takesReference(grid);
        Bus.Type type = whole.type() == Bus.Type.REFERENCE ? Bus.Type.GENERATOR : whole.type();
        String name = whole.label().text();
        List<Bus> buses = new ArrayList<>(grid.buses());
        buses.set(bus, (load ? bare : whole).withType(takesReference ? type : whole.type()));
        buses.add((load ? whole : bare)
                .withType(takesReference ? Bus.Type.REFERENCE : type)
                .renamed(whole.number(), new Label("", (name.isEmpty() ? "" : name + ", ") + "second busbar")));
        List<Branch> lines = new ArrayList<>(grid.branches());
        for (int index : branches) {
            Branch branch = lines.get(index);
            lines.set(
                    index,
                    branch.from() == bus
                            ? branch.withEnds(second, branch.to())
                            : branch.withEnds(branch.from(), second));
        }
        lines.add(Branch.idealSwitch(bus, second, true, new Label("", "coupler of bus " + whole.number())));
        List<Generator> units = new ArrayList<>(grid.generators());
        generators.forEach(index -> units.set(index, units.get(index).withBus(second)));
        return grid.withBuses(buses).withBranches(lines).withGenerators(units);
    }

    /** @throws InputException if a branch or a generator is not at the bus */
    public void requireOwnFeeders(Grid grid) {
        for (int index : branches) {
            if (index >= grid.branches().size()
                    || (grid.branch(index).from() == bus) == (grid.branch(index).to() == bus)) {
                throw new InputException("branch " + (index + 1) + " does not end at " + grid.busName(bus) + ".");
            }
        }
        for (int unit : generators) {
            if (unit >= grid.generatorRows() || grid.generator(unit).bus() != bus) {
                throw new InputException("generator " + (unit + 1) + " is not at " + grid.busName(bus) + ".");
            }
        }
    }

    /** The same for several, of different buses. Their rows follow in this order. */
    public static Grid applyAll(List<Split> splits, Grid grid) {
        Grid expanded = grid;
        for (Split split : splits) {
            expanded = split.applyTo(expanded);
        }
        return expanded;
    }

    /** The network of that grid. */
    public static Network applyAll(List<Split> splits, Network network) {
        return new Network(applyAll(splits, network.grid()), network.start(), network.isFeeder());
    }

    /** The reference follows its generators, if all that take up the imbalance move. */
    private boolean takesReference(Grid grid) {
        if (generators.isEmpty()) {
            return false;
        }
        Sources sources = new Sources(grid);
        return Arrays.binarySearch(sources.givenReferences(), bus) >= 0
                && IntStream.range(0, grid.generators().size())
                        .filter(index -> grid.generator(index).bus() == bus
                                && sources.isAvailable(index)
                                && sources.leads(index))
                        .allMatch(generators::contains);
    }
}
