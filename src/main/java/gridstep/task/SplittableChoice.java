package gridstep.task;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * The request's {@code splittable}.
 *
 * @param buses their numbers, unless it is all
 */
public record SplittableChoice(boolean all, List<Integer> buses) {
    public SplittableChoice {
        buses = List.copyOf(buses);
    }

    static SplittableChoice read(JsonNode value) {
        if (value.asText().equalsIgnoreCase("all")) {
            return new SplittableChoice(true, List.of());
        }
        Values.require(value.isArray(), "\"all\", or a list of bus numbers", value);
        return new SplittableChoice(false, Values.buses(value));
    }

    @JsonValue
    Object json() {
        return all ? "all" : buses;
    }
}
