package gridstep.task.request;

import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;

/**
 * All that decides which fields of a request have an effect.
 *
 * @param minimisesLosses whether a target would be chosen as a feeder's is, at the given dispatch
 */
public record JobKind(Request request, Model model, boolean minimisesLosses) {
    public static JobKind of(Scenario scenario) {
        return new JobKind(
                scenario.request(), scenario.model(), scenario.optimisingModel().reconfiguresFeeders());
    }

    boolean is(Task task) {
        return request.task() == task;
    }

    public boolean choosesTarget() {
        return is(Task.TOP) || is(Task.EMBEDDED) || (is(Task.OTT) && !request.has(Field.TARGET_OPEN));
    }

    boolean choosesDispatch() {
        return choosesTarget() && !minimisesLosses;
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
        return !minimisesLosses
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
        return is(Task.OTT) && choosesTarget() && !minimisesLosses && !followsPaper() && !request.get(Field.PEAK_FIRST);
    }

    boolean mayRedispatch() {
        return (hasPlan() && request.get(Field.REDISPATCH))
                || (ensuresSafe() && allowsRedispatch())
                || (request.get(Field.REDISPATCH_IF_NEEDED) && mayNeedRedispatch());
    }
}
