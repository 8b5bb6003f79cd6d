package gridstep.report;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.task.result.FlowReport;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code flows.csv}: every branch at the start and after every step. A state with no solution has no figures. */
final class FlowsCsv {
    private static final String[] COLUMNS = {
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
        "toVoltage",
        "fromSupplied",
        "toSupplied"
    };

    /** A plan of the first release keeps the file that it may have been approved with, which ends at toVoltage. */
    private static final int FIRST_COLUMNS = 12;

    private FlowsCsv() {}

    static byte[] write(PlanSteps planSteps) {
        int width = planSteps.result().engineVersion() == 1 ? FIRST_COLUMNS : COLUMNS.length;
        Spreadsheet csv = new Spreadsheet(Arrays.copyOf(COLUMNS, width));
        Grid grid = planSteps.grid();
        Limits limits = planSteps.limits();
        for (Step step : planSteps.steps()) {
            Optional<FlowReport> flow = planSteps.shown(step.moment());
            Set<Integer> open = new HashSet<>(planSteps.open(step));
            Set<Integer> dead = new HashSet<>(DeadBuses.of(grid, planSteps.open(step)));
            for (int index = 0; index < grid.branches().size(); index++) {
                Branch branch = grid.branch(index);
                @Nullable
                Object[] cells = {
                    step.number(),
                    step.title(),
                    index + 1,
                    grid.bus(branch.from()).number(),
                    grid.bus(branch.to()).number(),
                    open.contains(index + 1) ? "open" : "closed",
                    at(flow.map(FlowReport::flowsMw), index),
                    at(flow.map(FlowReport::flowsMvar), index),
                    limits.rating(index) * grid.baseMva(),
                    at(flow.map(FlowReport::loadingsPercent), index),
                    at(flow.map(FlowReport::voltages), branch.from()),
                    at(flow.map(FlowReport::voltages), branch.to()),
                    !dead.contains(branch.from()),
                    !dead.contains(branch.to())
                };
                csv.row(Arrays.copyOf(cells, width));
            }
        }
        return csv.bytes();
    }

    private static @Nullable Double at(Optional<? extends List<? extends @Nullable Double>> values, int index) {
        return values.isEmpty() ? null : values.get().get(index);
    }
}
