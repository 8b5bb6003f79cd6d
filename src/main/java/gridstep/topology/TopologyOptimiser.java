package gridstep.topology;

import gridstep.opf.Candidate;
import gridstep.opf.DispatchProgram;
import gridstep.solver.Budget;
import gridstep.topology.diagnosis.InfeasibilityDiagnosis;
import java.util.Optional;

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
        if (InfeasibilityDiagnosis.evident(problem).isPresent()) {
            incumbent.exhausted();
        } else {
            problem.search().run(problem, incumbent, budget);
        }
        return incumbent.answer();
    }

    /**
     * The cheapest dispatch that fits the initial topology or, where none does, the cheapest of those with the least excess.
     * Empty if the generators cannot meet the load at all, or the budget ends first.
     */
    public static Optional<Candidate> initialDispatch(TopProblem problem, Budget budget) {
        return solve(problem.staying(), budget.quiet())
                .best()
                .or(() -> DispatchProgram.nearestToFitting(problem.opf(), problem.initial(), budget));
    }
}
