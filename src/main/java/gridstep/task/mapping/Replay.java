package gridstep.task.mapping;

import gridstep.grid.Grid;
import gridstep.grid.Topology;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.GivenBatch;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.SplitCase;
import gridstep.task.Task;
import gridstep.task.request.FieldRules;
import gridstep.task.request.Model;
import gridstep.task.request.ObjectiveChoice;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Target;
import gridstep.task.result.TransitionReport;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The states that a plan passes through. A result stores none of them: each is solved again when it is wanted. */
public final class Replay {
    private final Request request;
    private final CaseData data;
    private final SplitCase rows;
    private final Result result;

    /** What has just happened at a moment. */
    public enum Event {
        START,
        GENERATORS_MOVED,
        BATCH_SWITCHED
    }

    /**
     * A point of the plan at which the grid is at rest.
     *
     * @param batch from 1: the one that has switched, or that the generators have moved for. It is 0 at the start, and
     *     one past the last for the final move.
     * @param flow the {@code flow} request that gives its state
     */
    public record Moment(Event event, int batch, Request flow) {

        /** This moment after the given branch rows have operated: a partial execution of the next batch. */
        public Moment switched(List<Integer> rows) {
            int[] open = flow.get(Field.INITIAL_OPEN).stream()
                    .mapToInt(row -> row - 1)
                    .toArray();
            Topology after = Topology.withOpen(open)
                    .switched(rows.stream().mapToInt(row -> row - 1).toArray());
            return new Moment(event, batch, flow.with(Field.INITIAL_OPEN, after.openRows()));
        }

        /** This moment as the AC replay solves it. */
        public Moment underAc() {
            return new Moment(
                    event,
                    batch,
                    flow.with(Field.MODEL, Model.fullAc().toString()).with(Field.REACTIVE_LIMITS, true));
        }
    }

    /** @param result the request's result, which must have a target */
    public Replay(Request request, CaseData data, Result result) {
        this.request = data.resolved(request);
        this.data = data;
        this.result = result;
        rows = new SplitCase(this.request, data, result);
    }

    public CaseData data() {
        return data;
    }

    /** The case at the request's step, with the rows of the result's splits. */
    public Grid grid() {
        return rows.grid();
    }

    /** That grid, and the transfers that lead to it. */
    public SplitCase splitCase() {
        return rows;
    }

    /** The moments of the result's own plan; for {@code top}, its two ends. */
    public List<Moment> moments() {
        if (result.transition().isEmpty()) {
            Request flow = atTargetDispatch();
            return List.of(
                    new Moment(Event.START, 0, flow),
                    new Moment(Event.BATCH_SWITCHED, 1, flow.with(Field.INITIAL_OPEN, target().targetOpen())));
        }
        return moments(result.transition().get().batches());
    }

    /** The moments of the result's plan, or of one of its alternatives. */
    public List<Moment> moments(List<BatchReport> batches) {
        TransitionReport transition = result.transition().orElseThrow();
        boolean coordinated = transition.initialDispatchMw() != null
                && batches.stream().allMatch(batch -> batch.dispatchMw() != null);
        // The verdict of a plan rests on the limited flow, where its alternatives are only ranked.
        boolean limited = batches.equals(transition.batches())
                && transition.verdict().findings() != null
                && Model.named(result.model().orElseThrow()).isAc();
        Request last = limited ? atTargetDispatch().with(Field.REACTIVE_LIMITS, true) : atTargetDispatch();
        Request start = coordinated ? DispatchLists.atStart(transition).givenIn(last) : last;
        List<Moment> moments = new ArrayList<>(List.of(new Moment(Event.START, 0, start)));
        for (int number = 1; number <= batches.size(); number++) {
            BatchReport batch = batches.get(number - 1);
            if (coordinated) {
                move(moments, number, DispatchLists.of(batch).givenIn(last(moments)));
            }
            List<Integer> rows =
                    Stream.concat(batch.close().stream(), batch.open().stream()).toList();
            moments.add(new Moment(Event.BATCH_SWITCHED, number, last(moments)).switched(rows));
        }
        move(
                moments,
                batches.size() + 1,
                last.with(Field.INITIAL_OPEN, last(moments).get(Field.INITIAL_OPEN)));
        return List.copyOf(moments);
    }

    /** The result of the moment's {@code flow} request. */
    public Result solve(Moment moment) {
        return rows.solve(moment.flow());
    }

    /** The {@code check} request that scores other batches for the same move, at the target's dispatch. */
    public Request check(List<GivenBatch> batches) {
        return forCase(onSameMove(Task.CHECK).with(Field.BATCHES, batches));
    }

