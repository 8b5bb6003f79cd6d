package gridstep.ui.plan;

import gridstep.report.PlanSteps;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import java.util.ArrayList;
import java.util.List;

/** A further job that a result calls for. */
record FollowUp(String name, Request request) {

    static List<FollowUp> of(PlanSteps planSteps) {
        Request request = planSteps.request();
        Result result = planSteps.result();
        List<FollowUp> next = new ArrayList<>();
        if (request.task() == Task.TOP) {
            next.add(new FollowUp("Plan the switching", reviewed(request.with(Field.TASK, Task.OTT))));
        }
        result.transition().ifPresent(plan -> {
            if (plan.metrics().violation() > 0 && request.task() != Task.EMBEDDED) {
                next.add(new FollowUp("Find a safely reachable target", embedded(request)));
            }
            boolean triedAc =
                    request.get(Field.ENSURE_SAFE) && !request.has(Field.MODEL) && !request.get(Field.SECURE_TARGET);
            if (!triedAc
                    && plan.acReplay() != null
                    && !plan.acReplay().findings().isEmpty()) {
                next.add(new FollowUp("Plan under AC", planSteps.replay().underAc()));
            }
        });
        return next;
    }

    private static Request reviewed(Request request) {
        return request.with(Field.ENSURE_SAFE, true)
                .with(Field.REDISPATCH_IF_NEEDED, true)
                .with(Field.VERIFY_AC, true)
                .with(Field.REVIEW, true);
    }

    /** A refusal to move the generators stays, since {@code ensureSafe} takes an absent field as a permission. */
    private static Request embedded(Request request) {
        Request next = request.with(Field.TASK, Task.EMBEDDED)
                .without(Field.TARGET_OPEN)
                .without(Field.BATCHES)
                .withoutAll(Field.AT_START);
        for (Field<Boolean> field : List.of(Field.REDISPATCH, Field.REDISPATCH_IF_NEEDED)) {
            next = next.get(field) ? next.without(field) : next;
        }
        return next;
    }
}
