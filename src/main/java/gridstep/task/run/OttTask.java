package gridstep.task.run;

import gridstep.grid.Words;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.request.JobKind;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.task.result.Status;
import gridstep.task.result.Target;
import gridstep.transition.Evaluation;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;

/** {@code ott}: the best sequence of batches to the request's target, or to the best topology. */
public final class OttTask {
    /** {@code top} leaves the rest of the time for the transition. */
    static final double SHARE_FOR_TOP = 0.55;

    /** After a stop or the time limit, a target is still worth this long a search for a plan. */
    private static final double LEAST_SECONDS = 0.5;

    private static final String UNPROVEN = "This order is fully checked, but it is not proven to be the best.";
    private static final String MOVEMENT_UNPROVEN =
            "No plan has a lower violation or switching cost, but one may move the generators less, or take fewer batches.";

    private final Scenario scenario;
    private final Request request;

    /** @param unproven what is not proven of the plan; empty if it is proven best */
    private record Planned(TransitionPlanner planner, Evaluation evaluation, String unproven) {
        boolean proven() {
            return unproven.isEmpty();
        }

        Planned withUnproven(String other) {
            return new Planned(planner, evaluation, other);
        }
    }

    public OttTask(Scenario scenario) {
        this.scenario = scenario;
        request = scenario.request();
    }

    public Answer run(Budget budget) {
        if (scenario.target().isPresent()) {
            TransitionProblem problem =
                    ProblemFactory.transition(scenario, scenario.target().get(), scenario.dispatch());
            return plan(problem, budget);
        }
        Answer top = TopTask.run(scenario, budget.share(SHARE_FOR_TOP));
        return top.status().hasAnswer() ? planFor(top, budget) : top;
    }

    /** Plans the move to the target of another task's answer, and keeps that answer's figures. */
    Answer planFor(Answer chosen, Budget budget) {
        Answer planned = plan(
                ProblemFactory.transition(scenario, chosen.part(Target.class).orElseThrow()),
                TopTask.showing(chosen, budget).atLeast(LEAST_SECONDS));
        Answer both = planned.withChoiceOf(chosen);
        if (!planned.status().hasAnswer()) {
            // That one target cannot be reached proves nothing of the others, so the answer names it.
            return both.with(chosen.part(Target.class).orElseThrow())
                    .withStatus(chosen.status() == Status.OPTIMAL ? planned.status() : Status.UNKNOWN);
        }
        return chosen.status() == Status.OPTIMAL ? both : both.withStatus(Status.FEASIBLE);
    }

    private Answer plan(TransitionProblem problem, Budget budget) {
        try {
            Planned planned = planned(
                    problem, budget.share(request.get(Field.REVIEW) || request.get(Field.VERIFY_AC) ? 0.6 : 0.85));
            if (!planned.proven()) {
                scenario.notice(planned.unproven());
            }
            return new PlanResult(scenario, planned.planner(), planned.evaluation())
                    .build(planned.proven() ? Status.OPTIMAL : Status.FEASIBLE, budget);
        } catch (Rejection rejection) {
            return Answer.of(rejection);
        }
    }

    private Planned planned(TransitionProblem problem, Budget budget) throws Rejection {
        if (request.get(Field.REDISPATCH)) {
            return coordinated(problem, budget);
        }
        boolean mayCoordinate =
                request.get(Field.REDISPATCH_IF_NEEDED) && scenario.target().isEmpty() && canRedispatch();
        if (!mayCoordinate) {
            return offeringRedispatch(fixed(TransitionPlanner.of(problem), budget));
        }
        Planned fixed = problem.startsInsideLimits() ? fixed(TransitionPlanner.of(problem), budget.share(0.4)) : null;
        if (fixed != null && !breaksLimits(fixed)) {
            return fixed;
        }
        try {
            Planned coordinated = coordinated(problem, budget.share(0.7));
            scenario.notice(
                    "A fixed dispatch would break a limit, so this plan moves the generators between its batches.");
            return coordinated;
        } catch (Rejection rejection) {
            scenario.notice("Moving the generators between batches was tried too. " + rejection.reason());
            return fixed == null ? fixed(TransitionPlanner.of(problem), budget.atLeast(LEAST_SECONDS)) : fixed;
        }
    }

    private Planned fixed(TransitionPlanner planner, Budget budget) throws Rejection {
        boolean papers = !request.get(Field.METHOD).equals("auto");
        Proposal proposal = papers
                ? PaperMethods.propose(scenario, planner, budget)
                : planner.search().best(budget);
        return verified(planner, proposal, budget);
    }

    private Planned coordinated(TransitionProblem fixed, Budget budget) throws Rejection {
        TransitionPlanner planner = TransitionPlanner.of(ProblemFactory.coordinated(scenario, fixed, budget));
        CoordinatedPlanner.Coordinated found = CoordinatedPlanner.propose(scenario, planner, budget);
        Planned planned = verified(planner, found.proposal(), budget);
        if (planned.evaluation().score().violation() > 0) {
            scenario.notice(found.whyNotClean().get());
        }
        return planned.proven() || !found.violationProven() ? planned : planned.withUnproven(MOVEMENT_UNPROVEN);
    }

    private Planned offeringRedispatch(Planned fixed) {
        if (breaksLimits(fixed) && canRedispatch() && !request.get(Field.ENSURE_SAFE)) {
            scenario.notice(
                    "With redispatch: true, the generators move between batches, which often avoids every overload.");
        }
        return fixed;
    }

    private boolean canRedispatch() {
        return JobKind.of(scenario).objective().choosesDispatch()
                && request.get(Field.METHOD).equals("auto")
                && !request.get(Field.PEAK_FIRST)
                && request.task() == Task.OTT;
    }

    private boolean breaksLimits(Planned planned) {
        return planned.evaluation().score().violation() > 0
                || !planned.planner().problem().startsInsideLimits()
                || planned.evaluation().steps().stream()
                        .anyMatch(step -> step.partials().unsafe() > 0);
    }

    private Planned verified(TransitionPlanner planner, Proposal proposal, Budget budget) throws Rejection {
        if (proposal.plan().isEmpty()) {
            throw proposal.proven()
                    ? Rejection.brokenRule(whyNoPlan(planner.problem()))
                    : Rejection.undecided("No plan that keeps the hard rules was found in the time.");
        }
        Plan plan = proposal.plan().get();
        // The planner has solved all that the evaluator must, so that takes no longer than the search did.
        Budget forCheck = planner.problem().needsEveryOrder()
                        && !planner.problem().operation().securePath()
                ? Budget.unlimited()
                : budget.atLeast(LEAST_SECONDS);
        try {
            return new Planned(
                    planner, planner.evaluator().evaluate(plan, forCheck), proposal.proven() ? "" : UNPROVEN);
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
        if (!problem.supply().isConstant()) {
            limits.add("restores or isolates each bus once, and energises nothing that is to stay dead");
        }
        if (problem.operation().securePath()) {
            limits.add("is as secure between batches as at its ends (securePath)");
        }
        return "No order of the " + Words.count(problem.necessary().length, "necessary action", "necessary actions")
                + ", with up to " + rules.extraActions() + " extra, " + Words.list(limits) + ".";
    }
}
