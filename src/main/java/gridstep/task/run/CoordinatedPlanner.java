package gridstep.task.run;

import gridstep.flow.OperatingPoint;
import gridstep.flow.limits.LimitCheck;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.task.Field;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.ac.AcCoordinator;
import gridstep.transition.redispatch.Coordinator;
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
        if (scenario.model().isAc()) {
            return new Coordinated(
                    underAc(scenario, problem, budget),
                    false,
                    () ->
                            "No order was found in which every batch and every ramp can be kept inside its limits, though one may exist.");
        }
        // What is best within the margins need not be best within the limits themselves.
        boolean exact = !ProblemFactory.hasMargin(scenario);
        Transition transition = exact
                ? planner.transition()
                : Transition.of(
                        problem.withNormal(new LimitCheck(problem.network(), ProblemFactory.withMargins(scenario))));
        Coordinator coordinator =
                new Coordinator(transition, Solver.named(scenario.request().get(Field.SOLVER)), budget);
        Proposal proposal = coordinator.plan();
        return exact
                ? new Coordinated(proposal, coordinator.isViolationProven(), () -> whyNotClean(coordinator, problem))
                : new Coordinated(
                        new Proposal(proposal.plan(), proposal.proven() && problem.necessary().length == 0),
                        false,
                        () -> "No plan was found that keeps the margins. Without them, one may keep the limits.");
    }

    private static Proposal underAc(Scenario scenario, TransitionProblem problem, Budget budget) {
        if (problem.necessary().length == 0) {
            return new Proposal(Optional.of(Plan.EMPTY), true);
        }
        budget.report("Coordinating the dispatch with the switching");
        AcCoordinator coordinator = new AcCoordinator(
                problem, ProblemFactory.staying(scenario, problem.dispatch()).opf());
        OperatingPoint target = new OperatingPoint(problem.target(), problem.dispatch());
        Optional<Plan> clean = coordinator
                .clean(target, budget.share(SHARE_FOR_CLEAN))
                .map(plan -> coordinator.joined(plan, target, budget.share(0.5)));
        return new Proposal(
                clean.or(() -> order(problem, budget.share(0.4).atLeast(LEAST_SECONDS))
                        .map(plan -> coordinator.leastViolating(plan, problem.dispatch(), budget))),
                false);
    }

    /** The best order at a dispatch halfway between the two ends', or at either end's. */
    private static Optional<Plan> order(TransitionProblem problem, Budget budget) {
        for (double share : new double[] {0.5, 1, 0}) {
            try {
                Optional<Plan> plan = TransitionPlanner.of(problem.withDispatch(
                                null, problem.startingDispatch().toward(problem.dispatch(), share)))
                        .search()
                        .best(budget.quiet())
                        .plan();
                if (plan.isPresent()) {
                    return plan;
                }
            } catch (Rejection unsolved) {
                // An end has no power flow solution at this dispatch, but may have at the next.
            }
        }
        return Optional.empty();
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
