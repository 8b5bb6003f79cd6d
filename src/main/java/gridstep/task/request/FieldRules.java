package gridstep.task.request;

import gridstep.grid.InputException;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What each task and model does with each field. A field is honoured where all its conditions hold; otherwise the first
 * that fails decides. A field that has its default value asks for nothing.
 */
public final class FieldRules {
    enum Use {
        HONOURED,
        /** What it asks for holds without it. */
        IMPLIED,
        /** It has no effect, and a notice says so. */
        NOTICE,
        REFUSED
    }

    /** @param reason with {task} and {model} for the request's */
    private record Condition(Predicate<JobKind> holds, Use otherwise, String reason) {
        String reasonFor(JobKind job) {
            return reason.replace("{task}", job.request().task().toString())
                    .replace("{model}", job.model().toString());
        }
    }

    private static final Map<Field<?>, List<Condition>> TABLE = new HashMap<>();

    private static final Condition SWITCHES =
            noticeUnless(job -> !job.request().task().isAnalysis(), "{task} switches nothing");
    private static final Condition PLAN = noticeUnless(JobKind::hasPlan, "{task} makes no plan");
    private static final Condition VOLTAGES =
            noticeUnless(JobKind::hasVoltages, "dc has no voltages and no reactive power");
    private static final Condition OWN_TARGET =
            noticeUnless(job -> !job.choosesTarget(), "{task} chooses its own target");

    private static final Condition COORDINATED = noticeUnless(JobKind::mayRedispatch, "This plan has no redispatch");
    private static final Condition GIVEN_START = noticeUnless(
            job -> job.request().has(Field.INITIAL_DISPATCH_MW), "Gridstep chooses the dispatch at the start");
    private static final Condition MARGIN =
            noticeUnless(JobKind::choosesTargetOrDispatch, "This job chooses no target and no dispatch");

    static {
        ofTheTarget();
        ofTheBusbars();
        ofThePlan();
        ofTheDispatch();
    }

    private static void ofTheTarget() {
        rule(List.of(
                Field.TASK, Field.CASE, Field.SERIES, Field.STEP, Field.MODEL, Field.INITIAL_OPEN, Field.RATING_SCALE));
        rule(List.of(Field.TARGET_OPEN), SWITCHES, OWN_TARGET);
        rule(
                List.of(Field.DISPATCH_MW, Field.DC_LINES_MW),
                noticeUnless(
                        job -> !job.choosesDispatch() || job.startsAsItStands(),
                        "Gridstep chooses the dispatch with the target"));
        rule(
                List.of(Field.DISPATCH_MVAR, Field.VOLTAGE_SETPOINTS, Field.DC_LINE_VOLTAGES),
                VOLTAGES,
                noticeUnless(
                        job -> !job.choosesDispatch()
                                || job.startsAsItStands()
                                || !job.model().hasVoltages(),
                        "Gridstep chooses the dispatch with the target"));
        rule(List.of(Field.SWITCHABLE, Field.AGENTS), SWITCHES);
        rule(
                List.of(Field.MAX_CHANGES, Field.MIN_IN_SERVICE),
                SWITCHES,
                noticeUnless(JobKind::choosesTarget, "The target is given"));
        rule(
                List.of(Field.OBJECTIVE),
                SWITCHES,
                refusedUnless(
                        job -> job.objective() != ObjectiveChoice.LOSSES
                                || job.model().hasVoltages(),
                        "{model} has no losses. Use the model ac."),
                noticeUnless(job -> job.choosesTarget() || job.objective().relieves(), "The target is given"));
        rule(List.of(Field.MUST_OPEN, Field.MUST_CLOSE, Field.ISOLATE_BUSES), SWITCHES);
        rule(List.of(Field.RESTORE));

        rule(
                List.of(Field.SECURE_TARGET),
                refusedUnless(
                        job -> job.model().isAc() || !job.model().hasVoltages() || !job.choosesDispatch(),
                        "a secure dispatch needs the model dc or ac, and this request's is {model}."),
                SWITCHES);
    }

    private static void ofTheBusbars() {
        rule(List.of(Field.INITIAL_SPLITS));
        rule(List.of(Field.TARGET_SPLITS), SWITCHES, OWN_TARGET);
        rule(
                List.of(Field.SPLITTABLE),
                SWITCHES,
                noticeUnless(JobKind::choosesTarget, "The target is given"),
                refusedUnless(job -> !job.reconfiguresFeeder(), Busbars.NOT_IN_FEEDERS));
    }

    private static void ofThePlan() {
        rule(List.of(Field.SECURE_PATH), PLAN);
        rule(List.of(Field.OUTAGES), noticeUnless(JobKind::checksOutages, "This job checks no outage"));
        rule(
                List.of(
                        Field.EXTRA_ACTIONS,
                        Field.MAX_BATCH_SIZE,
                        Field.MAX_BATCHES,
                        Field.MAX_CLOSING_ANGLE_DEG,
                        Field.PARTIAL_CHECK,
                        Field.WEIGHTS,
                        Field.PEAK_FIRST,
                        Field.TOLERATE_STANDING,
                        Field.REVIEW),
                PLAN);
        rule(
                List.of(Field.INITIAL_LIMITS),
                noticeUnless(job -> job.is(Task.EMBEDDED), "Only embedded holds the start to limits"),
                noticeUnless(JobKind::choosesDispatch, "This job has no dispatch to choose"),
                noticeUnless(
                        job -> !job.request().get(Field.REDISPATCH),
                        "With redispatch the start has a dispatch of its own"));
        rule(
                List.of(Field.EMERGENCY_FACTOR),
                noticeUnless(job -> job.hasPlan() || job.checksOutages(), "This {task} has only normal limits"));
        rule(
                List.of(Field.EMERGENCY_VOLTAGE_BAND),
                noticeUnless(job -> job.hasPlan() || job.checksOutages(), "{task} makes no plan"),
                VOLTAGES);
        rule(List.of(Field.VOLTAGE_RANGE), VOLTAGES);
        rule(
                List.of(Field.REACTIVE_LIMITS),
                noticeUnless(job -> !job.isApproximate(), "{model} has no flow with reactive limits"),
                noticeUnless(
                        job -> (job.searchesOnFlows()
                                        || (!job.is(Task.TOP) && (!job.is(Task.EMBEDDED) || job.mayRedispatch())))
                                && !job.followsPaper(),
                        "This job's programs take the plain flow"),
                impliedUnless(job ->
                        !job.is(Task.CONTINGENCY) && (!job.request().get(Field.REDISPATCH) || job.searchesOnFlows())));
    }

