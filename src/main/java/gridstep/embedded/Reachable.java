package gridstep.embedded;

import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.transition.Evaluation;
import gridstep.transition.Evaluator;
import gridstep.transition.Plan;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import java.util.Optional;

/** A target with its dispatch, and a plan to it in which the evaluator found no violation. It need not be the best plan. */
public record Reachable(Candidate target, Plan plan) {

    /** A large batch has many orders to check, and the search has just been through them. */
    private static final double CHECK_SECONDS = 1;

    /** Empty unless the evaluator accepts the plan, and finds no violation in it. */
    public static Optional<Reachable> verify(EmbeddedProblem problem, Candidate target, Plan plan, Budget budget) {
        try {
            Evaluation evaluation = new Evaluator(Transition.of(problem.transition(target)))
                    .evaluate(plan, budget.atLeast(CHECK_SECONDS));
            return evaluation.score().violation() == 0 ? Optional.of(new Reachable(target, plan)) : Optional.empty();
        } catch (Rejection rejection) {
            return Optional.empty();
        }
    }

    double cost() {
        return target.cost();
    }
}
