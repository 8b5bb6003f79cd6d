package gridstep.task;

import gridstep.flow.Model;
import gridstep.grid.Words;
import gridstep.solver.Budget;
import gridstep.task.result.Status;
import gridstep.transition.Evaluation;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;

/** {@code ott}: the best sequence of batches to the request's target, or to the best topology. */
final class OttTask {
    /** {@code top} leaves the rest of the time for the transition. */
    private static final double SHARE_FOR_TOP = 0.55;

    /** After a stop or the time limit, a target is still worth this long a search for a plan. */
    private static final double LEAST_SECONDS = 0.5;

    private final Scenario scenario;
    private final Request request;

    private record Planned(Planning planning, Evaluation evaluation, boolean proven) {}

    OttTask(Scenario scenario) {
        this.scenario = scenario;
        request = scenario.request();
    }

    Result run(Budget budget) {
        if (scenario.target().isPresent()) {
            TransitionProblem problem =
                    Problems.transition(scenario, scenario.target().get(), scenario.dispatch());
            return plan(problem, new Advice(scenario).onGivenDispatch(), budget);
        }
        Result top = TopTask.run(scenario, budget.share(SHARE_FOR_TOP));
        return top.status().hasAnswer() ? planFor(top, budget) : top;
    }

    /** Plans the move to the target of another task's answer, and keeps that answer's figures. */
    Result planFor(Result chosen, Budget budget) {
        Result planned = plan(
                Problems.transition(scenario, chosen.target().orElseThrow()),
                List.of(),
                Budgets.atLeast(budget, LEAST_SECONDS));
        Result both = planned.with(chosen.optimum().orElseThrow());
        if (!planned.status().hasAnswer()) {
            // That one target cannot be reached proves nothing of the others, so the answer names it.
            return both.with(chosen.target().orElseThrow());
        }
        return chosen.status() == Status.OPTIMAL ? both : both.withStatus(Status.FEASIBLE);
    }

    private Result plan(TransitionProblem problem, List<String> cautions, Budget budget) {
        try {
            Planned planned = planned(
                    problem, budget.share(request.get(Field.REVIEW) || request.get(Field.VERIFY_AC) ? 0.6 : 0.85));
            if (!planned.proven()) {
                scenario.notice("This order is fully checked, but it is not proven to be the best.");
            }
            return new PlanResult(scenario, planned.planning(), planned.evaluation())
                    .cautioning(cautions)
                    .build(planned.proven() ? Status.OPTIMAL : Status.FEASIBLE, budget);
        } catch (Rejection rejection) {
            return Result.noAnswer(rejection.isConclusive() ? Status.INFEASIBLE : Status.UNKNOWN, rejection.reason());
        }
    }

    private Planned planned(TransitionProblem problem, Budget budget) throws Rejection {
        Planning planning = Planning.of(problem);
        boolean papers = !request.get(Field.METHOD).equals("auto");
        Proposal proposal = papers
                ? PaperMethods.propose(scenario, planning, budget)
                : planning.search().best(budget);
        Planned fixed = verified(planning, proposal, budget);
        if (breaksLimits(fixed) && canRedispatch()) {
            scenario.notice(
                    "With redispatch: true, the generators move between batches, which often avoids every overload.");
        }
        return fixed;
    }

    private boolean canRedispatch() {
        return scenario.model() == Model.DC || scenario.model() == Model.LPAC;
    }

    private boolean breaksLimits(Planned planned) {
        return planned.evaluation().score().violation() > 0
                || scenario.normal().excess(planned.planning().transition().start()) > 0;
    }

    private Planned verified(Planning planning, Proposal proposal, Budget budget) throws Rejection {
        if (proposal.plan().isEmpty()) {
            throw proposal.proven()
                    ? Rejection.brokenRule(whyNoPlan(planning.problem()))
                    : Rejection.undecided("No plan that keeps the hard rules was found in the time.");
        }
        Plan plan = proposal.plan().get();
        // The planner has solved all that the evaluator must, so that takes no longer than the search did.
        Budget forCheck =
                planning.problem().needsEveryOrder() ? Budget.unlimited() : Budgets.atLeast(budget, LEAST_SECONDS);
        try {
            return new Planned(planning, planning.evaluator().evaluate(plan, forCheck), proposal.proven());
        } catch (Rejection rejection) {
            throw Rejection.undecided("The best plan found did not pass its check. " + rejection.reason());
        }
    }

    private static String whyNoPlan(TransitionProblem problem) {
        Rules rules = problem.rules();
        List<String> limits =
                new ArrayList<>(List.of("keeps every bus connected", "has a power flow solution throughout"));
        if (rules.maxBatches() != Rules.NO_LIMIT) {
            limits.add("fits maxBatches " + rules.maxBatches() + " with maxBatchSize " + rules.maxBatchSize()
                    + (rules.agents().exist() ? " and one agent for each batch" : ""));
        }
        if (rules.limitsClosingAngle()) {
            limits.add("closes across at most " + Words.number(Math.toDegrees(rules.maxClosingAngle()))
                    + "° (maxClosingAngleDeg)");
        }
        return "No order of the " + Words.count(problem.necessary().length, "necessary action", "necessary actions")
                + ", with up to " + rules.extraActions() + " extra, " + Words.list(limits) + ".";
    }
}
