package gridstep.task.run;

import gridstep.embedded.CoordinatedOptimiser;
import gridstep.embedded.EmbeddedAnswer;
import gridstep.embedded.EmbeddedOptimiser;
import gridstep.embedded.EmbeddedProblem;
import gridstep.embedded.PaperOptimiser;
import gridstep.embedded.Reachable;
import gridstep.embedded.ac.AcEmbeddedOptimiser;
import gridstep.flow.limits.LimitCheck;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import gridstep.transition.Evaluation;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.TransitionProblem;
import java.util.Optional;

/** {@code embedded}: the best topology that can be reached with no violation, and the plan for it. */
public final class EmbeddedTask {
    /** Plain {@code top} comes first, for its cost and its bound. Each share is of the time that is left. */
    private static final double SHARE_FOR_TOP = 0.4;

    private static final double SHARE_FOR_TARGET = 0.85;
    private static final double SHARE_FOR_PLAN = 0.6;

    /** After a stop or the time limit, a target is still worth this long a search for its best plan. */
    private static final double LEAST_SECONDS = 0.3;

    private final Scenario scenario;
    private final Request request;
    private final EmbeddedProblem problem;
    private final EmbeddedNotices notices;

    private EmbeddedTask(Scenario scenario, TransitionProblem staying) {
        this.scenario = scenario;
        request = scenario.request();
        TopProblem top = ProblemFactory.top(scenario);
        // A feeder has no dispatch to choose, so there is nothing to ask of its start.
        Optional<LimitCheck> start =
                switch (top.choosesDispatch() && !staying.isCoordinated()
                        ? request.get(Field.INITIAL_LIMITS)
                        : "none") {
                    case "normal" -> Optional.of(scenario.normal());
                    case "emergency" -> Optional.of(scenario.emergency());
                    default -> Optional.empty();
                };
        problem = new EmbeddedProblem(top, staying, start);
        notices = new EmbeddedNotices(scenario, problem);
    }

    public static Answer run(Scenario scenario, Budget budget) {
        TransitionProblem staying = ProblemFactory.transition(scenario, scenario.initial(), scenario.dispatch());
        try {
            TransitionProblem move = scenario.request().get(Field.REDISPATCH)
                    ? ProblemFactory.coordinated(scenario, staying, budget.share(SHARE_FOR_TOP))
                    : staying;
            if (move.isCoordinated()
                    && scenario.dispatchesUnderAc()
                    && !scenario.request().has(Field.INITIAL_DISPATCH_MW)
                    && !move.startsInsideLimits()) {
                return Answer.none(
                        Status.UNKNOWN,
                        "A coordinated plan has to start inside the normal limits."
                                + LimitsToGive.appended(scenario, budget));
            }
            return new EmbeddedTask(scenario, move).run(TopTask.shown(scenario, budget));
        } catch (Rejection rejection) {
            return Answer.of(rejection);
        }
    }

    private Answer run(Budget budget) {
        if (scenario.dispatchesUnderAc()) {
            AcEmbeddedOptimiser.Answers both = AcEmbeddedOptimiser.solve(problem, budget.share(SHARE_FOR_TARGET));
            return both.plain().best().filter(Candidate::fits).isEmpty()
                    ? TopTask.noneUnderAc(scenario, problem.top(), both.plain().proven(), budget)
                    : result(both.plain(), both.embedded(), budget);
        }
        TopAnswer plain = TopologyOptimiser.solve(problem.top(), budget.share(SHARE_FOR_TOP));
        if (plain.best().isEmpty() && plain.proven()) {
            return TopTask.result(scenario, problem.top(), plain, budget);
        }
        return result(plain, search(plain, budget.share(SHARE_FOR_TARGET)), budget);
    }

    private EmbeddedAnswer search(TopAnswer plain, Budget budget) {
        if (problem.staying().isCoordinated()) {
            return CoordinatedOptimiser.solve(problem, plain, budget);
        }
        return request.get(Field.METHOD).equals("auto")
                ? EmbeddedOptimiser.solve(problem, plain, budget)
                : PaperOptimiser.solve(problem, PaperMethods.named(request), plain, budget);
    }

