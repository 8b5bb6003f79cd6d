package gridstep.report;

import gridstep.grid.Coordinates;
import gridstep.grid.Coordinates.Position;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Limits;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.SplitCase;
import gridstep.task.Task;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.mapping.Replay;
import gridstep.task.mapping.Replay.Event;
import gridstep.task.mapping.Replay.Moment;
import gridstep.task.request.Model;
import gridstep.task.request.RequestLimits;
import gridstep.task.result.BatchReport;
import gridstep.task.result.FindingReport;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Move;
import gridstep.task.result.SplitReport.Coupler;
import gridstep.task.result.Target;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.ViolationReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result as numbered steps. The power flow of each is solved when it is first wanted, and then kept. */
public final class PlanSteps {
    private final Request request;
    private final Request asUsed;
    private final Result result;
    private final Replay replay;
    private final Grid grid;
    private final List<Step> steps;
    private final Map<Request, Result> solved = new ConcurrentHashMap<>();

    /** @throws InputException if the result has no answer */
    public PlanSteps(Request request, CaseData data, Result result) {
        if (result.target().isEmpty() && result.flow().isEmpty()) {
            throw new InputException(
                    "The job has no answer to show. " + result.message().orElse(""));
        }
        this.request = data.resolved(request);
        asUsed = data.asUsed(request);
        this.result = result;
        replay = new Replay(request, data, result);
        grid = replay.grid();
        steps = ownSteps();
    }

    public Request request() {
        return request;
    }

    public Result result() {
        return result;
    }

    public Replay replay() {
        return replay;
    }

    /** The case at the request's step of the series. */
    public Grid grid() {
        return grid;
    }

    public Phrases phrases() {
        return Phrases.of(grid, result);
    }

    /** A case's coordinates, with each second busbar at its bus. */
    public Coordinates placed(Coordinates ofCase) {
        Map<Integer, Position> positions = new HashMap<>(ofCase.positions());
        for (Coupler coupler : phrases().splits().couplers()) {
            int second = grid.bus(grid.branch(coupler.row() - 1).to()).number();
            Optional.ofNullable(positions.get(coupler.bus())).ifPresent(at -> positions.put(second, at));
        }
        return new Coordinates(positions, ofCase.geographic());
    }

    /** The normal limits, with the request's overrides. */
    public Limits limits() {
        return Limits.normal(grid, RequestLimits.settings(request));
    }

    public Limits emergencyLimits() {
        return Limits.emergency(grid, RequestLimits.settings(request));
    }

    /** The steps of the plan. {@code top} has its two ends, and {@code flow} its one state. */
    public List<Step> steps() {
        return steps;
    }

    private List<Step> ownSteps() {
        if (result.transition().isPresent()) {
            return steps(result.transition().get().batches());
        }
        if (result.target().isEmpty()) {
            return List.of(atRest("Power flow", new Moment(Event.START, 0, analysed())));
        }
        Target target = result.target().get();
        List<Moment> ends = replay.moments();
        List<Integer> close = without(target.initialOpen(), target.targetOpen());
        List<Integer> open = without(target.targetOpen(), target.initialOpen());
        return List.of(
                atRest("Start", ends.get(0)),
                new Step(1, "Target", ends.get(1), close, open, null, null, listed(violationsAt(ends.get(1)))));
    }

    /** The state of {@code flow} or {@code contingency}, as a request in which further branches can be opened. */
    private Request analysed() {
        Request flow = SplitCase.inRows(asUsed)
                .with(Field.TASK, Task.FLOW)
                .with(Field.MODEL, result.model().orElseThrow())
                .with(Field.INITIAL_OPEN, result.flow().orElseThrow().open());
        return request.task() == Task.CONTINGENCY ? flow.with(Field.REACTIVE_LIMITS, true) : flow;
    }

    /** The steps of the given batches: the plan's own, or an alternative's. */
    public List<Step> steps(List<BatchReport> batches) {
        TransitionReport transition = result.transition().orElseThrow();
        List<Step> made = new ArrayList<>();
        for (Moment moment : replay.moments(batches)) {
            int number = made.size();
            if (moment.event() == Event.START) {
                boolean own = batches.equals(transition.batches());
                made.add(own ? start("Start", moment, transition.start().violations()) : atRest("Start", moment));
            } else if (moment.event() == Event.BATCH_SWITCHED) {
                made.add(switching(number, moment, batches.get(moment.batch() - 1)));
            } else if (moment.batch() <= batches.size()) {
                BatchReport next = batches.get(moment.batch() - 1);
                addMove(made, moment, next.move(), next.violationsBefore());
            } else {
                addMove(made, moment, transition.finalMove(), transition.end().violations());
            }
        }
        List<FindingReport> findings = transition.verdict().findings();
        return findings == null || !batches.equals(transition.batches())
                ? List.copyOf(made)
                : withFindings(made, findings);
    }

