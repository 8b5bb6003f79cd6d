package gridstep.task.request;

import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;

/**
 * All that decides which fields of a request have an effect.
 *
 * @param minimisesLosses whether a target would be chosen as a feeder's is, at the given dispatch
 */
record JobKind(Request request, Model model, boolean minimisesLosses) {
    static JobKind of(Scenario scenario) {
        return new JobKind(
                scenario.request(), scenario.model(), scenario.optimisingModel().reconfiguresFeeders());
    }

    boolean is(Task task) {
        return request.task() == task;
    }

    boolean choosesTarget() {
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
        return model.hasVoltages() || (hasPlan() && request.get(Field.VERIFY_AC));
    }

    boolean followsPaper() {
        return choosesOrder() && !request.get(Field.METHOD).equals("auto");
    }

    /** Whether {@code redispatchIfNeeded} could come into play. */
    boolean mayNeedRedispatch() {
        return is(Task.OTT) && choosesTarget() && isApproximate() && !followsPaper() && !request.get(Field.PEAK_FIRST);
    }

    boolean mayRedispatch() {
        return ((is(Task.OTT) || is(Task.CHECK)) && request.get(Field.REDISPATCH))
                || (request.get(Field.REDISPATCH_IF_NEEDED) && mayNeedRedispatch());
    }
}
