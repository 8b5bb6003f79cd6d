package gridstep.topology;

import gridstep.flow.Model;
import gridstep.solver.Budget;

/** Finds the best topology and its dispatch. Any number of threads may call it at once. */
public final class TopologyOptimiser {
    private TopologyOptimiser() {}

    /**
     * Returns when the answer is proven, when the search has stalled with no hope of a proof, or at the budget's end.
     *
     * @throws gridstep.grid.InputException if the case lacks what the model needs
     */
    public static TopAnswer solve(TopProblem problem, Budget budget) {
        return solve(problem, Appraiser.NONE, budget);
    }

    /** The same among the targets that an appraiser accepts, at its prices. Their plain costs serve as lower bounds. */
    public static TopAnswer solve(TopProblem problem, Appraiser appraiser, Budget budget) {
        Incumbent incumbent = new Incumbent(problem, appraiser, budget);
        incumbent.enter("Pricing the initial topology");
        if (Obstacle.evident(problem).isPresent()) {
            incumbent.exhausted();
        } else if (problem.model() == Model.DC) {
            DcSearch.run(problem, incumbent, budget);
        } else if (problem.model() == Model.DISTFLOW) {
            FeederSearch.run(problem, incumbent, budget);
        } else {
            LpacSearch.run(problem, incumbent, budget);
        }
        return incumbent.answer();
    }
}
