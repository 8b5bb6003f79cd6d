package gridstep.transition.review;

import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.Evaluation;
import gridstep.transition.Evaluator;
import gridstep.transition.PartialCheck;
import gridstep.transition.Plan;
import gridstep.transition.Ranking;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.Step;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.search.Search;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The way back to the initial topology from part of the way through a plan. Undoing a batch passes through the same
 * partial executions as doing it, so retracing a safe plan is safe. Where retracing is not, a search looks for better.
 */
public final class Retreat {
    private static final int LARGEST_SEARCH = 10;

    private final Transition forward;
    private @Nullable Evaluator previous;

    /** @param safe whether no limit is broken once the route has begun */
    public record Route(Topology from, Plan plan, boolean safe) {}

    public Retreat(Transition forward) {
        this.forward = forward;
    }

    /**
     * @param done the batches that have operated, the last of them perhaps in part
     * @throws Rejection if no route keeps the hard rules, or the time is too short to tell
     */
    public Route after(Plan done, Budget budget) throws Rejection {
        List<Batch> undoing = new ArrayList<>(done.batches());
        Collections.reverse(undoing);
        Topology initial = forward.problem().initial();
        Topology from = done.topologies(initial).get(done.size());
        Plan retraced =
                new Plan(undoing.subList(0, new Plan(undoing).topologies(from).indexOf(initial)));
        Transition back = backward(from, done.batches().get(done.size() - 1));
        Evaluator evaluator = previous == null ? new Evaluator(back) : previous.alongside(back);
        previous = evaluator;
        Rules rules = evaluator.transition().problem().rules();
        try {
            Evaluation same = evaluator.evaluate(retraced, rules.withExtraActions(Rules.NO_LIMIT), budget);
            return route(from, isSafe(same) ? same : searched(evaluator, budget).orElse(same));
        } catch (Rejection rejection) {
            return route(from, searched(evaluator, budget).orElseThrow(() -> rejection));
        }
    }

    private Transition backward(Topology from, Batch last) throws Rejection {
        TransitionProblem problem = forward.problem();
        TransitionProblem back = problem.between(from, problem.initial())
                .withRules(problem.rules()
                        .withExtraActions(0)
                        .withBatchLimits(problem.rules().maxBatchSize(), Rules.NO_LIMIT))
                .withRanking(new Ranking(PartialCheck.ALL, problem.ranking().weights(), false, false));
        Dispatch first = problem.initialDispatch();
        return first == null
                ? Transition.of(back, forward.flow())
                : Transition.of(
                        back.withDispatch(last.dispatchOr(problem.dispatch()), first),
                        forward.flow().under(first));
    }

    private static Optional<Evaluation> searched(Evaluator evaluator, Budget budget) throws Rejection {
        TransitionProblem back = evaluator.transition().problem();
        if (back.isCoordinated() || back.necessary().length > LARGEST_SEARCH) {
            return Optional.empty();
        }
        Optional<Plan> plan =
                new Search(evaluator).exact(back.rules(), budget.quiet()).plan();
        return plan.isEmpty() ? Optional.empty() : Optional.of(evaluator.evaluate(plan.get(), budget));
    }

    private Route route(Topology from, Evaluation evaluation) {
        return new Route(from, evaluation.plan(), isSafe(evaluation));
    }

    /** A coordinated plan is charged for the state that it starts from too, which here is the failure's and not the route's. */
    private boolean isSafe(Evaluation evaluation) {
        List<Step> steps = evaluation.steps();
        long given = forward.problem().isCoordinated() && !steps.isEmpty()
                ? forward.problem().normal().excess(steps.get(0).before())
                : 0;
        return evaluation.score().violation() == given;
    }
}
