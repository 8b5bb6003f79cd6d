package gridstep.transition;

import gridstep.flow.OperatingPoint;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every state of a plan on one power flow: at rest, along the ramps, and during the batches. A state may have no solution,
 * which drops nothing that was found of the others.
 *
 * @param finalRamp from the last batch's dispatch to the target's
 */
public record PlanStates(NetworkModel model, Outcome start, List<Leg> legs, Ramp finalRamp, Outcome end) {
    /** One batch under its dispatch, with the ramp that leads there. */
    public record Leg(
            Batch batch,
            Topology from,
            Dispatch dispatch,
            Ramp ramp,
            Outcome before,
            Partials partials,
            Outcome after) {}

    /** On the power flow of the ranking, of which the evaluator has solved all but the ramps. */
    public static PlanStates of(Transition transition, Evaluation evaluation) {
        TransitionProblem problem = transition.problem();
        Ramps ramps = new Ramps(problem, problem.model(), transition.flow(), Budget.unlimited());
        List<Leg> legs = new ArrayList<>();
        for (EvaluatedBatch step : evaluation.steps()) {
            Topology from = step.before().topology();
            Dispatch own = step.batch().dispatchOr(problem.dispatch());
            legs.add(new Leg(
                    step.batch(), from, own, ramps.to(own, from), step.before(), step.partials(), step.after()));
        }
        return new PlanStates(
                problem.model(),
                transition.start(),
                List.copyOf(legs),
                ramps.to(problem.dispatch(), problem.target()),
                transition.end());
    }

    /**
     * On another power flow. The states at rest come first, as they are the fewest.
     *
     * @param flow of the given model, at the target's dispatch
     */
    public static PlanStates replay(
            Transition transition, Plan plan, NetworkModel model, PowerFlow flow, Budget budget) {
        TransitionProblem problem = transition.problem();
        Map<OperatingPoint, Outcome> atRest = new HashMap<>();
        for (OperatingPoint point : problem.pointsAtRest(plan)) {
            atRest.computeIfAbsent(point, key -> budget.isSpent() ? Outcome.NoSolution.NOT_TRIED : key.solve(flow));
        }
        BiFunction<Topology, Dispatch, Outcome> solved =
                (topology, dispatch) -> Objects.requireNonNull(atRest.get(new OperatingPoint(topology, dispatch)));
        Ramps ramps = new Ramps(problem, model, flow, budget);
        List<Leg> legs = new ArrayList<>();
        Topology from = problem.initial();
        for (Batch batch : plan.batches()) {
            Dispatch own = batch.dispatchOr(problem.dispatch());
            Outcome before = solved.apply(from, own);
            PartialExecutions partials = new PartialExecutions(transition, from, before, batch);
            partials.solveAll(flow.under(own), budget);
            legs.add(new Leg(
                    batch,
                    from,
                    own,
                    ramps.to(own, from),
                    before,
                    partials.found(),
                    solved.apply(batch.after(from), own)));
            from = batch.after(from);
        }
        return new PlanStates(
                model,
                solved.apply(problem.initial(), problem.startingDispatch()),
                List.copyOf(legs),
                ramps.to(problem.dispatch(), from),
                solved.apply(from, problem.dispatch()));
    }

    /** Whether the time sufficed for every state. */
    public boolean isComplete() {
        Stream<@Nullable Outcome> outcomes = Stream.concat(
                Stream.of(start, finalRamp.unsolved(), end),
                legs.stream().flatMap(leg -> Stream.of(leg.ramp.unsolved(), leg.before, leg.after)));
        return outcomes.noneMatch(Outcome.NoSolution.NOT_TRIED::equals)
                && legs.stream().allMatch(leg -> leg.partials.complete());
    }

    /** How many topologies were solved at rest, or in a batch whose partial executions were all solved. */
    public int solvedTopologies() {
        return (start.equals(Outcome.NoSolution.NOT_TRIED) ? 0 : 1)
                + legs.stream()
                        .filter(leg -> leg.partials.complete())
                        .mapToInt(leg -> (1 << leg.batch.size()) - 1)
                        .sum();
    }

    /** Checks the ramps of a plan in turn. */
    private static final class Ramps {
        private final LimitCheck normal;
        private final NetworkModel model;
        private final PowerFlow flow;
        private final Budget budget;
        private Dispatch at;

        Ramps(TransitionProblem problem, NetworkModel model, PowerFlow flow, Budget budget) {
            this.model = model;
            this.flow = flow;
            this.budget = budget;
            normal = problem.normal();
            at = problem.startingDispatch();
        }

        Ramp to(Dispatch next, Topology topology) {
            Ramp ramp = Ramp.check(model, flow, normal, topology, at, next, budget);
            at = next;
            return ramp;
        }
    }
}
