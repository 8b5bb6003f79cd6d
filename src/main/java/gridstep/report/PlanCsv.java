package gridstep.report;

import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.report.Instruction.Unit;

/** {@code plan.csv}: a row for each branch that operates and each value that a move changes, in order. */
final class PlanCsv {
    private PlanCsv() {}

    static byte[] write(PlanSteps planSteps) {
        Spreadsheet csv = new Spreadsheet(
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
                "toMvar");
        Grid grid = planSteps.grid();
        for (Step step : planSteps.steps()) {
            step.close().forEach(row -> action(csv, grid, step, "close", row));
            step.open().forEach(row -> action(csv, grid, step, "open", row));
            if (step.move() != null) {
                Instruction.of(step.move()).forEach(change -> move(csv, grid, step, change));
            }
        }
        return csv.bytes();
    }

    private static void action(Spreadsheet csv, Grid grid, Step step, String verb, int row) {
        Bus from = grid.bus(grid.branch(row - 1).from());
        Bus to = grid.bus(grid.branch(row - 1).to());
        csv.row(
                step.number(),
                step.moment().batch(),
                step.agent(),
                verb,
                row,
                "",
                from.number(),
                to.number(),
                from.name(),
                to.name(),
                "",
                "",
                "",
                "",
                "",
                "");
    }

    private static void move(Spreadsheet csv, Grid grid, Step step, Instruction change) {
        Bus bus = grid.bus(grid.generator(change.generator() - 1).bus());
        csv.row(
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
