package gridstep.transition.program;

import gridstep.solver.Budget;
import gridstep.transition.CloseThenOpen;
import gridstep.transition.Evaluation;
import gridstep.transition.Evaluator;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Ranking;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The paper's Φ: the plans that have been proposed, each as the evaluator found it. */
final class PlanPool {
    private static final double CHECK_SECONDS = 0.3;

    private final Evaluator evaluator;
    private final Ranking ranking;
    private final List<Evaluation> plans = new ArrayList<>();
    private boolean complete = true;

    /** It begins with the obvious order, S_syn or S_asy, if that keeps the rules. */
    PlanPool(Evaluator evaluator, Budget budget) {
        this.evaluator = evaluator;
        TransitionProblem problem = evaluator.transition().problem();
        ranking = problem.ranking();
        offer(CloseThenOpen.plan(problem, problem.rules().maxBatchSize()), budget);
    }

    void offer(Plan plan, Budget budget) {
        try {
            // A solver's last plan comes as the budget ends. Its score needs a few power flows, whatever the time.
            plans.add(evaluator.evaluate(plan, budget.share(0.2).atMost(CHECK_SECONDS)));
        } catch (Rejection rejection) {
            complete &= rejection.isConclusive();
        }
    }

    Optional<Evaluation> best() {
        return best(Rules.NO_LIMIT);
    }

    /** S(Φ): the best plan that fits a horizon. */
    Optional<Evaluation> best(int horizon) {
        return plans.stream()
                .filter(evaluation -> evaluation.plan().size() <= horizon)
                .reduce((first, second) -> ranking.prefers(second.score(), first.score()) ? second : first);
    }

    /** @param proven whether the programs have ruled out every plan that is not here */
    Proposal proposal(boolean proven) {
        return new Proposal(best().map(Evaluation::plan), proven && complete);
    }
}
