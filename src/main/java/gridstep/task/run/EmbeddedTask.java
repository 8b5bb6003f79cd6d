package gridstep.task.run;

import gridstep.embedded.EmbeddedProblem;
import gridstep.embedded.Reachable;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.topology.TopAnswer;
import gridstep.transition.Evaluation;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.TransitionProblem;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** {@code embedded}: the best topology that can be reached with no violation, and the plan for it. */
public final class EmbeddedTask {
    /** Each share is of the time that is left. */
    private static final double SHARE_FOR_START = 0.4;

    private static final double SHARE_FOR_TARGET = 0.85;
    private static final double SHARE_FOR_PLAN = 0.6;

    /** After a stop or the time limit, a target is still worth this long a search for its best plan. */
    private static final double LEAST_SECONDS = 0.3;

    private final Scenario scenario;
    private final Request request;
    private final EmbeddedProblem problem;
    private final EmbeddedNotices notices;

    private EmbeddedTask(Scenario scenario, EmbeddedProblem problem) {
        this.scenario = scenario;
        this.problem = problem;
        request = scenario.request();
        notices = new EmbeddedNotices(scenario, problem);
    }

    public static Answer run(Scenario scenario, Budget budget) {
        return run(scenario, UnaryOperator.identity(), budget);
    }

    /** @param widened turns the search's answer into one for all of the request's targets, where the scenario has only some */
    static Answer run(Scenario scenario, UnaryOperator<TopAnswer> widened, Budget budget) {
        TransitionProblem staying = ProblemFactory.transition(scenario, scenario.initial(), scenario.dispatch());
        try {
            TransitionProblem move = scenario.request().get(Field.REDISPATCH)
                    ? ProblemFactory.coordinated(scenario, staying, budget.share(SHARE_FOR_START))
                    : staying;
            if (move.isCoordinated()
                    && scenario.dispatchesUnderAc()
                    && !scenario.request().has(Field.INITIAL_DISPATCH_MW)
                    && !move.operation().startsAsItStands()
                    && !move.startsInsideLimits()) {
                return Answer.none(
                        Status.UNKNOWN,
                        "A coordinated plan has to start inside the normal limits."
                                + LimitsToGive.appended(scenario, budget));
            }
            return search(scenario, new EmbeddedSearch(scenario, move), widened, TopTask.shown(scenario, budget));
        } catch (Rejection rejection) {
            return Answer.of(rejection);
        }
    }

    private static Answer search(
            Scenario scenario, EmbeddedSearch search, UnaryOperator<TopAnswer> widened, Budget budget) {
        ChosenTarget found = ChosenTarget.search(scenario, search::solve, budget.share(SHARE_FOR_TARGET));
        ChosenTarget chosen = new ChosenTarget(found.problem(), widened.apply(found.answer()));
        if (chosen.problem().isEmpty()) {
            return TopTask.result(scenario, chosen, budget);
        }
        EmbeddedSearch.Searched part = search.partOf(chosen.answer().best());
        EmbeddedTask task = new EmbeddedTask(scenario, part.problem());
        return chosen.answer().best().isEmpty()
                ? task.none(search, chosen, budget)
                : task.result(search, chosen, budget);
    }

    private Answer none(EmbeddedSearch search, ChosenTarget chosen, Budget budget) {
        EmbeddedSearch.Searched part = search.partOf(Optional.empty());
        Optional<Candidate> ideal = search.ideal(part);
        if (ideal.isEmpty()
                && (scenario.dispatchesUnderAc()
                        || (search.isTopProven() && chosen.answer().proven()))) {
            return TopTask.result(scenario, chosen, budget);
        }
        TopAnswer plain = chosen.answer().withBest(ideal, part.plain().bound(), search.isTopProven());
        return chosen.answer().proven()
                ? TopTask.none(scenario, notices.whyNone(plain, budget))
                : Answer.none(Status.UNKNOWN, notices.whyUnfinished(plain, budget));
    }

    private Answer result(EmbeddedSearch search, ChosenTarget reached, Budget budget) {
        EmbeddedSearch.Searched part = search.partOf(reached.answer().best());
        Reachable best = part.answer().best().orElseThrow();
        Answer chosen = TopTask.result(scenario, reached, budget);
        if (!chosen.status().hasAnswer()) {
            return chosen;
        }
        Optional<Candidate> ideal = search.ideal(part);
        Optimum optimum = compared(
                chosen.part(Optimum.class).orElseThrow(),
                ideal.map(Candidate::cost).orElse(Double.POSITIVE_INFINITY));
        boolean ownModel = !TopTask.isApproximate(scenario);
        notices.onAnswer(
                best.target(),
                optimum,
                ownModel && reached.answer().proven(),
                ownModel && search.isTopProven() && !scenario.busbars().areChosen(),
                ideal);
        try {
            return plan(best, chosen.status(), TopTask.showing(chosen, budget))
                    .withChoiceOf(chosen)
                    .with(optimum);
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
            return scenario.model().isAc()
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
