package gridstep.report;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.Json;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.request.ObjectiveChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a job is for, in an operator's words. */
public final class Purpose {
    private static final int MOST_NAMED = 4;

    private Purpose() {}

    public static String of(Task task) {
        return switch (task) {
            case OTT -> "Switching plan";
            case TOP -> "Best topology";
            case EMBEDDED -> "Best safely reachable topology";
            case FLOW -> "Power flow";
            case CONTINGENCY -> "N-1 analysis";
            case CHECK -> "Check of a given plan";
        };
    }

    /** "Take out branch 4". It needs no case, and names equipment as the request does. */
    public static String of(Request request) {
        if (!OperatorJobs.choosesTarget(request)) {
            return of(request.task());
        }
        JsonNode json = Json.parse(request.toJson());
        Map<Boolean, List<String>> tripped = items(json, Field.MUST_OPEN).stream()
                .collect(Collectors.partitioningBy(items(json, Field.INITIAL_OPEN)::contains));
        List<String> parts = new ArrayList<>();
        name("take out ", "branch", tripped.getOrDefault(false, List.of())).ifPresent(parts::add);
        name("put in ", "branch", items(json, Field.MUST_CLOSE)).ifPresent(parts::add);
        name("isolate ", "bus", items(json, Field.ISOLATE_BUSES)).ifPresent(parts::add);
        Optional<String> cause = name(" after the trip of ", "branch", tripped.getOrDefault(true, List.of()));
        if (request.get(Field.RESTORE)) {
            parts.add("restore supply");
        } else if (parts.isEmpty()
                && ObjectiveChoice.given(request)
                        .filter(ObjectiveChoice::relieves)
                        .isPresent()) {
            parts.add(request.get(Field.SECURE_TARGET) ? "relieve N-1 overloads" : "relieve overloads");
        }
        return (parts.isEmpty() ? of(request.task()) : Words.capitalised(Words.list(parts))) + cause.orElse("");
    }

    private static List<String> items(JsonNode request, Field<?> field) {
        return request.path(field.name()).valueStream().map(JsonNode::asText).toList();
    }

    private static Optional<String> name(String lead, String kind, List<String> items) {
        return items.isEmpty()
                ? Optional.empty()
                : Optional.of(lead + kind + (items.size() == 1 ? " " : "es ") + Words.some(items, MOST_NAMED));
    }
}
