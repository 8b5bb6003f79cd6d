package gridstep.task.mapping;

import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.task.request.Scenario;
import gridstep.task.result.Alternative;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Closing;
import gridstep.task.result.EndReport;
import gridstep.task.result.Metrics;
import gridstep.task.result.Move;
import gridstep.task.result.Outages;
import gridstep.task.result.ViolationReport;
import gridstep.transition.Batch;
import gridstep.transition.Evaluation;
import gridstep.transition.Partials;
import gridstep.transition.PlanStates;
import gridstep.transition.Ramp;
import gridstep.transition.Score;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the states of a plan in the users' units and words. */
public final class PlanReports {
    private static final double MILLIONTHS = 1e6;
    /** A generator that moves by less than this is not listed. */
    private static final double LEAST_MOVE_MW = 1e-4;

    private final Transition transition;
    private final TransitionProblem problem;
    private final PlanStates states;
    private final StateReports reports;
    private final StandingViolations standing;

    public PlanReports(Scenario scenario, Transition transition, PlanStates states) {
        this.transition = transition;
        this.states = states;
        problem = transition.problem();
        reports = new StateReports(scenario);
        standing = new StandingViolations(scenario, problem, List.of(states));
    }

    public static Alternative unscored(String message) {
        return new Alternative(message, null, null, null, null, null, null);
    }

    public static Alternative alternative(Scenario scenario, Transition transition, Evaluation evaluation) {
        PlanReports reports = new PlanReports(scenario, transition, PlanStates.of(transition, evaluation));
        Metrics metrics = reports.metrics(evaluation.score());
        return new Alternative(
                null,
                metrics.violation(),
                metrics.switchingCost(),
                metrics.boundedness(),
                metrics.volatility(),
                metrics.peakLoadingPercent(),
                reports.batches(null));
    }

    public Metrics metrics(Score score) {
        return new Metrics(
                score.violation() / MILLIONTHS,
                score.switchingCost(),
                score.boundedness(),
                score.volatility(),
                score.batches(),
                percent(score.peak()),
                problem.isCoordinated() ? score.movedMw() : null);
    }

    public List<BatchReport> batches(@Nullable ReviewReports review) {
        return IntStream.range(0, states.legs().size())
                .mapToObj(index -> batch(index, review))
                .toList();
    }

    /** An end with no power flow solution has no loadings; the verdict says why. */
    public EndReport end(Outcome outcome, @Nullable Outages outages) {
        return new EndReport(
                percent(peak(outcome)),
                outcome instanceof State state ? reports.lossesMw(state) : null,
                atRest(outcome),
                outages);
    }

    public @Nullable Move finalMove() {
        return move(dispatchBefore(states.legs().size()), problem.dispatch(), states.finalRamp());
    }

    private Dispatch dispatchBefore(int index) {
        return index == 0
                ? problem.startingDispatch()
                : states.legs().get(index - 1).dispatch();
    }

    /** Null if the generators stay where they are. */
    private @Nullable Move move(Dispatch from, Dispatch to, Ramp ramp) {
        List<Move.Change> changes = Arrays.stream(problem.network().generators())
                .filter(generator -> Math.abs(to.mw(generator) - from.mw(generator)) >= LEAST_MOVE_MW)
                .mapToObj(generator -> new Move.Change(generator + 1, from.mw(generator), to.mw(generator)))
                .toList();
        if (changes.isEmpty() && (from.equals(to) || !problem.model().hasVoltages())) {
            return null;
        }
        Move move = new Move(changes, problem.network().movedMw(from, to), minutes(changes), sorted(ramp.violations()));
        return problem.model().hasVoltages() ? new VoltageMoves(problem.network()).addedTo(move, from, to) : move;
    }

    private BatchReport batch(int index, @Nullable ReviewReports review) {
        PlanStates.Leg leg = states.legs().get(index);
        Batch batch = leg.batch();
        Partials partials = leg.partials();
        DispatchLists own = DispatchLists.of(
                problem.network().grid(), problem.isCoordinated() ? leg.dispatch() : null, problem.model());
        Stream<ViolationReport> during = partials.violations().stream()
                .sorted(Comparator.comparing(Partials.During::found, StateReports.worstFirst()))
                .map(each -> violation(each.found(), each.operated().indices()));
        return new BatchReport(
                StateReports.rows(batch.closing(leg.from())),
                StateReports.rows(batch.opening(leg.from())),
                problem.rules().agents().ownerName(batch.branches().get(0)).orElse(null),
                own.mw(),
                own.mvar(),
                own.setpoints(),
                own.dcLinesMw(),
                own.dcLineVoltages(),
                move(dispatchBefore(index), leg.dispatch(), leg.ramp()),
                percent(Math.max(partials.peak(), peak(leg.after()))),
                Stream.concat(during, atRest(leg.after()).stream()).toList(),
                problem.isCoordinated() ? atRest(leg.before()) : null,
                partials.complete() ? partials.unsafe() : null,
                partials.closings().stream()
                        .map(closing -> closing(closing, leg.from()))
                        .toList(),
                review == null ? null : review.outages(batch.after(leg.from()), leg.dispatch()),
                review == null ? null : review.wayBack(index));
    }

    private Closing closing(Partials.Closing closing, Topology before) {
        // Another closing of the batch may energise the dead side first, and then there is a difference to report.
        boolean dead = closing.angle() == 0
                && closing.voltage() == 0
                && !problem.supply().at(before).isUsable(closing.branch());
        return new Closing(
                closing.branch() + 1,
                Math.toDegrees(closing.angle()),
                problem.model().hasVoltages() ? 100 * closing.voltage() : null,
                dead ? true : null);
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

    private long peak(Outcome outcome) {
        return outcome instanceof State state ? transition.peak(state) : 0;
    }

    private List<ViolationReport> atRest(Outcome outcome) {
        return outcome instanceof State state ? sorted(problem.normal().violations(state)) : List.of();
    }

    private List<ViolationReport> sorted(List<Violation> violations) {
        return violations.stream()
                .sorted(StateReports.worstFirst())
                .map(violation -> violation(violation, null))
                .toList();
    }

    private ViolationReport violation(Violation violation, int @Nullable [] partial) {
        return reports.violation(
                violation,
                problem.model().hasVoltages(),
                partial != null,
                partial,
                standing.includes(states.model(), violation));
    }

    private static double percent(long millionths) {
        return 100 * millionths / MILLIONTHS;
    }
}
