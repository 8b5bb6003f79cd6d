package gridstep.task;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The request's {@code agents}.
 *
 * @param byArea whether each branch belongs to the area of its from bus
 * @param branches otherwise, each agent's branch rows
 */
public record AgentChoice(boolean byArea, Map<String, List<Integer>> branches) {
    public static final AgentChoice AREAS = new AgentChoice(true, Map.of());

    public AgentChoice {
        branches = Collections.unmodifiableMap(new TreeMap<>(branches));
    }

    public static AgentChoice named(Map<String, List<Integer>> branches) {
        return new AgentChoice(false, branches);
    }

    static AgentChoice read(JsonNode value) {
        if (value.asText().equalsIgnoreCase("areas")) {
            return AREAS;
        }
        Values.require(value.isObject() && !value.isEmpty(), "\"areas\", or names with lists of branch rows", value);
        Map<String, List<Integer>> branches = new TreeMap<>();
        value.properties()
                .forEach(agent ->
                        branches.put(agent.getKey(), Values.at(agent.getKey(), agent.getValue(), Values::rows)));
        return named(branches);
    }

    @JsonValue
    Object json() {
        return byArea ? "areas" : branches;
    }
}
