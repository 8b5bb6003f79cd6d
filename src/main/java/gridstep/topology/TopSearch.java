package gridstep.topology;

import gridstep.opf.Candidate;
import gridstep.opf.DispatchProgram;
import gridstep.solver.Budget;
import java.util.Optional;

/** A search for the best topology. It gives its solutions and its bounds to the incumbent. */
@FunctionalInterface
public interface TopSearch {
    void run(TopProblem problem, Incumbent incumbent, Budget budget);

    /**
     * The cheapest dispatch that fits the initial topology or, where none does, the cheapest of those with the least excess.
     * Empty if the generators cannot meet the load at all, or the budget ends first.
     */
    default Optional<Candidate> initialDispatch(TopProblem problem, Budget budget) {
        return TopologyOptimiser.solve(problem.staying(), budget.quiet())
                .best()
                .or(() -> DispatchProgram.nearestToFitting(problem.opf(), problem.initial(), budget));
    }

    /** Of a problem that allows no change, with no more time spent on a bound than the pricing takes. */
    default TopAnswer price(TopProblem problem, Budget budget) {
        return TopologyOptimiser.solve(problem, budget);
    }
}
