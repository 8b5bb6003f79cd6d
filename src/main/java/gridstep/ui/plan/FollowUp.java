package gridstep.ui.plan;

import gridstep.grid.Grid;
import gridstep.report.FieldLabels;
import gridstep.report.OperatorJobs;
import gridstep.report.PlanSteps;
import gridstep.report.Worth;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.request.FieldRules;
import gridstep.task.request.ObjectiveChoice;
import gridstep.task.request.ProblemFactory;
import gridstep.task.result.Status;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.Verdict;
import gridstep.task.result.ViolationReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A further job that a result calls for.
 *
 * @param name that of its button
 */
public record FollowUp(String name, Request request) {
    private static final int MORE_ACTIONS = 2;
    private static final int MORE_TIME = 4;

    public static List<FollowUp> withoutAnswer(Request request, Status status) {
        List<FollowUp> next = new ArrayList<>();
        if (status == Status.UNKNOWN && request.task() != Task.FLOW) {
            next.add(new FollowUp(
                    "Allow more time",
                    request.with(Field.TIME_LIMIT_SECONDS, MORE_TIME * request.get(Field.TIME_LIMIT_SECONDS))));
        }
        if (request.task() == Task.EMBEDDED) {
            next.add(new FollowUp(
                    "Plan the least violation", FieldRules.withoutUnused(request.with(Field.TASK, Task.OTT))));
        }
        if (OperatorJobs.choosesTarget(request)
                && request.find(Field.OBJECTIVE).equals(Optional.of(OperatorJobs.MOVED_MW))) {
            next.add(new FollowUp(
                    "Relieve as far as switching goes", request.with(Field.OBJECTIVE, OperatorJobs.OVERLOAD)));
        }
        return next;
    }

    static List<FollowUp> of(PlanSteps planSteps) {
        Request request = planSteps.request();
        Result result = planSteps.result();
        if (request.task().isAnalysis()) {
            return ofAnalysis(request, result, planSteps.replay().data().grid());
        }
        List<FollowUp> next = new ArrayList<>();
        if (request.task() == Task.TOP) {
            next.add(new FollowUp("Plan the switching", OperatorJobs.planned(request)));
        }
        if (Worth.of(request, result).filter(Worth::leavesOverload).isPresent()
                && OperatorJobs.canRedispatch(planSteps.grid())) {
            next.add(new FollowUp(
                    "Move generators too",
                    request.with(Field.OBJECTIVE, OperatorJobs.MOVED_MW)
                            .without(Field.REDISPATCH)
                            .without(Field.REDISPATCH_IF_NEEDED)));
        }
        result.transition().ifPresent(plan -> {
            next.addAll(ofPlan(planSteps, plan));
            if (next.isEmpty() && plan.verdict().level() == Verdict.Level.UNSAFE) {
                looser(request).ifPresent(next::add);
            }
        });
        return next;
    }

    /** The same job, planned in full, with so many changes at most. */
    static FollowUp within(Request request, int changes) {
        Request limited = request.with(Field.MAX_CHANGES, changes);
        return new FollowUp("Plan it", request.task() == Task.TOP ? OperatorJobs.planned(limited) : limited);
    }

    private static List<FollowUp> ofAnalysis(Request request, Result result, Grid grid) {
        // A branch that the request opened at the start may have tripped, so the relief leaves it open.
        List<Integer> opened = request.find(Field.INITIAL_OPEN).orElse(List.of()).stream()
                .filter(row -> grid.branch(row - 1).closed())
                .toList();
        Request relief = OperatorJobs.planned(request)
                .with(Field.OBJECTIVE, OperatorJobs.OVERLOAD)
                .with(Field.MUST_OPEN, opened.isEmpty() ? null : opened);
        List<FollowUp> next = new ArrayList<>();
        if (result.outages().filter(outages -> outages.insecureOutages() > 0).isPresent()) {
            next.add(new FollowUp("Relieve these outages", relief.with(Field.SECURE_TARGET, true)));
        }
        if (result.flow().stream()
                .flatMap(flow -> flow.violations().stream())
                .anyMatch(violation -> violation.kind() == ViolationReport.Kind.LOADING)) {
            next.add(new FollowUp("Relieve the overload", relief));
        }
        if (request.task() == Task.FLOW) {
            next.add(new FollowUp("Check N-1", request.with(Field.TASK, Task.CONTINGENCY)));
        }
        return next;
    }

    private static List<FollowUp> ofPlan(PlanSteps planSteps, TransitionReport plan) {
        Request request = planSteps.request();
        List<FollowUp> next = new ArrayList<>();
        boolean safe = plan.verdict().level() != Verdict.Level.UNSAFE;
        boolean asItStands = request.get(Field.RESTORE)
                || ObjectiveChoice.given(request)
                        .filter(ObjectiveChoice::relieves)
                        .isPresent();
        if (plan.metrics().violation() > 0
                && request.task() != Task.EMBEDDED
                && !(asItStands && (safe || request.get(Field.ENSURE_SAFE)))) {
            next.add(new FollowUp("Find a safely reachable target", embedded(request)));
        }
        boolean triedAc = request.get(Field.ENSURE_SAFE) && !request.has(Field.MODEL);
        if (!triedAc && plan.acReplay() != null && !plan.acReplay().findings().isEmpty()) {
            next.add(new FollowUp("Plan under AC", planSteps.replay().underAc()));
        }
        return next;
    }

    /** More freedom, for an unsafe plan that nothing else is offered for. */
    private static Optional<FollowUp> looser(Request request) {
        if (request.task() == Task.CHECK) {
            return Optional.empty();
        }
        if (!request.get(Field.ENSURE_SAFE)) {
            return Optional.of(new FollowUp(FieldLabels.of(Field.ENSURE_SAFE), request.with(Field.ENSURE_SAFE, true)));
        }
        return Optional.of(new FollowUp(
                "Allow more actions",
                request.with(Field.EXTRA_ACTIONS, ProblemFactory.extraActions(request) + MORE_ACTIONS)));
    }

    /** A refusal to move the generators stays, since {@code ensureSafe} takes an absent field as a permission. */
    private static Request embedded(Request request) {
        Request next = request.with(Field.TASK, Task.EMBEDDED)
                .without(Field.TARGET_OPEN)
                .without(Field.TARGET_SPLITS)
                .without(Field.BATCHES)
                .withoutAll(Field.AT_START);
        for (Field<Boolean> field : List.of(Field.REDISPATCH, Field.REDISPATCH_IF_NEEDED)) {
            next = next.get(field) ? next.without(field) : next;
        }
        return next;
    }
}
