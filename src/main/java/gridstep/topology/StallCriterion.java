package gridstep.topology;

import gridstep.solver.Budget;

/**
 * Ends the search for a proof once it is hopeless: when, at the pace at which the gap has lately been closing, it
 * would still be open at the end of the budget. People wait for this answer, and the rest of the time would not change it.
 */
public final class StallCriterion {
    /** Time to finish the best answer so far, after the budget has ended. */
    private static final double GRACE_SECONDS = 0.5;

    /** The share of the budget over which the pace is measured. */
    private static final double WINDOW_SHARE = 0.06;

    /** The share of the budget that a first bound is worth waiting for. */
    private static final double FIRST_BOUND_SHARE = 0.3;

    /** The share that a first answer is worth. The rest is for telling the user what stands in its way. */
    private static final double FIRST_ANSWER_SHARE = 0.75;

    private static final double SHORTEST_WINDOW_SECONDS = 2;

    /** Proofs tend to speed up, as the incumbent and the certificates improve. */
    private static final double OPTIMISM = 2;

    private final Budget budget;
    private final double window;
    private volatile double gap = Double.POSITIVE_INFINITY;
    private volatile boolean bounded;
    private final double seconds;
    private double windowEnds;
    private double windowBegan;
    private double leftBefore = Double.POSITIVE_INFINITY;
    private boolean measuring;
    private boolean lost;

    public StallCriterion(Budget budget) {
        this.budget = budget;
        window = Math.max(SHORTEST_WINDOW_SECONDS, WINDOW_SHARE * budget.remainingSeconds());
        seconds = budget.remainingSeconds();
        windowEnds = budget.remainingSeconds() - window / 2;
    }

    /** The budget, or a moment if it has all but ended: enough to have an answer to give. */
    public static Budget atLeastGrace(Budget budget) {
        return budget.atLeast(GRACE_SECONDS);
    }

    /** A few windows, for work that has no gap to watch. */
    public Budget budget() {
        return budget.atMost(2 * window);
    }

    /** The budget for a solver, whose progress is passed on as the incumbent's. */
    public Budget watching(Incumbent incumbent) {
        return budget.reportingTo(advance -> {
                    incumbent.report(advance.bound());
                    bounded |= Double.isFinite(advance.bound());
                    gap = Math.min(incumbent.cost(), advance.best()) - advance.bound();
                })
                .until(() -> incumbent.cost() < Double.POSITIVE_INFINITY
                        ? (bounded || hasUsed(FIRST_BOUND_SHARE)) && isLostAt(gap)
                        : hasUsed(FIRST_ANSWER_SHARE));
    }

    /** Whether what is left to do, in any unit, will not be done in time. */
    public synchronized boolean isLostAt(double left) {
        double remaining = budget.remainingSeconds();
        if (!lost && remaining < windowEnds) {
            double pace = (leftBefore - left) / (windowBegan - remaining);
            lost = measuring && !(OPTIMISM * pace * remaining >= left);
            measuring = true;
            leftBefore = left;
            windowBegan = remaining;
            windowEnds = remaining - window;
        }
        return lost;
    }

    private boolean hasUsed(double share) {
        return budget.remainingSeconds() < (1 - share) * seconds;
    }
}
