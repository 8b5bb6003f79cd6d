package gridstep.topology;

import gridstep.solver.Budget;

/**
 * Ends a proof early if, at the rate at which the gap has lately been closing, it would still be open at the end of the
 * budget. The rest of the time would not change the answer.
 */
public final class StallCriterion {
    /** Time to finish the best answer so far, after the budget has ended. */
    private static final double GRACE_SECONDS = 0.5;

    /** The share of the budget over which the rate is measured. */
    private static final double WINDOW_SHARE = 0.06;

    /** The share of the budget that a first bound is worth waiting for. */
    private static final double FIRST_BOUND_SHARE = 0.3;

    /** The same for a first solution. The rest is kept for the infeasibility diagnosis. */
    private static final double FIRST_ANSWER_SHARE = 0.75;

    private static final double SHORTEST_WINDOW_SECONDS = 2;

    /** The measured rate is multiplied by this, since proofs speed up as the incumbent and the bounds improve. */
    private static final double SPEED_UP = 2;

    private final Budget budget;
    private final double window;
    private volatile double gap = Double.POSITIVE_INFINITY;
    private volatile boolean bounded;
    private final double seconds;
    private double windowEnds;
    private double windowBegan;
    private double leftBefore = Double.POSITIVE_INFINITY;
    private boolean measuring;
    private boolean stalled;

    public StallCriterion(Budget budget) {
        this.budget = budget;
        window = Math.max(SHORTEST_WINDOW_SECONDS, WINDOW_SHARE * budget.remainingSeconds());
        seconds = budget.remainingSeconds();
        windowEnds = budget.remainingSeconds() - window / 2;
    }

    /** The budget, or a short grace if it has nearly ended, so that there is an answer to give. */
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
                        ? (bounded || hasUsed(FIRST_BOUND_SHARE)) && isStalledAt(gap)
                        : hasUsed(FIRST_ANSWER_SHARE));
    }

    /** Whether the remaining work, in any unit, will not be done in time. */
    public synchronized boolean isStalledAt(double left) {
        double remaining = budget.remainingSeconds();
        if (!stalled && remaining < windowEnds) {
            double rate = (leftBefore - left) / (windowBegan - remaining);
            stalled = measuring && !(SPEED_UP * rate * remaining >= left);
            measuring = true;
            leftBefore = left;
            windowBegan = remaining;
            windowEnds = remaining - window;
        }
        return stalled;
    }

    private boolean hasUsed(double share) {
        return budget.remainingSeconds() < (1 - share) * seconds;
    }
}