    /** The steps of the result's own plan show what its verdict rests on, in every model that was run. */
    private List<Step> withFindings(List<Step> plain, List<FindingReport> findings) {
        Map<Integer, List<StepViolation>> byStep = new HashMap<>();
        for (FindingReport finding : findings) {
            if (finding.unsafe() || "normal".equals(finding.basis())) {
                byStep.computeIfAbsent(stepOf(finding, plain), number -> new ArrayList<>())
                        .add(StepViolation.of(finding, result.model().orElseThrow(), grid));
            }
        }
        return plain.stream()
                .map(step -> step.withViolations(byStep.getOrDefault(step.number(), List.of())))
                .toList();
    }

    /** The last step that has begun by the finding's moment. */
    static int stepOf(FindingReport finding, List<Step> steps) {
        boolean beforeBatch = finding.phase().equals("ramp") || finding.phase().equals("before");
        return steps.stream()
                .filter(step -> step.moment().batch() < finding.batch()
                        || (step.moment().batch() == finding.batch() && !(beforeBatch && step.switches())))
                .mapToInt(Step::number)
                .max()
                .orElse(0);
    }

    /** The result of the moment's power flow, which has a message if there is no solution. */
    public Result solve(Moment moment) {
        return solved.computeIfAbsent(moment.flow(), flow -> replay.solve(moment));
    }

    /** The moment of one of these steps at which a violation arises, in the power flow that shows it. */
    public Moment momentOf(StepViolation violation, Step step, List<Step> among) {
        List<Integer> partial = step.switches() ? violation.partial() : null;
        Moment moment = partial == null
                ? step.moment()
                : among.get(step.number() - 1).moment().switched(partial);
        if (violation.outage() != null) {
            // An outage may cut buses off.
            moment = new Moment(moment.event(), moment.batch(), moment.flow().with(Field.RESTORE, true))
                    .switched(List.of(violation.outage()));
        }
        return switch (violation.flow()) {
            case OWN -> moment;
            case AC_REPLAY -> moment.underAc();
            case PLAIN ->
                new Moment(
                        moment.event(), moment.batch(), moment.underAc().flow().without(Field.REACTIVE_LIMITS));
        };
    }

    /** A moment's state as people are shown it, in which a dead bus has no voltage. Empty if there is no solution. */
    public Optional<FlowReport> shown(Moment moment) {
        return solve(moment).flow().map(flow -> DeadBuses.withoutVoltages(grid, flow));
    }

    /** Empty if the step's power flow has no solution. */
    Optional<FlowReport> flow(Step step) {
        return solve(step.moment()).flow();
    }

    /** The rows of the branches that are open after a step. */
    public List<Integer> open(Step step) {
        return step.moment()
                .flow()
                .find(Field.INITIAL_OPEN)
                .orElseGet(() -> grid.topology().openRows());
    }

    private Step atRest(String title, Moment moment) {
        return start(title, moment, violationsAt(moment));
    }

    private List<ViolationReport> violationsAt(Moment moment) {
        return solve(moment).flow().map(FlowReport::violations).orElse(List.of());
    }

    private static Step start(String title, Moment moment, List<ViolationReport> violations) {
        return new Step(0, title, moment, List.of(), List.of(), null, null, listed(violations));
    }

    private static Step switching(int number, Moment moment, BatchReport batch) {
        String title = "Batch " + moment.batch();
        return new Step(number, title, moment, batch.close(), batch.open(), batch, null, listed(batch.violations()));
    }

    /** Two dispatches that differ by round-off alone make no step. */
    private void addMove(
            List<Step> steps, Moment moment, @Nullable Move move, @Nullable List<ViolationReport> afterwards) {
        List<ViolationReport> violations = Stream.concat(
                        move == null ? Stream.empty() : move.violations().stream(),
                        afterwards == null ? Stream.empty() : afterwards.stream())
                .distinct()
                .toList();
        Step before = steps.get(steps.size() - 1);
        Move whole = move == null ? null : withSetpoints(move, before.moment(), moment);
        Step step = new Step(
                steps.size(), "Move generators", moment, List.of(), List.of(), null, whole, listed(violations));
        if (move != null || !Step.meets(before.settings(), step.settings())) {
            steps.add(step);
        }
    }

    /** A result of the first release has the setpoints of each batch, but its moves do not list them. */
    private Move withSetpoints(Move move, Moment from, Moment to) {
        if (move.setpoints() != null
                || !Model.named(result.model().orElseThrow()).hasVoltages()) {
            return move;
        }
        return StartingDispatch.controls(grid, result.target().orElseThrow())
                .addedTo(move, dispatchAt(from), dispatchAt(to));
    }

    Dispatch dispatchAt(Moment moment) {
        return DispatchLists.of(moment.flow()).applyTo(grid, grid.dispatch());
    }

    static List<Integer> without(List<Integer> rows, List<Integer> others) {
        return rows.stream().filter(row -> !others.contains(row)).toList();
    }

    private static List<StepViolation> listed(List<ViolationReport> violations) {
        return violations.stream().map(StepViolation::of).toList();
    }
}
