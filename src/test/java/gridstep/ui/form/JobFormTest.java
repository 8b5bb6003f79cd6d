package gridstep.ui.form;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.textfield.TextField;
import gridstep.grid.GridBuilder;
import gridstep.grid.Limits;
import gridstep.report.OperatorJobs;
import gridstep.task.BuiltCases;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.ui.Visit;
import gridstep.ui.widget.NetworkView;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The form without a browser: what goes in must come out. */
class JobFormTest {
    private static final CaseData DATA = BuiltCases.of(new GridBuilder()
            .bus(0)
            .bus(50)
            .bus(50)
            .line(1, 2, 0.1, 100)
            .line(2, 3, 0.1, 100)
            .line(1, 3, 0.1, 100)
            .line(1, 3, 0.1, 100)
            .open()
            .generator(1, 100, 200, 10)
            .buildWithDcLine(1, 2, 30));

    private static final String EVERYTHING = """
            {"task": "ott", "model": "dc", "initialOpen": [], "targetOpen": [2], "dispatchMw": [100.5], "dispatchMvar": [3],
             "voltageSetpoints": [1.02], "switchable": [2, 3], "agents": {"a: <b>": [1, 2], "Ωμέγα": [3]}, "maxChanges": 3,
             "objective": "movedMw", "mustOpen": [2], "mustClose": [1], "restore": true, "securePath": true, "outages": [1, 3],
             "minInService": 2, "secureTarget": true, "extraActions": 4, "maxBatchSize": 2, "maxBatches": 5,
             "maxClosingAngleDeg": 20, "partialCheck": "intersection", "emergencyFactor": 1.3, "emergencyVoltageBand": 0.02,
             "ratingScale": 0.001, "voltageRange": [0.9, 1.1], "tolerateStanding": true, "redispatch": true,
             "weights": {"volatility": 0, "angle": 2, "durations": [1, 2.5], "switchingCost": {"2": 3}},
             "redispatchIfNeeded": true, "initialDispatchMw": [100], "verifyAc": true, "review": true, "solver": "scip",
             "dcLinesMw": [20], "dcLineVoltages": [1, 1.01], "initialDcLinesMw": [10], "timeLimitSeconds": 1000,
             "ratingMargin": 0.02, "voltageMargin": 0.01, "reactiveLimits": true, "initialDispatchMvar": [2],
             "initialVoltageSetpoints": [1.01], "initialDcLineVoltages": [1.01, 1]}""";
    private static final String THE_REST = """
            {"task": "embedded", "agents": "areas", "splittable": "all", "initialLimits": "none", "method": "direct", "partialCheck": "intersection",
             "redispatchIfNeeded": false}""";

    @Test
    void everyFieldSurvivesTheForm() {
        List<Request> requests = List.of(
                Request.parse(EVERYTHING),
                Request.parse(THE_REST),
                OperatorJobs.DEFAULTS.with(Field.PEAK_FIRST, true).with(Field.ISOLATE_BUSES, List.of(3)));
        requests.forEach(request -> assertThat(form(request).check()).contains(request));
        assertThat(Field.all().stream().filter(field -> requests.stream().noneMatch(request -> request.has(field))))
                .as("fields that are set elsewhere")
                .containsExactlyInAnyOrder(
                        Field.CASE, Field.SERIES, Field.STEP, Field.BATCHES, Field.INITIAL_SPLITS, Field.TARGET_SPLITS);
    }

    @Test
    void anEmptyBoxForbidsEnsureSafeToMoveTheGenerators() {
        JobForm form = form(OperatorJobs.DEFAULTS.without(Field.REDISPATCH_IF_NEEDED));
        assertThat(form.check()).contains(OperatorJobs.DEFAULTS);

        descendants(form)
                .filter(Checkbox.class::isInstance)
                .map(Checkbox.class::cast)
                .filter(box -> box.getLabel().startsWith("Move generators"))
                .forEach(box -> box.setValue(false));

        assertThat(form.check().orElseThrow().find(Field.REDISPATCH_IF_NEEDED)).contains(false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'objective': 'overload'",
                "'objective': 'movedMw', 'mustOpen': [2]",
                "'objective': 'overload', 'isolateBuses': [3]",
                "'objective': 'overload', 'initialOpen': [1, 2, 4], 'mustOpen': [1], 'restore': true"
            })
    void anOperatorsJobIsRunAgainAsItWas(String fields) {
        Request request = OperatorJobs.planned(Request.parse(("{'task': 'ott', " + fields + "}").replace('\'', '"')));

        assertThat(form(request).check()).contains(request);
    }

    @Test
    void noLabelOrHelpNamesAFieldOrATask() {
        List<String> texts = descendants(form(OperatorJobs.DEFAULTS))
                .map(Component::getElement)
                .flatMap(element -> Stream.of(element.getProperty("label", ""), element.getProperty("helperText", "")))
                .filter(text -> !text.isEmpty())
                .toList();

        assertThat(texts).hasSizeGreaterThan(Field.all().size()).noneMatch(Visit.CODE.asPredicate());
    }

    @Test
    void aTaskLeavesOutTheFieldsThatItDoesNotTake() {
        assertThat(form(OperatorJobs.DEFAULTS.with(Field.TASK, Task.FLOW).with(Field.MAX_CHANGES, 2))
                        .check())
                .contains(Request.of(Task.FLOW));
    }

    @Test
    void aMistakeIsShownAtItsField() {
        assertThat(mistake("Largest batch", "two"))
                .isEqualTo("Expected a whole number of at least 1, but found \"two\".");
        assertThat(mistake("Open at the start", "1, 9")).startsWith("There is no branch 9");
        assertThat(mistake("Dispatch, MW", "1 2")).startsWith("It has 2 values");
        assertThat(mistake("Volatility", "-1")).startsWith("Expected a number of at least 0");
    }

    private static String mistake(String label, String typed) {
        JobForm form = form(OperatorJobs.DEFAULTS);
        TextField field = descendants(form)
                .filter(TextField.class::isInstance)
                .map(TextField.class::cast)
                .filter(one -> label.equals(one.getLabel()))
                .findFirst()
                .orElseThrow();
        field.setValue(typed);
        assertThat(form.check()).isEmpty();
        return field.getErrorMessage();
    }

    private static Stream<Component> descendants(Component component) {
        return Stream.concat(Stream.of(component), component.getChildren().flatMap(JobFormTest::descendants));
    }

    private static JobForm form(Request initial) {
        NetworkView drawing =
                new NetworkView(DATA.grid(), Limits.normal(DATA.grid(), Limits.Settings.DEFAULT), Optional.empty());
        return new JobForm(DATA, List.of(), drawing, initial, (request, title) -> {});
    }
}
