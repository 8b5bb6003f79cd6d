package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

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
