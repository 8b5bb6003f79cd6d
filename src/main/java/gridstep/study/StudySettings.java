package gridstep.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridstep.grid.InputException;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a study is asked. In JSON, its own fields stand beside those of the request.
 *
 * @param request what all its requests share; its time limit is that of each plan
 * @param steps how many; by default to the end of the series
 * @param topSeconds the time limit of each {@code top}
 * @param embeddedSeconds the time limit of each embedded model
 * @param paperSteps the first so many steps are also solved by the paper's methods, to time them
 * @param paperSeconds the time limit of each of those requests
 */
public record StudySettings(
        Request request,
        int firstStep,
        @Nullable Integer steps,
        double topSeconds,
        double embeddedSeconds,
        int paperSteps,
        double paperSeconds) {
    public static final double DEFAULT_SECONDS = 10;
    public static final double DEFAULT_PAPER_SECONDS = 60;

    /** The fields that a study sets itself, or whose use would change what its statistics mean. */
    public static final List<Field<?>> RESERVED = List.of(
            Field.STEP,
            Field.TARGET_OPEN,
            Field.BATCHES,
            Field.METHOD,
            Field.SPLITTABLE,
            Field.INITIAL_SPLITS,
            Field.TARGET_SPLITS,
            Field.OBJECTIVE,
            Field.MUST_OPEN,
            Field.MUST_CLOSE,
            Field.ISOLATE_BUSES,
            Field.RESTORE,
            Field.SECURE_PATH,
            Field.PEAK_FIRST,
            Field.REDISPATCH,
            Field.REDISPATCH_IF_NEEDED,
            Field.INITIAL_DISPATCH_MW,
            Field.INITIAL_DISPATCH_MVAR,
            Field.INITIAL_VOLTAGE_SETPOINTS,
            Field.INITIAL_DC_LINES_MW,
            Field.INITIAL_DC_LINE_VOLTAGES,
            Field.ENSURE_SAFE,
            Field.REVIEW);

    public StudySettings {
        for (Field<?> field : RESERVED) {
            require(!request.has(field), field.name(), "a study does not take it.");
        }
        require(firstStep >= 1, "firstStep", "the rows of a series count from 1.");
        require(steps == null || steps >= 1, "steps", "a study has at least one.");
        require(paperSteps >= 0, "paperSteps", "it must be 0 or more.");
        requireSeconds(topSeconds, "topSeconds");
        requireSeconds(embeddedSeconds, "embeddedSeconds");
        requireSeconds(paperSeconds, "paperSeconds");
    }

    /** @throws InputException naming the field that is wrong */
    public static StudySettings parse(String json) {
        ObjectNode object = StudyJson.read(json, ObjectNode.class)
                .orElseThrow(() -> new InputException(
                        "A study is a JSON object, such as {\"case\": \"…\", \"series\": \"…\", \"steps\": 24}."));
        require(!object.has(Field.TASK.name()), Field.TASK.name(), "a study does not take it.");
        int firstStep = takeWhole(object, "firstStep", 1);
        Integer steps = object.hasNonNull("steps") ? takeWhole(object, "steps", 0) : null;
        object.remove("steps");
        double topSeconds = take(object, "topSeconds", DEFAULT_SECONDS);
        double embeddedSeconds = take(object, "embeddedSeconds", DEFAULT_SECONDS);
        int paperSteps = takeWhole(object, "paperSteps", 0);
        double paperSeconds = take(object, "paperSeconds", DEFAULT_PAPER_SECONDS);
        Request request =
                Request.parse(object.put(Field.TASK.name(), Task.OTT.toString()).toString());
        return new StudySettings(request, firstStep, steps, topSeconds, embeddedSeconds, paperSteps, paperSeconds);
    }

    public String toJson() {
        ObjectNode object = StudyJson.read(request.without(Field.TASK).toJson(), ObjectNode.class)
                .orElseThrow();
        return object.put("firstStep", firstStep)
                .put("steps", steps)
                .put("topSeconds", topSeconds)
                .put("embeddedSeconds", embeddedSeconds)
                .put("paperSteps", paperSteps)
                .put("paperSeconds", paperSeconds)
                .toString();
    }

    public StudySettings with(Request other, int stepCount) {
        return new StudySettings(other, firstStep, stepCount, topSeconds, embeddedSeconds, paperSteps, paperSeconds);
    }

    private static double take(ObjectNode object, String name, double fallback) {
        JsonNode value = object.remove(name);
        if (value == null || value.isNull()) {
            return fallback;
        }
        require(value.isNumber(), name, "it must be a number.");
        return value.asDouble();
    }

    private static int takeWhole(ObjectNode object, String name, int fallback) {
        double value = take(object, name, fallback);
        require(value == (int) value, name, "it must be a whole number.");
        return (int) value;
    }

    private static void requireSeconds(double seconds, String name) {
        require(seconds > 0 && Double.isFinite(seconds), name, "a time limit must be above 0.");
    }

    static void require(boolean holds, String name, String cause) {
        if (!holds) {
            throw new InputException(cause).in(name);
        }
    }
}
