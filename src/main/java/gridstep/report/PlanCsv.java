package gridstep.report;

import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.report.Instruction.Unit;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** {@code plan.csv}: a row for each branch that operates and each value that a move changes, in order. */
final class PlanCsv {
    private static final String[] COLUMNS = {
        "step",
        "batch",
        "agent",
        "action",
        "branch",
        "generator",
        "fromBus",
        "toBus",
        "fromName",
        "toName",
        "fromMw",
        "toMw",
        "fromPu",
        "toPu",
        "fromMvar",
        "toMvar"
    };
    /** A plan of the first release keeps the file that it may have been approved with, which ends at toMw. */
    private static final int FIRST_COLUMNS = 12;

    private final Grid grid;
    private final Phrases phrases;
    private final int width;
    private final Spreadsheet csv;

    private PlanCsv(Phrases phrases, int width) {
        this.phrases = phrases;
        grid = phrases.grid();
        this.width = width;
        csv = new Spreadsheet(Arrays.copyOf(COLUMNS, width));
    }

    static byte[] write(PlanSteps planSteps) {
        boolean first = planSteps.result().engineVersion() == 1;
        PlanCsv file = new PlanCsv(planSteps.phrases(), first ? FIRST_COLUMNS : COLUMNS.length);
        for (Step step : planSteps.steps()) {
            step.close().forEach(row -> file.action(step, true, row));
            step.open().forEach(row -> file.action(step, false, row));
            if (step.move() != null) {
                Instruction.of(step.move()).stream()
                        .filter(change -> !first || change.unit() == Unit.MW)
                        .forEach(change -> file.move(step, change));
            }
        }
        return file.csv.bytes();
    }

    /** Cells that are left off the end are empty. */
    private void row(@Nullable Object... cells) {
        csv.row(Arrays.copyOf(cells, width));
    }

    private void action(Step step, boolean closes, int row) {
        Bus from = grid.bus(grid.branch(row - 1).from());
        Bus to = grid.bus(grid.branch(row - 1).to());
        row(
                step.number(),
                step.moment().batch(),
                step.agent(),
                phrases.verb(row, closes).toLowerCase(Locale.ROOT),
                row,
                "",
                from.number(),
                to.number(),
                from.name(),
                to.name());
    }

    private void move(Step step, Instruction change) {
        Bus bus = grid.bus(grid.generator(change.generator() - 1).bus());
        row(
                step.number(),
                "",
                "",
                change.unit() == Unit.MW ? "move" : "set",
                "",
                change.generator(),
                bus.number(),
                "",
                bus.name(),
                "",
                cell(change, Unit.MW, change.from()),
                cell(change, Unit.MW, change.to()),
                cell(change, Unit.VOLTAGE, change.from()),
                cell(change, Unit.VOLTAGE, change.to()),
                cell(change, Unit.MVAR, change.from()),
                cell(change, Unit.MVAR, change.to()));
    }

    private static Object cell(Instruction change, Unit column, double value) {
        return change.unit() == column ? value : "";
    }
}
