package gridstep.transition.verdict;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Grid;
import gridstep.solver.Budget;
import gridstep.transition.Evaluation;
import gridstep.transition.Plan;
import gridstep.transition.PlanStates;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.review.RollbackPlanner;
import gridstep.transition.review.RouteCheck;
import gridstep.transition.verdict.Finding.Basis;
import gridstep.transition.verdict.Finding.Fact;
import gridstep.transition.verdict.Unfinished.Check;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs every check of an evaluated plan. Those that decide whether it is safe come first. */
public final class PlanReview {
    /** After a stop or the time limit, a check that decides the verdict is still worth this long. */
    private static final double LEAST_SECONDS = 1;

    private final Transition transition;
    private final TransitionProblem problem;
    private final Plan plan;
    private final Findings found = new Findings();
    private final List<RouteCheck> routeChecks = new ArrayList<>();
    private final PlanStates states;
    private final @Nullable PlanStates acReplay;
    private final OutageReview outages;
    private final List<List<RollbackPlanner.Route>> routes = new ArrayList<>();

    /**
     * The checks beyond the plan's own states.
     *
     * @param replay the AC model, if a plan in another is to be replayed under it
     * @param review whether to check N-1 and the way back
     * @param cautions sentences on what is doubtful about the request
     */
    public record Scope(Optional<NetworkModel> replay, boolean review, boolean secureTarget, List<String> cautions) {}

    public PlanReview(Transition transition, Evaluation evaluation, Scope scope, Budget budget) {
        this.transition = transition;
        problem = transition.problem();
        plan = evaluation.plan();
        outages = new OutageReview(problem, problem.model());
        states = ownStates(evaluation, budget.share(0.7).atLeast(LEAST_SECONDS));
        if (scope.secureTarget()) {
            outages.secureTarget(Moment.target(problem, plan), budget.share(0.6).atLeast(LEAST_SECONDS), found);
        }
        acReplay = scope.replay()
                .filter(ac ->
                        !problem.model().isAc() && hasAcData(problem.network().grid()))
                .map(ac -> replayUnder(ac, scope, budget.share(0.4).atLeast(LEAST_SECONDS / 2)))
                .orElse(null);
        InputFindings.of(problem, plan, scope.cautions()).forEach(found::add);
        if (scope.review()) {
            outages.review(plan, budget.share(0.4), found);
            findWaysBack(budget.share(0.6));
        }
    }

    /** A case that was made for DC alone has neither resistance nor reactive load, and AC would only mislead. */
    public static boolean hasAcData(Grid grid) {
        return grid.branches().stream().anyMatch(branch -> branch.resistance() != 0)
                || grid.buses().stream().anyMatch(bus -> bus.loadMvar() != 0);
    }

    public Assessment assessment() {
        return found.assessment();
    }

    public Cleanliness cleanliness() {
        Assessment all = assessment();
        boolean own = Cleanliness.of(transition, plan, states)
                && all.unsafe().stream().noneMatch(finding -> finding.model().equals(problem.model()));
        boolean replayed = problem.model().isAc()
                || (acReplay != null
                        && Cleanliness.of(transition, plan, acReplay)
                        && !all.unfinished().contains(new Unfinished(Check.AC_REPLAY, 0)));
        return new Cleanliness(own, own && replayed && all.level() != Assessment.Level.UNSAFE);
    }

    /** In the plan's own model: under ac and distflow, on the limited flow. */
    public PlanStates states() {
        return states;
    }

    public Optional<PlanStates> acReplay() {
        return Optional.ofNullable(acReplay);
    }

    public OutageReview outages() {
        return outages;
    }

    /** For each batch, the routes back to the start; empty without a review. */
    public List<List<RollbackPlanner.Route>> routes() {
        return List.copyOf(routes);
    }

    /** Whether the state after a batch, counted from 0, is inside its normal limits on every power flow that was run. */
    public boolean canStay(int index) {
        return Stream.concat(Stream.of(states), acReplay().stream())
                .allMatch(each -> each.legs().get(index).after() instanceof State state
                        && problem.normal().violations(state).isEmpty());
    }

