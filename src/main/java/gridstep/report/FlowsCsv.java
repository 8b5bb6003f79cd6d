package gridstep.report;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.task.result.FlowReport;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code flows.csv}: every branch at the start and after every step. */
final class FlowsCsv {
    private FlowsCsv() {}

    static byte[] write(Itinerary itinerary) {
        Spreadsheet csv = new Spreadsheet(
                "step",
                "after",
                "branch",
                "fromBus",
                "toBus",
                "status",
                "flowMw",
                "flowMvar",
                "ratingMva",
                "loadingPercent",
                "fromVoltage",
                "toVoltage");
        Grid grid = itinerary.grid();
        Limits limits = itinerary.limits();
        for (Step step : itinerary.steps()) {
            FlowReport flow = itinerary.flow(step);
            Set<Integer> open = new HashSet<>(flow.open());
            for (int index = 0; index < grid.branches().size(); index++) {
                Branch branch = grid.branch(index);
                csv.row(
                        step.number(),
                        step.title(),
                        index + 1,
                        grid.bus(branch.from()).number(),
                        grid.bus(branch.to()).number(),
                        open.contains(index + 1) ? "open" : "closed",
                        flow.flowsMw().get(index),
                        at(flow.flowsMvar(), index),
                        limits.rating(index) * grid.baseMva(),
                        flow.loadingsPercent().get(index),
                        at(flow.voltages(), branch.from()),
                        at(flow.voltages(), branch.to()));
            }
        }
        return csv.bytes();
    }

    private static @Nullable Double at(@Nullable List<Double> values, int index) {
        return values == null ? null : values.get(index);
    }
}
