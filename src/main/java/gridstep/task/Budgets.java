package gridstep.task;

import gridstep.solver.Budget;

/** How tasks finish an answer when their time is gone. */
final class Budgets {
    private Budgets() {}

    /** The budget itself or, if it is stopped or has less than this left, a grace of this long. */
    static Budget atLeast(Budget budget, double seconds) {
        return budget.isCancelled() || budget.remainingSeconds() < seconds ? budget.grace(seconds) : budget;
    }
}
