package gridstep.task.run;

import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.mapping.PlanReports;
import gridstep.task.mapping.ReviewReports;
import gridstep.task.mapping.StandingViolations;
import gridstep.task.mapping.StateReports;
import gridstep.task.mapping.VerdictReports;
import gridstep.task.request.InputNotices;
import gridstep.task.request.Model;
import gridstep.task.request.Scenario;
import gridstep.task.result.Status;
import gridstep.task.result.TransitionReport;
import gridstep.transition.Evaluation;
import gridstep.transition.PlanStates;
import gridstep.transition.TransitionProblem;
import gridstep.transition.verdict.PlanReview;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds the result of a scored plan: its review, its verdict and its baselines. */
final class PlanResult {
    private final Scenario scenario;
    private final TransitionPlanner planner;
    private final TransitionProblem problem;
    private final Evaluation evaluation;
    private final boolean reviewed;

    PlanResult(Scenario scenario, TransitionPlanner planner, Evaluation evaluation) {
        this.scenario = scenario;
        this.planner = planner;
        this.evaluation = evaluation;
        problem = planner.problem();
        reviewed = scenario.request().get(Field.REVIEW);
    }

    Answer build(Status status, Budget budget) {
        PlanReview review = new PlanReview(planner.transition(), evaluation, scope(), budget);
        PlanStates states = review.states();
        StandingViolations standing = new StandingViolations(
                scenario,
                problem,
                Stream.concat(Stream.of(states), review.acReplay().stream()).toList());
        VerdictReports verdicts = new VerdictReports(scenario, problem, review, standing);
        PlanReports reports = new PlanReports(scenario, planner.transition(), states);
        ReviewReports extras = new ReviewReports(scenario, review, problem, reviewed);
        Alternatives alternatives = new Alternatives(scenario, planner);
        DispatchLists first = DispatchLists.of(scenario.grid(), problem.initialDispatch(), problem.model());
        TransitionReport report = new TransitionReport(
                verdicts.verdict(),
                reports.batches(extras),
                reports.metrics(evaluation.score()),
                alternatives.baselines(budget.share(reviewed ? 0.6 : 0.95)),
                reports.end(states.start(), extras.outages(problem.initial(), problem.startingDispatch())),
                reports.end(states.end(), extras.outages(problem.target(), problem.dispatch())),
                first.mw(),
                first.mvar(),
                first.setpoints(),
                first.dcLinesMw(),
                first.dcLineVoltages(),
                reports.finalMove(),
                reviewed ? alternatives.lowestPeak(evaluation, budget.share(0.9)) : null,
                verdicts.acReplay());
        return Answer.of(
                status,
                new StateReports(scenario).target(problem.target(), problem.dispatch()),
                report,
                review.cleanliness());
    }

    private PlanReview.Scope scope() {
        Request request = scenario.request();
        InputNotices input = new InputNotices(scenario);
        boolean lossy = problem.model().hasVoltages();
        Stream<Optional<String>> cautions = Stream.of(
                problem.dispatch().equals(scenario.dispatch()) ? input.onGivenBalance() : Optional.empty(),
                request.has(Field.INITIAL_DISPATCH_MW) && problem.isCoordinated()
                        ? input.onBalance("the given initialDispatchMw", problem.startingDispatch(), lossy)
                        : Optional.empty(),
                input.onSubstations(),
                input.onModel());
        return new PlanReview.Scope(
                request.get(Field.VERIFY_AC) ? Optional.of(Model.fullAc()) : Optional.empty(),
                reviewed,
                request.get(Field.SECURE_TARGET),
                cautions.flatMap(Optional::stream).toList());
    }
}
