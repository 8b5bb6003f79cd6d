package gridstep.task.run;

import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.request.JobKind;
import gridstep.task.request.Scenario;
import gridstep.task.result.TransitionReport;
import java.util.ArrayList;
import java.util.List;

/** Says what {@code ensureSafe} changed in a request to get a clean plan. */
final class EnsureSafeNotice {
    private EnsureSafeNotice() {}

    /** @param request the first scenario's, as {@code ensureSafe} reads it */
    static Solved added(Solved found, Scenario first, Request request) {
        Request used = found.scenario().request();
        boolean switches = !found.answer()
                .part(TransitionReport.class)
                .orElseThrow()
                .batches()
                .isEmpty();
        List<String> changed = new ArrayList<>();
        if (found.scenario().model() != first.model()) {
            changed.add("planned under full AC in place of " + first.model());
        } else if (used.get(Field.REACTIVE_LIMITS) && !request.get(Field.REACTIVE_LIMITS)) {
            changed.add("ranked the plans on the flow with reactive limits");
        }
        if (switches && used.get(Field.REDISPATCH) && !request.get(Field.REDISPATCH)) {
            changed.add("moved the generators between batches");
        }
        if (!DispatchLists.of(used).equals(DispatchLists.of(request))) {
            changed.add("took the cheapest dispatch at each end in place of the case's");
        }
        if (JobKind.of(first).choosesTarget()) {
            changed.add(switches ? "took the best target that it found a clean way to" : "recommends no switching");
        }
        return changed.isEmpty() ? found : found.noting("For a clean plan, ensureSafe " + Words.list(changed) + ".");
    }
}
