package gridstep.topology;

import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import java.util.Optional;

/** Finds the best topology and its dispatch. Any number of threads may call it at once. */
public final class TopologyOptimiser {
    private TopologyOptimiser() {}

    /**
     * Returns when the answer is proven, when the proof stalls, or at the budget's end.
     *
     * @throws gridstep.grid.InputException if the case lacks what the model needs
     */
    public static TopAnswer solve(TopProblem problem, Budget budget) {
        return solve(problem, Subproblem.NONE, budget);
    }

    /** The same with a subproblem's further constraints. A target's cost without them is its lower bound. */
    public static TopAnswer solve(TopProblem problem, Subproblem subproblem, Budget budget) {
        Incumbent incumbent = new Incumbent(problem, subproblem, budget);
        incumbent.enter("Pricing the initial topology");
        if (Presolve.infeasibility(problem).isPresent()) {
            incumbent.exhausted();
        } else {
            problem.search().run(problem, incumbent, budget);
        }
        return incumbent.answer();
    }

    /** See {@link TopSearch#initialDispatch}. */
    public static Optional<Candidate> initialDispatch(TopProblem problem, Budget budget) {
        return problem.search().initialDispatch(problem, budget);
    }
}
