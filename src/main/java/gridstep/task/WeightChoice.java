package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The request's {@code weights}.
 *
 * @param durations of the topologies between batches; the last value repeats
 * @param switchingCost by branch row; 1 where none is given
 */
public record WeightChoice(
        double boundedness,
        double volatility,
        double activePower,
        double reactivePower,
        double angle,
        double voltage,
        List<Double> durations,
        Map<Integer, Double> switchingCost) {

    public static final WeightChoice DEFAULT = new WeightChoice(1, 1, 1, 1, 1, 1, List.of(1.0), Map.of());

    public WeightChoice {
        durations = List.copyOf(durations);
        switchingCost = Collections.unmodifiableMap(new TreeMap<>(switchingCost));
    }

    static WeightChoice read(JsonNode value) {
        Values.require(value.isObject(), "an object of weights", value);
        Values.requireKnownNames(
                value,
                List.of(
                        "boundedness",
                        "volatility",
                        "activePower",
                        "reactivePower",
                        "angle",
                        "voltage",
                        "durations",
                        "switchingCost"));
        return new WeightChoice(
                weight(value, "boundedness"),
                weight(value, "volatility"),
                weight(value, "activePower"),
                weight(value, "reactivePower"),
                weight(value, "angle"),
                weight(value, "voltage"),
                value.hasNonNull("durations")
                        ? Values.at("durations", value.get("durations"), WeightChoice::readDurations)
                        : DEFAULT.durations,
                value.hasNonNull("switchingCost")
                        ? Values.at("switchingCost", value.get("switchingCost"), WeightChoice::readCosts)
                        : Map.of());
    }

    private static double weight(JsonNode weights, String name) {
        return weights.hasNonNull(name) ? Values.at(name, weights.get(name), Values.atLeast(0)) : 1;
    }

    private static List<Double> readDurations(JsonNode value) {
        Values.require(!value.isEmpty(), "a list of one or more numbers", value);
        return Values.list(value, "a list of numbers", Values.atLeast(0));
    }

    private static Map<Integer, Double> readCosts(JsonNode value) {
        String expected = "costs by branch row, such as {\"12\": 3}";
        Values.require(value.isObject(), expected, value);
        Map<Integer, Double> costs = new TreeMap<>();
        for (Map.Entry<String, JsonNode> cost : value.properties()) {
            Values.require(cost.getKey().matches("[1-9][0-9]{0,8}"), expected, value);
            costs.put(Integer.valueOf(cost.getKey()), Values.at(cost.getKey(), cost.getValue(), Values.above(0)));
        }
        return costs;
    }
}
