package gridstep.ui.widget;

import gridstep.grid.Grid;
import gridstep.report.DeadBuses;
import gridstep.task.result.FlowReport;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One state of the drawing. Branches go by their rows, from 1.
 *
 * @param flow absent where only the topology is shown
 * @param marks a word for each branch that stands out
 * @param faded branches that take no part
 * @param focus branches to go to on a large grid
 */
public record Scene(
        List<Integer> open,
        @Nullable FlowReport flow,
        Map<Integer, String> marks,
        List<Integer> faded,
        List<Integer> focus) {

    public static Scene of(List<Integer> open) {
        return new Scene(open, null, Map.of(), List.of(), List.of());
    }

    public static Scene of(FlowReport flow) {
        return new Scene(flow.open(), flow, Map.of(), List.of(), List.of());
    }

    public Scene marking(Map<Integer, String> words) {
        return new Scene(open, flow, words, faded, focus);
    }

    public Scene fading(List<Integer> rows) {
        return new Scene(open, flow, marks, rows, focus);
    }

    public Scene focusing(Collection<Integer> rows) {
        return new Scene(open, flow, marks, faded, List.copyOf(rows));
    }

    /** As frontend/network/model.js describes it. */
    String json(Grid grid) {
        List<Part> broken = flow == null
                ? List.of()
                : flow.violations().stream()
                        .map(found -> Part.of(found, grid))
                        .distinct()
                        .toList();
        Map<String, @Nullable Object> json = new HashMap<>();
        json.put("open", indices(open));
        json.put("flowsMw", figures(FlowReport::flowsMw));
        json.put("loadings", flow == null ? null : Wire.rounded(flow.loadingsPercent()));
        json.put("voltages", figures(FlowReport::voltages));
        json.put("generationMw", figures(FlowReport::generationMw));
        json.put(
                "brokenBranches",
                broken.stream().filter(Part::isBranch).map(Part::index).toList());
        json.put(
                "brokenBuses",
                broken.stream()
                        .filter(part -> !part.isBranch())
                        .map(Part::index)
                        .toList());
        json.put(
                "marks",
                marks.entrySet().stream().collect(Collectors.toMap(mark -> mark.getKey() - 1, Map.Entry::getValue)));
        json.put("dead", DeadBuses.of(grid, open));
        json.put("faded", indices(faded));
        json.put("focus", indices(focus));
        return Wire.json(json);
    }

    private @Nullable List<@Nullable Double> figures(Function<FlowReport, @Nullable List<Double>> part) {
        List<Double> values = flow == null ? null : part.apply(flow);
        return values == null ? null : Wire.rounded(values);
    }

    private static List<Integer> indices(List<Integer> rows) {
        return rows.stream().map(row -> row - 1).toList();
    }
}