    private static void ofTheDispatch() {
        rule(
                List.of(Field.REDISPATCH),
                refusedUnless(
                        job -> !job.reconfiguresFeeder(),
                        "it needs the model dc or lpac, or ac on a meshed grid; under {model} a feeder keeps its dispatch."),
                PLAN);
        rule(List.of(Field.ENSURE_SAFE), noticeUnless(JobKind::choosesOrder, "{task} searches for no plan"));
        rule(List.of(Field.RATING_MARGIN), MARGIN);
        rule(
                List.of(Field.VOLTAGE_MARGIN),
                MARGIN,
                noticeUnless(JobKind::mayChooseVoltages, "dc has no voltages and no reactive power"));
        // It only permits a redispatch, and plan and the form set it for every plan.
        rule(List.of(Field.REDISPATCH_IF_NEEDED), PLAN, impliedUnless(JobKind::mayNeedRedispatch));
        rule(
                List.of(Field.INITIAL_DISPATCH_MW),
                PLAN,
                COORDINATED,
                refusedUnless(
                        job -> !job.choosesTarget() || !job.startsAsItStands(),
                        "this job starts from the grid as it stands, whose dispatch is dispatchMw."));
        rule(List.of(Field.INITIAL_DC_LINES_MW), PLAN, COORDINATED, GIVEN_START);
        rule(
                List.of(Field.INITIAL_DISPATCH_MVAR, Field.INITIAL_VOLTAGE_SETPOINTS, Field.INITIAL_DC_LINE_VOLTAGES),
                PLAN,
                COORDINATED,
                GIVEN_START,
                VOLTAGES);
        rule(List.of(Field.VERIFY_AC), PLAN, impliedUnless(JobKind::isApproximate));
        rule(List.of(Field.METHOD), noticeUnless(JobKind::choosesOrder, "{task} searches for no plan"));
        rule(
                List.of(Field.SOLVER),
                noticeUnless(
                        job -> job.choosesTarget() || job.followsPaper() || (job.is(Task.OTT) && job.mayRedispatch()),
                        "This job has no program for a chosen solver"));
        // One power flow has no best answer so far to stop at.
        rule(List.of(Field.TIME_LIMIT_SECONDS), impliedUnless(job -> !job.is(Task.FLOW)));
        rule(
                List.of(Field.BATCHES),
                refusedUnless(job -> job.is(Task.CHECK), "only the task check scores a given plan."));
    }

    private FieldRules() {}

    /** A request that is made from another one, less the fields that would only get a notice, whatever the case. */
    public static Request withoutUnused(Request request) {
        List<JobKind> jobs = Arrays.stream(Model.values())
                .filter(model ->
                        request.find(Field.MODEL).map(model.toString()::equals).orElse(true))
                .flatMap(model -> Stream.of(true, false)
                        .map(feeder -> new JobKind(
                                request,
                                model,
                                model.optimising(feeder, request).reconfiguresFeeders())))
                .toList();
        Request rest = request;
        for (Field<?> field : Field.all()) {
            rest = jobs.stream().allMatch(job -> use(field, job) == Use.NOTICE) ? rest.without(field) : rest;
        }
        return rest;
    }

    static Use use(Field<?> field, JobKind job) {
        return failed(field, job).map(Condition::otherwise).orElse(Use.HONOURED);
    }

    /**
     * Gives the notices for the request's fields.
     *
     * @throws InputException for one that is refused
     */
    static void apply(Scenario scenario) {
        JobKind job = JobKind.of(scenario);
        for (Field<?> field : Field.all()) {
            Condition failed =
                    isAsked(scenario.request(), field) ? failed(field, job).orElse(null) : null;
            if (failed != null && failed.otherwise() == Use.REFUSED) {
                throw new InputException(failed.reasonFor(job)).in(field.name());
            }
            if (failed != null && failed.otherwise() == Use.NOTICE) {
                scenario.notice(failed.reasonFor(job) + ", so " + field + " is not used.");
            }
        }
    }

    private static boolean isAsked(Request request, Field<?> field) {
        return request.has(field) && !request.find(field).equals(field.fallback());
    }

    private static Optional<Condition> failed(Field<?> field, JobKind job) {
        return Objects.requireNonNull(TABLE.get(field), () -> "No rule is written for " + field).stream()
                .filter(condition -> !condition.holds().test(job))
                .findFirst();
    }

    private static void rule(List<Field<?>> fields, Condition... conditions) {
        fields.forEach(field -> TABLE.put(field, List.of(conditions)));
    }

    private static Condition noticeUnless(Predicate<JobKind> holds, String reason) {
        return new Condition(holds, Use.NOTICE, reason);
    }

    private static Condition refusedUnless(Predicate<JobKind> holds, String reason) {
        return new Condition(holds, Use.REFUSED, reason);
    }

    private static Condition impliedUnless(Predicate<JobKind> holds) {
        return new Condition(holds, Use.IMPLIED, "");
    }
}
