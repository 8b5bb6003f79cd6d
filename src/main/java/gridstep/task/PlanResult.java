package gridstep.task;

import gridstep.flow.Model;
import gridstep.flow.State;
import gridstep.grid.Dispatch;
import gridstep.solver.Budget;
import gridstep.task.PlanReports.Reviewed;
import gridstep.task.result.AcReplay;
import gridstep.task.result.Alternative;
import gridstep.task.result.Baselines;
import gridstep.task.result.BatchReport;
import gridstep.task.result.EndReport;
import gridstep.task.result.Move;
import gridstep.task.result.Outages;
import gridstep.task.result.Status;
import gridstep.task.result.TransitionReport;
import gridstep.transition.Evaluation;
import gridstep.transition.Step;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the result of a scored plan: its review, its baselines and its verdict. Checks that decide safety come first. */
final class PlanResult {
    private final Scenario scenario;
    private final Transition transition;
    private final TransitionProblem problem;
    private final Evaluation evaluation;
    private final Alternatives alternatives;
    private final PlanReports reports;
    private final Review review;
    private final Verdicts verdicts;
    private final boolean reviewed;

    PlanResult(Scenario scenario, Planning planning, Evaluation evaluation) {
        this.scenario = scenario;
        this.evaluation = evaluation;
        transition = planning.transition();
        problem = transition.problem();
        alternatives = new Alternatives(scenario, planning);
        reports = new PlanReports(scenario, transition);
        review = new Review(scenario, transition, evaluation);
        verdicts = new Verdicts(scenario, transition);
        reviewed = scenario.request().get(Field.REVIEW);
    }

    /** Adds a notice that also keeps the verdict from a plain "safe". */
    PlanResult cautioning(List<String> notices) {
        notices.forEach(verdicts::caution);
        return this;
    }

    Result build(Status status, Budget budget) {
        boolean approximate = problem.model() == Model.DC || problem.model() == Model.LPAC;
        AcReplay replay =
                approximate && scenario.request().get(Field.VERIFY_AC) ? review.acReplay(budget.share(0.4)) : null;
        Budget forOutages = budget.share(0.4);
        EndReport start =
                reports.end(transition.start(), outages(transition.start(), problem.startingDispatch(), forOutages));
        EndReport end = reports.end(transition.end(), outages(transition.end(), problem.dispatch(), forOutages));
        List<BatchReport> batches =
                reports.batches(evaluation, reviewed ? reviews(forOutages, budget.share(0.6)) : List.of());
        Dispatch last = evaluation.steps().isEmpty()
                ? problem.startingDispatch()
                : evaluation.plan().batches().get(evaluation.plan().size() - 1).dispatchOr(problem.dispatch());
        Move finalMove = reports.move(problem.target(), last, problem.dispatch());

        verdicts.start(start, evaluation);
        verdicts.batches(batches, evaluation);
        verdicts.target(end, finalMove, last);
        verdicts.acReplay(replay);
        verdicts.outages(start, batches, end);
        adviseOnGenerators();

        Baselines baselines = alternatives.baselines(budget.share(reviewed ? 0.6 : 0.95));
        Alternative lowestPeak = reviewed ? alternatives.lowestPeak(evaluation, budget.share(0.9)) : null;
        Dispatch first = problem.initialDispatch();
        Dispatch withVoltages = problem.model().hasVoltages() ? first : null;
        TransitionReport report = new TransitionReport(
                verdicts.verdict(),
                batches,
                reports.metrics(evaluation.score()),
                baselines,
                start,
                end,
                first == null ? null : StateReports.list(first.mw()),
                withVoltages == null ? null : StateReports.list(withVoltages.mvar()),
                withVoltages == null ? null : StateReports.list(withVoltages.setpoints()),
                finalMove,
                lowestPeak,
                replay);
        return Result.of(status, new StateReports(scenario).target(problem.target(), problem.dispatch()), report);
    }

    private @Nullable Outages outages(State state, Dispatch dispatch, Budget budget) {
        return reviewed ? review.outages(state, dispatch, budget) : null;
    }

    private List<Reviewed> reviews(Budget forOutages, Budget forWaysBack) {
        List<@Nullable Outages> outages = new ArrayList<>();
        for (Step step : evaluation.steps()) {
            outages.add(outages(step.after(), step.batch().dispatchOr(problem.dispatch()), forOutages));
        }
        List<Reviewed> reviews = new ArrayList<>();
        for (int index = 0; index < outages.size(); index++) {
            reviews.add(new Reviewed(outages.get(index), review.wayBack(index, forWaysBack)));
        }
        return reviews;
    }

    private void adviseOnGenerators() {
        List<State> states = Stream.concat(
                        Stream.of(transition.start(), transition.end()),
                        evaluation.steps().stream().flatMap(step -> Stream.of(step.before(), step.after())))
                .toList();
        Advice advice = new Advice(scenario);
        advice.onReferenceOutput(states).ifPresent(verdicts::caution);
        advice.onReactiveOutput(states).ifPresent(verdicts::caution);
        advice.onModel().ifPresent(verdicts::caution);
    }
}
