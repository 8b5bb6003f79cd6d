package gridstep.task.request;

import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import java.util.stream.Stream;

/**
 * All that decides which fields of a request have an effect.
 *
 * @param reconfiguresFeeder whether a target would be chosen among radial topologies, at the given dispatch
 */
public record JobKind(Request request, Model model, boolean reconfiguresFeeder) {
    public static JobKind of(Scenario scenario) {
        return new JobKind(
                scenario.request(), scenario.model(), scenario.optimisingModel().reconfiguresFeeders());
    }

    boolean is(Task task) {
        return request.task() == task;
    }

    public boolean choosesTarget() {
        return is(Task.TOP)
                || is(Task.EMBEDDED)
                || (is(Task.OTT) && !request.has(Field.TARGET_OPEN) && !request.has(Field.TARGET_SPLITS));
    }

    boolean choosesDispatch() {
        return choosesTarget() && objective().choosesDispatch();
    }

    public ObjectiveChoice objective() {
        return ObjectiveChoice.of(request, reconfiguresFeeder);
    }

    /** Whether the start is the grid as it stands, at the given dispatch, and may be outside its limits. */
    public boolean startsAsItStands() {
        return objective().relieves() || request.get(Field.RESTORE);
    }

    /** Whether the request does more than choose a target near the start: it relieves, restores, or requires changes. */
    public boolean isOperational() {
        return startsAsItStands()
                || Stream.of(Field.MUST_OPEN, Field.MUST_CLOSE, Field.ISOLATE_BUSES)
                        .anyMatch(field -> !request.get(field).isEmpty());
    }

    /** Such a start has to be left by a ramp, so a chosen dispatch makes the plan a coordinated one. */
    boolean mustRedispatch() {
        return choosesOrder() && choosesDispatch() && startsAsItStands();
    }

    public boolean checksOutages() {
        return is(Task.CONTINGENCY)
                || (!is(Task.FLOW) && request.get(Field.SECURE_TARGET))
                || (hasPlan() && (request.get(Field.SECURE_PATH) || request.get(Field.REVIEW)));
    }

    /** Whether the search for a target can run on the limited flow. A feeder's losses have a search of their own. */
    public boolean searchesOnFlows() {
        return choosesTarget()
                && !objective().choosesDispatch()
                && (!reconfiguresFeeder || objective().relieves());
    }

    boolean choosesOrder() {
        return is(Task.OTT) || is(Task.EMBEDDED);
    }

    boolean hasPlan() {
        return choosesOrder() || is(Task.CHECK);
    }

    boolean isApproximate() {
        return !model.isAc();
    }

    /** In its own model, or in the AC replay. */
    boolean hasVoltages() {
        return mayChooseVoltages() || (hasPlan() && request.get(Field.VERIFY_AC));
    }

    boolean mayChooseVoltages() {
        return model.hasVoltages() || (ensuresSafe() && !request.has(Field.MODEL));
    }

    boolean choosesTargetOrDispatch() {
        return choosesTarget() || (mayRedispatch() && (is(Task.OTT) || !request.has(Field.INITIAL_DISPATCH_MW)));
    }

    public boolean ensuresSafe() {
        return choosesOrder() && request.get(Field.ENSURE_SAFE);
    }

    /** Whether nothing in the case or the request stands against moving the generators between batches. */
    public boolean allowsRedispatch() {
        return (objective().choosesDispatch() || request.get(Field.REDISPATCH))
                && !followsPaper()
                && !request.get(Field.PEAK_FIRST)
                && request.find(Field.REDISPATCH)
                        .or(() -> request.find(Field.REDISPATCH_IF_NEEDED))
                        .orElse(true);
    }

    boolean followsPaper() {
        return choosesOrder() && !request.get(Field.METHOD).equals("auto");
    }

    /** Whether {@code redispatchIfNeeded} could come into play. */
    public boolean mayNeedRedispatch() {
        return is(Task.OTT) && choosesDispatch() && !followsPaper() && !request.get(Field.PEAK_FIRST);
    }

    boolean mayRedispatch() {
        return (hasPlan() && request.get(Field.REDISPATCH))
                || mustRedispatch()
                || (ensuresSafe() && allowsRedispatch())
                || (request.get(Field.REDISPATCH_IF_NEEDED) && mayNeedRedispatch());
    }
}
