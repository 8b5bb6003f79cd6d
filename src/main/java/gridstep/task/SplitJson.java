package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridstep.task.result.SplitReport;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Between a result's two forms, which {@link SplitReport} describes. Nothing is lost either way. */
final class SplitJson {
    /** A flow's lists by branch row or by bus row. The entries past the case's rows go to a member of their own. */
    private static final List<String> BY_ROW = List.of(
            "flowsMw", "flowsMvar", "loadingsPercent", "anglesDeg", "voltages", "generationMw", "branchIds", "busIds");

    private static final String BEYOND_THE_CASE = "secondBusbars";

    private final SplitReport report;

    SplitJson(SplitReport report) {
        this.report = report;
    }

    /** Takes the couplers' rows out of the lists. */
    void fold(ObjectNode result) {
        boolean flow = result.has("flowsMw");
        foldRows(result, flow ? "open" : "initialOpen", "initialSplits", report::splitsAmong);
        foldRows(result, "targetOpen", "targetSplits", report::splitsAmong);
        for (ObjectNode batch : batches(result)) {
            foldRows(batch, "open", "split", this::buses);
            foldRows(batch, "close", "merge", this::buses);
            Stream.of("split", "merge")
                    .filter(name -> batch.path(name).isEmpty())
                    .forEach(batch::remove);
        }
        for (String name : BY_ROW) {
            if (result.get(name) instanceof ArrayNode list && !report.couplers().isEmpty()) {
                ArrayNode beyond = result.withObjectProperty(BEYOND_THE_CASE).putArray(name);
                report.couplers().forEach(any -> beyond.insert(0, list.remove(list.size() - 1)));
            }
        }
    }

    void unfold(ObjectNode result) {
        unfoldRows(result, result.has("flowsMw") ? "open" : "initialOpen", "initialSplits");
        unfoldRows(result, "targetOpen", "targetSplits");
        for (ObjectNode batch : batches(result)) {
            unfoldRows(batch, "open", "split");
            unfoldRows(batch, "close", "merge");
        }
        result.path(BEYOND_THE_CASE)
                .properties()
                .forEach(list -> list.getValue().forEach(result.withArrayProperty(list.getKey())::add));
    }

    /** Of the plan, its alternatives and its ways back. */
    private static List<ObjectNode> batches(JsonNode node) {
        List<ObjectNode> found = new ArrayList<>();
        if (node instanceof ObjectNode object && object.has("close") && object.has("open")) {
            found.add(object);
        }
        node.forEach(child -> found.addAll(batches(child)));
        return found;
    }

    private void foldRows(
            ObjectNode object, String rowsName, String splitsName, Function<List<Integer>, List<?>> shown) {
        if (object.has(rowsName)) {
            List<Integer> rows = Values.rows(object.get(rowsName));
            object.set(rowsName, Json.MAPPER.valueToTree(report.caseRows(rows)));
            object.set(splitsName, Json.MAPPER.valueToTree(shown.apply(rows)));
        }
    }

    private List<Integer> buses(List<Integer> rows) {
        return report.splitsAmong(rows).stream().map(GivenSplit::bus).toList();
    }

    private void unfoldRows(ObjectNode object, String rowsName, String splitsName) {
        for (JsonNode split : object.path(splitsName)) {
            int bus = (split.isObject() ? split.get("bus") : split).asInt();
            report.couplers().stream()
                    .filter(coupler -> coupler.bus() == bus)
                    .forEach(coupler -> object.withArrayProperty(rowsName).add(coupler.row()));
        }
    }
}