    /** The {@code ott} request that plans the same move again, at the target's dispatch, in the given model. */
    public Request planAgain(String model) {
        return forCase(onSameMove(Task.OTT)
                .without(Field.METHOD)
                .with(Field.MODEL, model)
                .with(Field.REACTIVE_LIMITS, true));
    }

    /** The same job under AC, going on until its plan is clean. A plan that was only checked has its move planned. */
    public Request underAc() {
        Request job = request.task() == Task.CHECK
                ? request.with(Field.TASK, Task.OTT)
                        .with(Field.TARGET_OPEN, target().targetOpen())
                        .without(Field.BATCHES)
                : request;
        return forCase(job.without(Field.METHOD)
                .with(Field.MODEL, Model.fullAc().toString())
                .with(Field.ENSURE_SAFE, true));
    }

    private Request onSameMove(Task task) {
        Target target = target();
        Request same = DispatchLists.of(target)
                .givenIn(SplitCase.inRows(request))
                .with(Field.TASK, task)
                .with(Field.MODEL, result.model().orElseThrow())
                .with(Field.INITIAL_OPEN, target.initialOpen())
                .with(Field.TARGET_OPEN, target.targetOpen())
                .without(Field.BATCHES)
                .without(Field.REDISPATCH)
                .without(Field.REDISPATCH_IF_NEEDED)
                .without(Field.ENSURE_SAFE)
                .without(Field.RATING_MARGIN)
                .without(Field.VOLTAGE_MARGIN)
                .withoutAll(Field.AT_START);
        // At a dispatch that Gridstep chose, the start is no longer the grid as it stands.
        boolean moved =
                result.transition().map(TransitionReport::initialDispatchMw).isPresent()
                        || ObjectiveChoice.given(request)
                                .filter(ObjectiveChoice::choosesDispatch)
                                .isPresent();
        return moved ? same.without(Field.OBJECTIVE) : same;
    }

    /**
     * The {@code ott} request that puts the grid back as it was, once the work is done: the same move in reverse, with the
     * generators too if they have moved.
     */
    public Request returning() {
        Target target = target();
        Request back = onSameMove(Task.OTT)
                .withoutAll(List.of(
                        Field.MUST_OPEN,
                        Field.MUST_CLOSE,
                        Field.ISOLATE_BUSES,
                        Field.OBJECTIVE,
                        Field.RESTORE,
                        Field.SECURE_TARGET,
                        Field.METHOD))
                .with(Field.INITIAL_OPEN, target.targetOpen())
                .with(Field.TARGET_OPEN, target.initialOpen())
                .with(Field.ENSURE_SAFE, request.find(Field.ENSURE_SAFE).orElse(null));
        DispatchLists first = result.transition()
                .map(DispatchLists::atStart)
                .filter(lists -> !lists.isEmpty())
                .orElse(null);
        Request both = first == null || first.equals(DispatchLists.of(target))
                ? back
                : first.givenIn(DispatchLists.of(target).startIn(back));
        return forCase(result.supply().isPresent() ? both.with(Field.RESTORE, true) : both);
    }

    /** Whether the job took something out of service or put it in on request, so that it has a {@linkplain #returning return}. */
    public boolean hasReturn() {
        Target target = target();
        boolean required = request.get(Field.MUST_OPEN).stream()
                        .anyMatch(row -> !target.initialOpen().contains(row))
                || request.get(Field.MUST_CLOSE).stream().anyMatch(target.initialOpen()::contains)
                || !request.get(Field.ISOLATE_BUSES).isEmpty();
        return required
                && result.supply().filter(supply -> supply.restoredMw() != 0).isEmpty()
                && !target.initialOpen().equals(target.targetOpen());
    }

    private Request atTargetDispatch() {
        Request flow =
                onSameMove(Task.FLOW).withoutAll(List.of(Field.TARGET_OPEN, Field.SECURE_TARGET, Field.OBJECTIVE));
        return result.supply().isPresent() ? flow.with(Field.RESTORE, true) : flow;
    }

    private Request forCase(Request inRows) {
        return FieldRules.withoutUnused(rows.forCase(inRows));
    }

    private Target target() {
        return result.target().orElseThrow();
    }

    private static void move(List<Moment> moments, int batch, Request flow) {
        if (!flow.equals(last(moments))) {
            moments.add(new Moment(Event.GENERATORS_MOVED, batch, flow));
        }
    }

    private static Request last(List<Moment> moments) {
        return moments.get(moments.size() - 1).flow();
    }
}
