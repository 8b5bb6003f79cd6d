package gridstep.transition.review;

import gridstep.flow.OperatingPoint;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.Evaluator;
import gridstep.transition.PartialCheck;
import gridstep.transition.Plan;
import gridstep.transition.Ranking;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.search.Search;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The way back to the initial topology from part of the way through a plan. It retraces the plan; where that is not safe
 * and the dispatch is fixed, a search looks for better.
 */
public final class RollbackPlanner {
    private static final int LARGEST_SEARCH = 10;

    private final Transition forward;
    private final TransitionProblem problem;
    private final List<RouteCheck> checks;

    /**
     * @param failed the branch that did not operate while the rest of its batch did; negative if all did
     * @param safe whether every state on it is inside its limits, the last included
     * @param message why there is no route, if there is none
     * @param checked false if the time ran out
     */
    public record Route(
            int failed,
            Topology from,
            Plan plan,
            boolean safe,
            @Nullable String message,
            boolean checked) {}

    /** @param checks one for each power flow on which a safe route must hold */
    public RollbackPlanner(Transition forward, List<RouteCheck> checks) {
        this.forward = forward;
        this.checks = checks;
        problem = forward.problem();
    }

    /** The routes from after one batch of a plan, counted from 0, and for each of its breakers that might fail. */
    public List<Route> routes(Plan plan, int index, Budget budget) {
        Batch batch = plan.batches().get(index);
        List<Route> routes = new ArrayList<>();
        routes.add(route(plan.replacing(index + 1, plan.size(), Plan.EMPTY), -1, budget));
        // If a lone breaker fails, nothing has changed, and the previous batch's route holds.
        for (int failed : batch.size() > 1 ? batch.branches() : List.<Integer>of()) {
            List<Integer> operated =
                    batch.branches().stream().filter(branch -> branch != failed).toList();
            Plan part = new Plan(List.of(new Batch(operated, batch.dispatch())));
            routes.add(route(plan.replacing(index, plan.size(), part), failed, budget));
        }
        return routes;
    }

    private Route route(Plan done, int failed, Budget budget) {
        List<Batch> undoing = new ArrayList<>(done.batches());
        Collections.reverse(undoing);
        Topology topology = done.topologies(problem.initial()).get(done.size());
        OperatingPoint from = new OperatingPoint(topology, undoing.get(0).dispatchOr(problem.dispatch()));
        Plan retraced = new Plan(
                undoing.subList(0, new Plan(undoing).topologies(topology).indexOf(problem.initial())));
        try {
            Optional<Rejection> broken = brokenRule(from, retraced, budget);
            if (broken.isEmpty() && isSafe(from, retraced, budget)) {
                return new Route(failed, topology, retraced, true, null, true);
            }
            // No route is safe if the state that all of them end in is not.
            OperatingPoint end = new OperatingPoint(problem.initial(), problem.startingDispatch());
            Optional<Plan> other =
                    broken.isPresent() || isSafe(end, Plan.EMPTY, budget) ? searched(from, budget) : Optional.empty();
            if (other.isEmpty() && broken.isPresent()) {
                throw broken.get();
            }
            boolean safe = other.isPresent() && isSafe(from, other.get(), budget);
            return new Route(failed, topology, other.orElse(retraced), safe, null, true);
        } catch (Rejection rejection) {
            return new Route(failed, topology, Plan.EMPTY, false, rejection.reason(), rejection.isConclusive());
        }
    }

    private boolean isSafe(OperatingPoint from, Plan route, Budget budget) throws Rejection {
        for (RouteCheck check : checks) {
            if (!check.isSafe(from, route, budget)) {
                return false;
            }
        }
        return true;
    }

    /** Retracing keeps every hard rule that the plan kept, except the closing angle: it closes what the plan opened. */
    private Optional<Rejection> brokenRule(OperatingPoint from, Plan retraced, Budget budget) {
        try {
            if (problem.rules().limitsClosingAngle()) {
                Evaluator evaluator = backward(from);
                evaluator.evaluate(
                        retraced, evaluator.transition().problem().rules().withExtraActions(Rules.NO_LIMIT), budget);
            }
            return Optional.empty();
        } catch (Rejection rejection) {
            return Optional.of(rejection);
        }
    }

    private Optional<Plan> searched(OperatingPoint from, Budget budget) {
        if (problem.isCoordinated() || from.topology().changesTo(problem.initial()).length > LARGEST_SEARCH) {
            return Optional.empty();
        }
        try {
            Evaluator evaluator = backward(from);
            return new Search(evaluator)
                    .exact(evaluator.transition().problem().rules(), budget.quiet())
                    .plan();
        } catch (Rejection noSolution) {
            return Optional.empty();
        }
    }

    private Evaluator backward(OperatingPoint from) throws Rejection {
        Ranking ranking = problem.ranking();
        TransitionProblem back = problem.between(from.topology(), problem.initial())
                .withLimitsAlone()
                .withRules(problem.rules()
                        .withExtraActions(0)
                        .withBatchLimits(problem.rules().maxBatchSize(), Rules.NO_LIMIT))
                .withRanking(new Ranking(PartialCheck.ALL, ranking.weights(), false, false, ranking.reactiveLimits()))
                .withDispatch(problem.isCoordinated() ? from.dispatch() : null, problem.startingDispatch());
        return new Evaluator(Transition.of(back, forward.flow().under(problem.startingDispatch())));
    }
}
