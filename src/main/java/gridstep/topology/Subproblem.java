package gridstep.topology;

import gridstep.opf.Candidate;
import gridstep.solver.Budget;

/** Further constraints on a target, solved for each new incumbent. They may reject it or raise its cost, but never lower it. */
@FunctionalInterface
public interface Subproblem {
    Subproblem NONE = (candidate, cutoff, budget) -> TargetCost.of(candidate);

    /**
     * Called at most once for each topology, on the caller's thread, and only where plain {@code top} would take it.
     *
     * @param candidate the topology with its cheapest dispatch, inside the normal limits
     * @param cutoff a cost at or above this is of no use, and may be rejected; infinite while there is no answer
     */
    TargetCost solve(Candidate candidate, double cutoff, Budget budget);
}
