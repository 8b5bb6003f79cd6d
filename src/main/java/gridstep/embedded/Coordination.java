package gridstep.embedded;

import gridstep.flow.OperatingPoint;
import gridstep.opf.DispatchProblem;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.transition.Evaluator;
import gridstep.transition.Proposal;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.ac.AcCoordinator;
import gridstep.transition.redispatch.Coordinator;
import gridstep.transition.search.OneDispatch;
import java.util.function.Supplier;

/** Looks for any coordinated plan with no violation, by the method that suits the move. */
final class Coordination {
    private Coordination() {}

    /** With no plan, the proposal tells whether it is proven that there is none. */
    static Proposal anyClean(Transition move, DispatchProblem opf, Solver solver, Budget budget) {
        TransitionProblem problem = move.problem();
        if (!problem.supply().isConstant()) {
            return OneDispatch.best(new Evaluator(move), budget);
        }
        OperatingPoint target = new OperatingPoint(problem.target(), problem.dispatch());
        Supplier<Proposal> planner = problem.model().isAc()
                ? () -> new Proposal(
                        new AcCoordinator(problem, opf.withLimits(opf.normalLimits()), move.security())
                                .rounded(target, budget),
                        false)
                : () -> new Coordinator(move, solver, budget).anyClean();
        return move.security().securing(planner, budget);
    }
}
