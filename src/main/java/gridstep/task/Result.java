package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridstep.task.result.ContingencyReport;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Optimum;
import gridstep.task.result.Outages;
import gridstep.task.result.SplitReport;
import gridstep.task.result.Status;
import gridstep.task.result.SupplyReport;
import gridstep.task.result.Target;
import gridstep.task.result.TradeOffReport;
import gridstep.task.result.TransitionReport;
import gridstep.task.run.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link Request}. It has the parts that its task gives; in JSON their fields stand side by side. */
public final class Result {
    private final Head head;
    private final Answer answer;

    private record Head(
            Status status,
            @Nullable String message,
            @Nullable String model,
            List<String> notices,
            double solveSeconds,
            @Nullable Integer engineVersion) {}

    private Result(Head head, List<Record> parts) {
        this.head = head;
        answer = new Answer(head.status, head.message, parts);
    }

    static Result of(Answer answer, @Nullable String model, List<String> notices, double solveSeconds) {
        return new Result(
                new Head(answer.status(), answer.message(), model, notices, solveSeconds, Engine.VERSION),
                answer.parts());
    }

    /** The result of a request that was refused. */
    public static Result error(String message) {
        return of(Answer.none(Status.ERROR, message), null, List.of(), 0);
    }

    /** Reads what {@link #toJson} wrote, in this release or an earlier one. */
    public static Result parse(String json) {
        JsonNode object = Json.parse(json);
        List<Record> parts = new ArrayList<>();
        if (object instanceof ObjectNode fields && fields.has("couplers")) {
            SplitReport splits = Json.MAPPER.convertValue(fields, SplitReport.class);
            new SplitJson(splits).unfold(fields);
            parts.add(splits);
        }
        readPart(object, "cost", Optimum.class, parts);
        readPart(object, "targetOpen", Target.class, parts);
        readPart(object, "batches", TransitionReport.class, parts);
        readPart(object, "flowsMw", FlowReport.class, parts);
        readPart(object, "tradeOff", TradeOffReport.class, parts);
        readPart(object, "unsupplied", SupplyReport.class, parts);
        readPart(object, "outages", ContingencyReport.class, parts);
        return new Result(Json.MAPPER.convertValue(object, Head.class), parts);
    }

    public Status status() {
        return head.status();
    }

    /** The cause, if there is no answer. */
    public Optional<String> message() {
        return Optional.ofNullable(head.message());
    }

    /** The power flow model that gave the figures: dc, lpac, distflow or ac. */
    public Optional<String> model() {
        return Optional.ofNullable(head.model());
    }

    /** The cost and its bound, where Gridstep chose the target. */
    public Optional<Optimum> optimum() {
        return answer.part(Optimum.class);
    }

    /** The two ends and the dispatch, for every task but {@code flow}. */
    public Optional<Target> target() {
        return answer.part(Target.class);
    }

    /** The plan, for {@code ott}, {@code embedded} and {@code check}. */
    public Optional<TransitionReport> transition() {
        return answer.part(TransitionReport.class);
    }

    /** The state, for {@code flow}. */
    public Optional<FlowReport> flow() {
        return answer.part(FlowReport.class);
    }

    /** The best target for each number of changes; empty unless Gridstep chose the target. */
    public List<TradeOffReport.Point> tradeOff() {
        return answer.part(TradeOffReport.class).map(TradeOffReport::tradeOff).orElse(List.of());
    }

    /** Present where the request has splits or allows some. It tells which rows of the other parts are couplers. */
    public Optional<SplitReport> splits() {
        return answer.part(SplitReport.class);
    }

    /** Present where a bus is dead at either end. */
    public Optional<SupplyReport> supply() {
        return answer.part(SupplyReport.class);
    }

    /** The N-1, for {@code contingency}. */
    public Optional<Outages> outages() {
        return answer.part(ContingencyReport.class).map(ContingencyReport::outages);
    }

    public List<String> notices() {
        return head.notices();
    }

    public double solveSeconds() {
        return head.solveSeconds();
    }

    /** The {@link Engine#VERSION} that gave this result. Version 1 did not record itself. */
    public int engineVersion() {
        return Objects.requireNonNullElse(head.engineVersion(), 1);
    }

    /** The result on one line. */
    public String toJson() {
        ObjectNode object = Json.MAPPER.valueToTree(head);
        answer.parts().forEach(part -> object.setAll(Json.MAPPER.<ObjectNode>valueToTree(part)));
        splits().ifPresent(report -> new SplitJson(report).fold(object));
        return object.toString();
    }

    private static void readPart(JsonNode object, String key, Class<? extends Record> type, List<Record> parts) {
        if (object.has(key)) {
            parts.add(Json.MAPPER.convertValue(object, type));
        }
    }

    @Override
    public String toString() {
        return toJson();
    }
}