    private Answer result(TopAnswer plain, EmbeddedAnswer answer, Budget budget) {
        if (answer.best().isEmpty()) {
            return answer.proven()
                    ? TopTask.none(scenario, notices.whyNone(plain, budget))
                    : Answer.none(Status.UNKNOWN, notices.whyUnfinished(plain, budget));
        }
        Reachable best = answer.best().get();
        TopAnswer reached =
                new TopAnswer(Optional.of(best.target()), answer.bound(), answer.proven(), plain.initialCost());
        Answer chosen = TopTask.result(scenario, problem.top(), reached, budget);
        if (!chosen.status().hasAnswer()) {
            return chosen;
        }
        Optional<Candidate> ideal = plain.best().filter(Candidate::fits);
        Optimum optimum = compared(
                chosen.part(Optimum.class).orElseThrow(),
                ideal.map(Candidate::cost).orElse(Double.POSITIVE_INFINITY));
        boolean ownModel = !TopTask.isApproximate(scenario);
        notices.onAnswer(best.target(), optimum, ownModel && answer.proven(), ownModel && plain.proven(), ideal);
        try {
            return plan(best, chosen.status(), budget).with(optimum);
        } catch (Rejection rejection) {
            return Answer.none(Status.UNKNOWN, "The plan did not pass its last check. " + rejection.reason());
        }
    }

    /** The best plan for the target or, where the planner finds none as good, the one that showed it to be reachable. */
    private Answer plan(Reachable best, Status ofTarget, Budget budget) throws Rejection {
        TransitionPlanner planner = TransitionPlanner.of(problem.transition(best.target()));
        Budget time = budget.share(SHARE_FOR_PLAN).atLeast(LEAST_SECONDS);
        Proposal proposal = propose(planner, best, time);
        Optional<Evaluation> proposed = proposal.plan().flatMap(plan -> clean(planner, plan, budget));
        boolean proven = proposal.proven() && proposed.isPresent();
        if (!proven) {
            scenario.notice("This order is fully checked, but it is not proven to be the best.");
        }
        // That plan was checked in the time once already.
        Evaluation evaluation =
                proposed.isPresent() ? proposed.get() : planner.evaluator().evaluate(best.plan(), Budget.unlimited());
        return new PlanResult(scenario, planner, evaluation).build(proven ? ofTarget : Status.FEASIBLE, budget);
    }

    private Proposal propose(TransitionPlanner planner, Reachable best, Budget budget) throws Rejection {
        if (problem.staying().isCoordinated()) {
            return scenario.dispatchesUnderAc()
                    ? new Proposal(Optional.of(best.plan()), best.plan().size() == 0)
                    : CoordinatedPlanner.propose(scenario, planner, budget).proposal();
        }
        return request.get(Field.METHOD).equals("auto")
                ? planner.search().best(budget)
                : PaperMethods.propose(scenario, planner, budget);
    }

    private static Optional<Evaluation> clean(TransitionPlanner planner, Plan plan, Budget budget) {
        return planner.evaluator()
                .ifAccepted(plan, planner.problem().rules(), budget.atLeast(LEAST_SECONDS))
                .filter(evaluation -> evaluation.score().violation() == 0);
    }

    /** Adds the cost of plain {@code top}, and r_f. A reachable target is a target of {@code top} too, if that missed it. */
    static Optimum compared(Optimum own, double plainCost) {
        double topCost = Math.min(own.cost(), plainCost);
        double added = own.cost() - topCost;
        Double difference =
                topCost == 0 && added > 0 ? null : Double.valueOf(added == 0 ? 0 : added / Math.abs(topCost));
        return new Optimum(
                own.objective(),
                own.cost(),
                own.bound(),
                own.initialCost(),
                own.lossesMw(),
                topCost,
                difference,
                own.targetViolations());
    }
}
