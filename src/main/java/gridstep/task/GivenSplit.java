package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.grid.switching.SwitchgearSplit;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bus that is split, as requests and results give it: what is on its second busbar, by row.
 *
 * @param bus its number
 * @param load with the bus's shunt
 * @param transfers in a node-breaker level, the identifiers of the feeders that change busbar; by default the fewest that will do
 */
public record GivenSplit(
        int bus,
        List<Integer> branches,
        List<Integer> generators,
        boolean load,
        @Nullable List<String> transfers) {
    public GivenSplit {
        branches = List.copyOf(branches);
        generators = List.copyOf(generators);
        transfers = transfers == null
                ? null
                : transfers.stream().distinct().sorted().toList();
    }

    public GivenSplit(int bus, List<Integer> branches, List<Integer> generators, boolean load) {
        this(bus, branches, generators, load, null);
    }

    public static GivenSplit of(Split split, Grid grid) {
        return new GivenSplit(
                grid.bus(split.bus()).number(),
                shifted(split.branches(), 1),
                shifted(split.generators(), 1),
                split.load(),
                split.transfers() == null ? null : split.transfers().feeders());
    }

    static List<GivenSplit> readAll(JsonNode value) {
        return Values.list(value, "a list of splits", GivenSplit::read);
    }

    /** In a batch, where a bus's number stands for its split in {@code initialSplits} or {@code targetSplits}, and has no branches. */
    static List<GivenSplit> readInBatch(JsonNode value) {
        return Values.list(
                value,
                "a list of bus numbers or splits",
                item -> item.isObject()
                        ? read(item)
                        : new GivenSplit(Values.whole(0).apply(item), List.of(), List.of(), false));
    }

    /** The index of its bus. */
    public int busIn(Grid grid) {
        return IntStream.range(0, grid.buses().size())
                .filter(each -> grid.bus(each).number() == bus)
                .findFirst()
                .orElseThrow(() -> new InputException("the case has no bus " + bus + "."));
    }

    /**
     * The same by index.
     *
     * @param start the topology in which real switchgear makes its transfers
     * @throws InputException if the bus cannot be split so
     */
    public Split in(Grid grid, Topology start) {
        Split split = new Split(busIn(grid), shifted(branches, -1), shifted(generators, -1), load);
        if (grid.switchgear().holds(split.bus())) {
            return SwitchgearSplit.matching(grid, start, split, transfers);
        }
        if (transfers != null) {
            throw new InputException(
                    grid.busName(split.bus()) + " has no switchgear in the case, and so no transfers.");
        }
        split.requireOwnFeeders(grid);
        return split;
    }

    private static List<Integer> shifted(List<Integer> rows, int by) {
        return rows.stream().map(row -> row + by).toList();
    }

    private static GivenSplit read(JsonNode value) {
        Values.require(
                value.hasNonNull("bus") && value.hasNonNull("branches"), "an object with bus and branches", value);
        Values.requireKnownNames(value, List.of("bus", "branches", "generators", "load", "transfers"));
        return new GivenSplit(
                Values.at("bus", value.get("bus"), Values.whole(0)),
                Values.at("branches", value.get("branches"), Values::rows),
                value.hasNonNull("generators")
                        ? Values.at("generators", value.get("generators"), Values::rows)
                        : List.of(),
                value.hasNonNull("load") && Values.at("load", value.get("load"), Values::flag),
                value.hasNonNull("transfers")
                        ? Values.at(
                                "transfers",
                                value.get("transfers"),
                                ids -> Values.list(ids, "a list of identifiers", Values::text))
                        : null);
    }
}
