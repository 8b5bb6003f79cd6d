package gridstep.transition.search;

import gridstep.solver.Budget;
import gridstep.transition.Proposal;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;

/** The best plan for a stretch, in one sweep, or in two if the peak ranks first. */
final class ExactSearch {
    static final long UNBOUNDED = Point.NEVER - 1;

    private ExactSearch() {}

    /** @param bound a violation that some plan is known to reach, or {@link #UNBOUNDED} */
    static Proposal run(Points points, Sweep.Stretch stretch, Rules rules, long bound, Budget budget) {
        TransitionProblem problem = points.transition().problem();
        if (!problem.ranking().peakFirst()) {
            return new Sweep(points, stretch, rules, Measure.violation(problem, UNBOUNDED), bound, budget).run();
        }
        Sweep peaks = new Sweep(points, stretch, rules, Measure.peak(), UNBOUNDED, budget.share(0.7));
        Proposal lowest = peaks.run();
        if (lowest.plan().isEmpty()) {
            return lowest;
        }
        Proposal best =
                new Sweep(points, stretch, rules, Measure.violation(problem, peaks.least()), UNBOUNDED, budget).run();
        return best.plan().isPresent()
                ? new Proposal(best.plan(), best.proven() && lowest.proven())
                : new Proposal(lowest.plan(), false);
    }
}
