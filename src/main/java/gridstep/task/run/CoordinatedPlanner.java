package gridstep.task.run;

import gridstep.flow.OperatingPoint;
import gridstep.flow.limits.LimitCheck;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.task.Field;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.transition.PathSecurity;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.ac.AcCoordinator;
import gridstep.transition.redispatch.Coordinator;
import gridstep.transition.search.OneDispatch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Supplier;

/** Plans a move with a dispatch for each batch: by linear programs, or by the AC optimal power flow. */
final class CoordinatedPlanner {
    private static final double SHARE_FOR_CLEAN = 0.6;
    private static final double LEAST_SECONDS = 0.5;

    private CoordinatedPlanner() {}

    /**
     * @param violationProven whether the first two ranks are proven, even if the movement is not
     * @param whyNotClean for a plan that turns out to have a violation
     */
    record Coordinated(Proposal proposal, boolean violationProven, Supplier<String> whyNotClean) {}

    static Coordinated propose(Scenario scenario, TransitionPlanner planner, Budget budget) throws Rejection {
        TransitionProblem problem = planner.problem();
        if (!problem.supply().isConstant()) {
            return new Coordinated(
                    OneDispatch.best(planner.evaluator(), budget),
                    false,
                    () ->
                            "Where buses are restored or isolated, all batches share one dispatch, and none that was tried avoids a violation.");
        }
        if (scenario.model().isAc()) {
            PathSecurity security = planner.transition().security();
            return new Coordinated(
                    security.securing(() -> underAc(scenario, problem, security, budget), budget),
                    false,
                    () ->
                            "No order was found in which every batch and every ramp can be kept inside its limits, though one may exist.");
        }
        return byLinearPrograms(scenario, planner, budget);
    }

    private static Coordinated byLinearPrograms(Scenario scenario, TransitionPlanner planner, Budget budget)
            throws Rejection {
        TransitionProblem problem = planner.problem();
        // What is best within the margins need not be best within the limits themselves.
        boolean exact = !ProblemFactory.hasMargin(scenario);
        Transition transition = exact
                ? planner.transition()
                : Transition.of(
                        problem.withNormal(new LimitCheck(problem.network(), ProblemFactory.withMargins(scenario))));
        Deque<Coordinator> rounds = new ArrayDeque<>();
        Proposal proposal = transition
                .security()
                .securing(
                        () -> {
                            rounds.push(new Coordinator(
                                    transition, Solver.named(scenario.request().get(Field.SOLVER)), budget));
                            return rounds.element().plan();
                        },
                        budget);
        Coordinator coordinator = rounds.element();
        if (rounds.size() > 1) {
            // The programs trade an outage's excess against others, where the rule itself is a hard one.
            return new Coordinated(
                    new Proposal(proposal.plan(), false),
                    false,
                    () -> "No plan was found that keeps both the limits and securePath.");
        }
        return exact
                ? new Coordinated(proposal, coordinator.isViolationProven(), () -> whyNotClean(coordinator, problem))
                : new Coordinated(
                        new Proposal(proposal.plan(), proposal.proven() && problem.necessary().length == 0),
                        false,
                        () -> "No plan was found that keeps the margins. Without them, one may keep the limits.");
    }

    private static Proposal underAc(
            Scenario scenario, TransitionProblem problem, PathSecurity security, Budget budget) {
        if (problem.necessary().length == 0) {
            return new Proposal(Optional.of(Plan.EMPTY), true);
        }
        budget.report("Coordinating the dispatch with the switching");
        AcCoordinator coordinator = new AcCoordinator(
                problem, ProblemFactory.staying(scenario, problem.dispatch()).opf(), security);
        OperatingPoint target = new OperatingPoint(problem.target(), problem.dispatch());
        Optional<Plan> clean = coordinator
                .clean(target, budget.share(SHARE_FOR_CLEAN))
                .map(plan ->
                        coordinator.simplified(plan, target, budget.share(0.6)).orElse(plan));
        return new Proposal(
                clean.or(() -> OneDispatch.plans(problem, budget.share(0.4).atLeast(LEAST_SECONDS))
                        .findFirst()
                        .map(plan -> coordinator.leastViolating(plan, problem.dispatch(), budget))),
                false);
    }

    private static String whyNotClean(Coordinator coordinator, TransitionProblem problem) {
        if (!coordinator.canFit(problem.initial()) || !coordinator.canFit(problem.target())) {
            return "No dispatch keeps the " + (coordinator.canFit(problem.initial()) ? "target" : "initial topology")
                    + " inside its normal limits, so no plan can be free of violations.";
        }
        return coordinator.isViolationProven()
                ? "Each end can be kept inside its limits, but every order has a batch that no single dispatch carries through."
                : "Each end can be kept inside its limits, but every order that was tried has a batch that no single dispatch carries through.";
    }
}
