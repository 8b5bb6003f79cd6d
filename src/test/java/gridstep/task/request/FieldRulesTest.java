package gridstep.task.request;

import static gridstep.task.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Json;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.Status;
import gridstep.transition.TransitionProblem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each field in each task and model, with it and without, and holds the two results against the field's rule. */
class FieldRulesTest {
    /** They make up the cells, or name the files that a {@link CaseData} is read from. */
    private static final Set<Field<?>> FRAME = Set.of(Field.TASK, Field.MODEL, Field.CASE, Field.SERIES);

    private static final Set<Field<?>> OF_DC_LINES = Set.of(
            Field.DC_LINES_MW, Field.DC_LINE_VOLTAGES, Field.INITIAL_DC_LINES_MW, Field.INITIAL_DC_LINE_VOLTAGES);

    /** On a grid this small they need not change the answer, so a change in the problem that is solved will do. */
    private static final Map<Field<?>, Predicate<JobKind>> SELDOM_DECISIVE = Map.ofEntries(
            Map.entry(Field.EXTRA_ACTIONS, job -> job.is(Task.EMBEDDED)),
            Map.entry(Field.MAX_BATCHES, job -> job.is(Task.EMBEDDED)),
            Map.entry(Field.MAX_BATCH_SIZE, job -> job.choosesTarget() && job.reconfiguresFeeder()),
            Map.entry(
                    Field.EMERGENCY_VOLTAGE_BAND,
                    job -> (job.choosesTarget() || !job.hasPlan()) && job.reconfiguresFeeder()),
            Map.entry(Field.EMERGENCY_FACTOR, job -> !job.hasPlan() && job.reconfiguresFeeder()),
            Map.entry(Field.VOLTAGE_MARGIN, JobKind::reconfiguresFeeder),
            Map.entry(Field.ENSURE_SAFE, JobKind::reconfiguresFeeder),
            Map.entry(Field.OUTAGES, JobKind::reconfiguresFeeder),
            Map.entry(Field.SECURE_PATH, JobKind::hasPlan),
            Map.entry(Field.RESTORE, JobKind::hasPlan),
            Map.entry(Field.PEAK_FIRST, JobKind::hasPlan));

    private final Map<List<Object>, Result> results = new HashMap<>();

    static Stream<Arguments> cells() {
        return Stream.of("dc", "lpac", "ac", "ac feeder", "distflow feeder")
                .flatMap(model -> Stream.of(
                                "'task':'flow'",
                                "'task':'contingency'",
                                "'task':'top'",
                                "'task':'ott'",
                                "'task':'ott','targetOpen':[2,5]",
                                "'task':'embedded'",
                                "'task':'check','batches':[{'close':[4]},{'open':[2]}]")
                        .map(task -> Arguments.of(
                                task + ",'model':'" + model.split(" ", -1)[0] + "'", !model.endsWith("feeder"))));
    }

    @Test
    void everyFieldHasARuleAndAProbe() {
        JobKind job = new JobKind(Request.of(Task.OTT), Model.DC, false);
        assertThat(Field.all())
                .allSatisfy(field -> assertThat(FieldRules.use(field, job)).isNotNull());
        assertThat(Field.all())
                .allMatch(
                        field -> FRAME.contains(field) || !FieldProbes.of(field).isEmpty(), "has a probe");
    }

