package gridstep.task.run;

import gridstep.solver.Budget;
import gridstep.task.mapping.PlanReports;
import gridstep.task.request.Scenario;
import gridstep.task.result.Alternative;
import gridstep.task.result.Baselines;
import gridstep.transition.CloseThenOpen;
import gridstep.transition.Evaluation;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import org.jspecify.annotations.Nullable;

/** The plans that a result shows beside its own. */
final class Alternatives {
    /** The baselines of a small move take milliseconds, and are worth them even after the time limit. */
    private static final double LEAST_SECONDS = 0.2;

    private final Scenario scenario;
    private final TransitionPlanner planner;

    Alternatives(Scenario scenario, TransitionPlanner planner) {
        this.scenario = scenario;
        this.planner = planner;
    }

    Baselines baselines(Budget given) {
        Budget budget = given.atLeast(LEAST_SECONDS);
        budget.report("Scoring the obvious orders");
        try {
            TransitionPlanner fixed = atTargetDispatch();
            Rules free = fixed.problem().rules().withExtraActions(0).withBatchLimits(Rules.NO_LIMIT, Rules.NO_LIMIT);
            // The obvious order is shown for what it would do, even where it closes across too wide an angle.
            Alternative closeThenOpen = scored(
                    fixed,
                    CloseThenOpen.plan(fixed.problem(), Rules.NO_LIMIT),
                    free.withoutClosingAngle(),
                    budget.share(0.6));
            return new Baselines(closeThenOpen, oneByOne(fixed, free.withBatchLimits(1, Rules.NO_LIMIT), budget));
        } catch (Rejection rejection) {
            Alternative none = PlanReports.unscored("At the target's dispatch: " + rejection.reason());
            return new Baselines(none, none);
        }
    }

    /** Null unless the plan has a violation, and another peaks lower. */
    @Nullable
    Alternative lowestPeak(Evaluation own, Budget budget) {
        TransitionProblem problem = planner.problem();
        if (own.score().violation() == 0
                || problem.ranking().peakFirst()
                || problem.isCoordinated()
                || budget.isSpent()) {
            return null;
        }
        TransitionPlanner byPeak = TransitionPlanner.of(
                planner.transition().withRanking(problem.ranking().withPeakFirst()));
        return byPeak.search()
                .best(budget.share(0.8))
                .plan()
                .flatMap(plan -> byPeak.evaluator().ifAccepted(plan, problem.rules(), budget.atLeast(LEAST_SECONDS)))
                .filter(other -> other.score().peak() < own.score().peak())
                .map(other -> PlanReports.alternative(scenario, byPeak.transition(), other))
                .orElse(null);
    }

    private TransitionPlanner atTargetDispatch() throws Rejection {
        TransitionProblem problem = planner.problem();
        return problem.isCoordinated()
                ? TransitionPlanner.of(Transition.of(
                        problem.withDispatch(null, problem.dispatch()),
                        planner.transition().flow()))
                : planner;
    }

    private Alternative oneByOne(TransitionPlanner fixed, Rules singles, Budget budget) {
        Proposal best = fixed.search().exact(singles, budget.quiet());
        if (!best.proven()) {
            return PlanReports.unscored("There are too many orders of single actions to find the best in the time.");
        }
        return best.plan()
                .map(plan -> scored(fixed, plan, singles, budget))
                .orElseGet(() -> PlanReports.unscored("No order of single actions keeps the hard rules."));
    }

    private Alternative scored(TransitionPlanner fixed, Plan plan, Rules rules, Budget budget) {
        try {
            return PlanReports.alternative(
                    scenario, fixed.transition(), fixed.evaluator().evaluate(plan, rules, budget));
        } catch (Rejection rejection) {
            return PlanReports.unscored(rejection.reason());
        }
    }
}
