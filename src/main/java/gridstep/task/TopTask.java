package gridstep.task;

import gridstep.solver.Budget;

/** {@code top}: the best topology and its dispatch. An answer has an optimum and a target. */
final class TopTask {
    private TopTask() {}

    static Result run(Scenario scenario, Budget budget) {
        return Result.error(
                "top is not supported yet for " + scenario.model() + " in " + budget.remainingSeconds() + " s.");
    }
}
