package gridstep.task;

import gridstep.solver.Budget;

/** {@code embedded}: the best topology that can be reached with no violation, and the plan for it. */
final class EmbeddedTask {
    private EmbeddedTask() {}

    static Result run(Scenario scenario, Budget budget) {
        return Result.error(
                "embedded is not supported yet for " + scenario.model() + " in " + budget.remainingSeconds() + " s.");
    }
}
