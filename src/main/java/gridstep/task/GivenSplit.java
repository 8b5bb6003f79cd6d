package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Split;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A bus that is split, as requests and results give it: what is on its second busbar, by row.
 *
 * @param bus its number
 * @param load with the bus's shunt
 */
public record GivenSplit(int bus, List<Integer> branches, List<Integer> generators, boolean load) {
    public GivenSplit {
        branches = List.copyOf(branches);
        generators = List.copyOf(generators);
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

    /** The same by index, in a grid that has its bus. */
    public Split in(Grid grid) {
        int index = IntStream.range(0, grid.buses().size())
                .filter(each -> grid.bus(each).number() == bus)
                .findFirst()
                .orElseThrow(() -> new InputException("the case has no bus " + bus + "."));
        return new Split(
                index,
                branches.stream().map(row -> row - 1).toList(),
                generators.stream().map(row -> row - 1).toList(),
                load);
    }

    private static GivenSplit read(JsonNode value) {
        Values.require(
                value.hasNonNull("bus") && value.hasNonNull("branches"), "an object with bus and branches", value);
        Values.requireKnownNames(value, List.of("bus", "branches", "generators", "load"));
        return new GivenSplit(
                Values.at("bus", value.get("bus"), Values.whole(0)),
                Values.at("branches", value.get("branches"), Values::rows),
                value.hasNonNull("generators")
                        ? Values.at("generators", value.get("generators"), Values::rows)
                        : List.of(),
                value.hasNonNull("load") && Values.at("load", value.get("load"), Values::flag));
    }
}