    private PlanStates ownStates(Evaluation evaluation, Budget budget) {
        PlanStates ranked = PlanStates.of(transition, evaluation);
        boolean ignoresLimits = problem.model().isAc()
                && !problem.ranking().reactiveLimits()
                && GenerationCheck.pvBuses(problem.network()).length > 0;
        PowerFlow flow = ignoresLimits ? problem.limitedFlow(problem.model()) : transition.flow();
        PlanStates own = ignoresLimits ? PlanStates.replay(transition, plan, problem.model(), flow, budget) : ranked;
        routeChecks.add(new RouteCheck(problem, problem.model(), flow));
        List<Finding> findings = StateFindings.of(transition, plan, own);
        findings.forEach(found::add);
        if (ignoresLimits) {
            addPlainFlowOnly(StateFindings.of(transition, plan, ranked), findings);
        }
        noteUnfinished(own);
        return own;
    }

    private void noteUnfinished(PlanStates own) {
        int[] batches = IntStream.range(0, plan.size())
                .filter(index -> !own.legs().get(index).partials().complete())
                .toArray();
        Arrays.stream(batches).forEach(index -> found.add(new Unfinished(Check.PARTIAL_EXECUTIONS, index + 1)));
        if (batches.length == 0 && !own.isComplete()) {
            found.add(new Unfinished(Check.STATES, 0));
        }
    }

    /** The plan's score counts these, so they are named, though the generators' real limits prevent them. */
    private void addPlainFlowOnly(List<Finding> plain, List<Finding> limited) {
        Set<Violation.Subject> known = unsafeViolations(limited)
                .map(Map.Entry::getValue)
                .map(Violation::subject)
                .collect(Collectors.toSet());
        unsafeViolations(plain)
                .filter(each -> !known.contains(each.getValue().subject()))
                .forEach(each -> found.add(new Finding(
                        Finding.Severity.NOTICE,
                        each.getKey(),
                        problem.model(),
                        Fact.of(each.getValue(), Basis.PLAIN_FLOW, problem.normal()))));
    }

    private static Stream<Map.Entry<Moment, Violation>> unsafeViolations(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.severity() == Finding.Severity.UNSAFE)
                .flatMap(finding ->
                        finding.fact().violation().map(violation -> Map.entry(finding.moment(), violation)).stream());
    }

    private PlanStates replayUnder(NetworkModel ac, Scope scope, Budget budget) {
        budget.report("Replaying the plan under AC");
        PowerFlow flow = problem.limitedFlow(ac);
        PlanStates replay = PlanStates.replay(transition, plan, ac, flow, budget);
        routeChecks.add(new RouteCheck(problem, ac, flow));
        StateFindings.of(transition, plan, replay).forEach(found::add);
        if (!replay.isComplete()) {
            found.add(new Unfinished(Check.AC_REPLAY, 0));
        }
        OutageReview underAc = new OutageReview(problem, ac);
        if (scope.secureTarget()) {
            underAc.secureTarget(Moment.target(problem, plan), budget, found);
        }
        underAc.securePath(plan, budget, found);
        return replay;
    }

    private void findWaysBack(Budget budget) {
        budget.report("Finding the way back");
        RollbackPlanner planner = new RollbackPlanner(transition, routeChecks);
        for (int index = 0; index < plan.size(); index++) {
            List<RollbackPlanner.Route> back = planner.routes(plan, index, budget);
            routes.add(back);
            if (back.stream().anyMatch(route -> route.checked() && !route.safe())) {
                found.add(new Finding(
                        Finding.Severity.NOTICE,
                        Moment.of(Moment.Phase.AFTER, index + 1),
                        problem.model(),
                        Fact.of(Finding.Kind.WAY_BACK, "")));
            }
            if (back.stream().anyMatch(route -> !route.checked())) {
                found.add(new Unfinished(Check.WAY_BACK, index + 1));
            }
        }
    }
}
