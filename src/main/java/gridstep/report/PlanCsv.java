package gridstep.report;

import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.task.result.Move;

/** {@code plan.csv}: a row for each branch that operates and each generator that moves, in order. */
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
                "toMw");
        Grid grid = planSteps.grid();
        for (Step step : planSteps.steps()) {
            step.close().forEach(row -> action(csv, grid, step, "close", row));
            step.open().forEach(row -> action(csv, grid, step, "open", row));
            if (step.move() != null) {
                step.move().generators().forEach(change -> move(csv, grid, step, change));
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
                "");
    }

    private static void move(Spreadsheet csv, Grid grid, Step step, Move.Change change) {
        Bus bus = grid.bus(grid.generator(change.generator() - 1).bus());
        csv.row(
                step.number(),
                "",
                "",
                "move",
                "",
                change.generator(),
                bus.number(),
                "",
                bus.name(),
                "",
                change.fromMw(),
                change.toMw());
    }
}