    @ParameterizedTest
    @MethodSource("cells")
    void eachFieldDoesWhatItsRuleSays(String job, boolean meshed) {
        CaseData data = FieldProbes.data(meshed, false);
        CaseData linked = FieldProbes.data(meshed, true);
        Request base = request("{" + job + ",'step':1}");
        Request loose =
                base.task().isAnalysis() || base.task() == Task.TOP ? base : base.with(Field.EMERGENCY_FACTOR, 5.0);

        assertThat(result(loose, data).status().hasAnswer()).isTrue();
        assertThat(Field.all().stream()
                        .filter(field -> !FRAME.contains(field)
                                && !keepsRule(field, loose, OF_DC_LINES.contains(field) ? linked : data))
                        .toList())
                .as("fields that do not keep their rule")
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("cells")
    void theDefaultsOfPlanAndTheFormGetNoNotice(String job, boolean meshed) {
        Request request = FieldRules.withoutUnused(
                request("{" + job + ",'ensureSafe':true,'redispatchIfNeeded':true,'verifyAc':true,'review':true}"));
        Scenario scenario = new Scenario(request, FieldProbes.data(meshed, false));
        RequestChecks.check(scenario);

        assertThat(scenario.notices()).isEmpty();
        assertThat(request.has(Field.REVIEW) && request.has(Field.VERIFY_AC) && request.has(Field.REDISPATCH_IF_NEEDED))
                .isEqualTo(!request.task().isAnalysis() && request.task() != Task.TOP);
    }

    /** Every probe must bear out a rule that is not "honoured", and one must show the effect of a field that is. */
    private boolean keepsRule(Field<?> field, Request base, CaseData data) {
        boolean honoured = false;
        for (FieldProbes.Probe probe : FieldProbes.of(field)) {
            Request without = merged(base, probe.context());
            Request with = merged(without, "'" + field + "':" + probe.value());
            // A start with dead buses is refused without restore.
            if (result(without, data).status() == Status.ERROR && !field.equals(Field.RESTORE)) {
                continue;
            }
            FieldRules.Use use = FieldRules.use(field, JobKind.of(new Scenario(with, data)));
            Result result = result(with, data);
            boolean changes = !answer(result).equals(answer(result(without, data)));
            boolean noticed =
                    result.notices().stream().anyMatch(notice -> notice.endsWith(" so " + field + " is not used."));
            boolean kept =
                    switch (use) {
                        case HONOURED -> !noticed;
                        case IMPLIED -> !noticed && !changes;
                        case NOTICE -> noticed && !changes;
                        case REFUSED ->
                            result.status() == Status.ERROR
                                    && result.message().orElseThrow().startsWith(field + ":");
                    };
            if (!kept) {
                return false;
            }
            if (use == FieldRules.Use.HONOURED && (changes || changesProblem(field, with, without, data))) {
                return true;
            }
            honoured |= use == FieldRules.Use.HONOURED;
        }
        return !honoured;
    }

    private static boolean changesProblem(Field<?> field, Request with, Request without, CaseData data) {
        return SELDOM_DECISIVE.getOrDefault(field, job -> false).test(JobKind.of(new Scenario(with, data)))
                && !posed(with, data).equals(posed(without, data));
    }

    /** What the planners are given. */
    private static List<Object> posed(Request request, CaseData data) {
        Scenario scenario = new Scenario(request, data);
        TransitionProblem problem = ProblemFactory.transition(scenario, scenario.initial(), scenario.dispatch());
        return List.of(
                problem.rules(),
                problem.ranking(),
                problem.emergency().limits().minVoltage(0),
                problem.emergency().limits().rating(0),
                problem.operation().startsAsItStands(),
                problem.operation().outages(),
                problem.operation().securePath(),
                ProblemFactory.withMargins(scenario).minVoltage(1),
                JobKind.of(scenario).ensuresSafe());
    }

    private Result result(Request request, CaseData data) {
        return results.computeIfAbsent(List.of(request, data), key -> Engine.run(request, data));
    }

    private static String answer(Result result) {
        return ((ObjectNode) Json.parse(result.toJson()))
                .without(List.of("notices", "solveSeconds", "bound"))
                .toString();
    }

    private static Request merged(Request base, String members) {
        ObjectNode object = (ObjectNode) Json.parse(base.toJson());
        object.setAll((ObjectNode) Json.parse("{" + members.replace('\'', '"') + "}"));
        return Request.parse(object.toString());
    }
}
