package gridstep.task;

import gridstep.flow.LimitCheck;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.task.result.Alternative;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Closing;
import gridstep.task.result.EndReport;
import gridstep.task.result.Metrics;
import gridstep.task.result.Move;
import gridstep.task.result.Outages;
import gridstep.task.result.ViolationReport;
import gridstep.task.result.WayBack;
import gridstep.transition.Batch;
import gridstep.transition.Evaluation;
import gridstep.transition.Ramp;
import gridstep.transition.Score;
import gridstep.transition.Step;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts what the evaluator found in the users' units and words. */
final class PlanReports {
    private static final double MILLIONTHS = 1e6;

    /** A generator that moves by less than this is not listed. */
    private static final double LEAST_MOVE_MW = 1e-4;

    private final Transition transition;
    private final TransitionProblem problem;
    private final StateReports states;
    private final Map<Violation.Subject, Violation> atEnds = new HashMap<>();

    /** What a review adds to one batch. */
    record Reviewed(@Nullable Outages outages, @Nullable WayBack wayBack) {
        static final Reviewed NOT = new Reviewed(null, null);
    }

    PlanReports(Scenario scenario, Transition transition) {
        this.transition = transition;
        problem = transition.problem();
        states = new StateReports(scenario);
        Stream.of(transition.start(), transition.end())
                .flatMap(end -> problem.normal().violations(end).stream())
                .forEach(violation -> atEnds.merge(violation.subject(), violation, Violation::worse));
    }

    static Alternative unscored(String message) {
        return new Alternative(message, null, null, null, null, null, null);
    }

    Alternative alternative(Evaluation evaluation) {
        Metrics metrics = metrics(evaluation.score());
        return new Alternative(
                null,
                metrics.violation(),
                metrics.switchingCost(),
                metrics.boundedness(),
                metrics.volatility(),
                metrics.peakLoadingPercent(),
                batches(evaluation, List.of()));
    }

    Metrics metrics(Score score) {
        return new Metrics(
                score.violation() / MILLIONTHS,
                score.switchingCost(),
                score.boundedness(),
                score.volatility(),
                score.batches(),
                percent(score.peak()),
                problem.isCoordinated() ? score.movedMw() : null);
    }

    /** @param reviews one for each batch, or none */
    List<BatchReport> batches(Evaluation evaluation, List<Reviewed> reviews) {
        List<BatchReport> reports = new ArrayList<>();
        Dispatch at = problem.initialDispatch();
        for (Step step : evaluation.steps()) {
            Dispatch own = at == null ? null : step.batch().dispatchOr(problem.dispatch());
            Move move = at == null || own == null ? null : move(step.before().topology(), at, own);
            reports.add(batch(step, own, move, reviews.isEmpty() ? Reviewed.NOT : reviews.get(reports.size())));
            at = own;
        }
        return List.copyOf(reports);
    }

    EndReport end(State state, @Nullable Outages outages) {
        return new EndReport(percent(transition.peak(state)), states.lossesMw(state), atRest(state), outages);
    }

    /** Null if the generators stay where they are. */
    @Nullable
    Move move(Topology topology, Dispatch from, Dispatch to) {
        List<Move.Change> changes = Arrays.stream(problem.network().generators())
                .filter(generator -> Math.abs(to.mw(generator) - from.mw(generator)) >= LEAST_MOVE_MW)
                .mapToObj(generator -> new Move.Change(generator + 1, from.mw(generator), to.mw(generator)))
                .toList();
        if (changes.isEmpty() && (from.equals(to) || !problem.model().hasVoltages())) {
            return null;
        }
        List<ViolationReport> violations =
                sorted(Ramp.check(transition, topology, from, to).violations());
        return new Move(changes, problem.network().movedMw(from, to), minutes(changes), violations);
    }

    private BatchReport batch(Step step, @Nullable Dispatch own, @Nullable Move move, Reviewed reviewed) {
        Batch batch = step.batch();
        Topology before = step.before().topology();
        Dispatch withVoltages = problem.model().hasVoltages() ? own : null;
        Stream<ViolationReport> during = step.during().stream()
                .sorted(Comparator.comparing(Step.Passing::violation, StateReports.worstFirst()))
                .map(passing ->
                        violation(passing.violation(), passing.operated().indices()));
        return new BatchReport(
                StateReports.rows(batch.closing(before)),
                StateReports.rows(batch.opening(before)),
                problem.rules().agents().ownerName(batch.branches().get(0)).orElse(null),
                own == null ? null : StateReports.list(own.mw()),
                withVoltages == null ? null : StateReports.list(withVoltages.mvar()),
                withVoltages == null ? null : StateReports.list(withVoltages.setpoints()),
                move,
                percent(Math.max(step.peakDuring(), transition.peak(step.after()))),
                Stream.concat(during, atRest(step.after()).stream()).toList(),
                own == null ? null : atRest(step.before()),
                step.everyOrderChecked() ? step.unsafePartials() : null,
                step.closings().stream().map(this::closing).toList(),
                reviewed.outages(),
                reviewed.wayBack());
    }

    private Closing closing(Step.Closing closing) {
        return new Closing(
                closing.branch() + 1,
                Math.toDegrees(closing.angle()),
                problem.model().hasVoltages() ? 100 * closing.voltage() : null);
    }

    /** The time that the slowest generator takes, if each that moves has a ramp rate. */
    private @Nullable Double minutes(List<Move.Change> changes) {
        double minutes = changes.stream()
                .mapToDouble(change -> Math.abs(change.toMw() - change.fromMw())
                        / problem.network()
                                .grid()
                                .generator(change.generator() - 1)
                                .rampMwPerMinute())
                .max()
                .orElse(Double.NaN);
        return Double.isFinite(minutes) ? minutes : null;
    }

    private List<ViolationReport> atRest(State state) {
        return sorted(problem.normal().violations(state));
    }

    private List<ViolationReport> sorted(List<Violation> violations) {
        return violations.stream()
                .sorted(StateReports.worstFirst())
                .map(violation -> violation(violation, null))
                .toList();
    }

    private ViolationReport violation(Violation violation, int @Nullable [] partial) {
        return states.violation(
                violation, problem.model().hasVoltages(), partial != null, partial, isStanding(violation));
    }

    private boolean isStanding(Violation violation) {
        Violation atEnd = atEnds.get(violation.subject());
        double outward = Math.signum(violation.value() - violation.limit());
        return atEnd != null && outward * (violation.value() - atEnd.value()) <= LimitCheck.RESOLUTION;
    }

    private static double percent(long millionths) {
        return 100 * millionths / MILLIONTHS;
    }
}
