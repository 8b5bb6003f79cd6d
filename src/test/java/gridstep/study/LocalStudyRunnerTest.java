package gridstep.study;

import static gridstep.study.Mode.WITHOUT_AGENTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.GridBuilder;
import gridstep.grid.InputException;
import gridstep.task.AgentChoice;
import gridstep.task.BuiltCases;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.result.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LocalStudyRunnerTest {
    private static final List<StudyScenario> WALKED = walk(TwoLines.study(""));

    @Test
    void eachStepStartsWhereTheLastEndedEvenAfterAnInfeasibleOne() {
        assertThat(WALKED)
                .extracting(StudyScenario::initialOpen)
                .containsExactly(List.of(1), List.of(1), List.of(), List.of(2), List.of(2));
        assertThat(WALKED).extracting(StudyScenario::changes).containsExactly(0, 1, 1, 0, 0);
        StatusCounts top = StatusCounts.of(WALKED).get(0);
        assertThat(top.count(Status.OPTIMAL)).isEqualTo(4);
        assertThat(top.count(Status.INFEASIBLE)).isEqualTo(1);
    }

    /**
     * At step 2, line 2 carries 90 MW before line 1 closes, against an emergency rating of 60. To reach any target safely, 30 MW
     * must come from the dear generator, at 2,100 against 900. Step 3 is clean.
     */
    @ParameterizedTest
    @EnumSource(Mode.class)
    void theStatisticsAreThoseWorkedOutOnPaper(Mode mode) {
        assertThat(WALKED.get(1)
                        .plan(RequestKind.PLAN.in(mode))
                        .orElseThrow()
                        .metrics()
                        .violation())
                .isCloseTo(0.3, within(1e-6));
        assertThat(Statistic.R1.over(WALKED, mode)).isEqualTo(new Figure(0.5, 2, 0, 0));
        assertThat(Statistic.R2.over(WALKED, mode)).isEqualTo(new Figure(0.0, 1, 0, 0));
        assertThat(Statistic.E1.over(WALKED, mode)).isEqualTo(new Figure(1.0, 1, 0, 0));
        assertThat(Statistic.R3.over(WALKED, mode)).isEqualTo(new Figure(0.5, 2, 0, 0));
        assertThat(Statistic.R5.over(WALKED, mode)).isEqualTo(new Figure(1.0, 1, 0, 0));
        assertThat(Statistic.R6.over(WALKED, mode)).isEqualTo(new Figure(0.0, 1, 0, 0));
        assertThat(Statistic.E2.over(WALKED, mode).value()).isCloseTo(1200.0 / 900, within(1e-4));
        assertThat(Statistic.R7.over(WALKED, mode)).isEqualTo(new Figure(0.0, 1, 0, 0));
        assertThat(Statistic.SAFE.over(WALKED, mode)).isEqualTo(new Figure(1.0, 2, 0, 0));
    }

    /** The third step finds line 1 alone in service, as the second left it, and so changes nothing. */
    @Test
    void aTopologyGoesOnSavingInTheStepsThatKeepIt() {
        CaseData data = CaseData.read("twoLines.m", TwoLines.CASE)
                .withSeries("day.csv", "time,pd:2\na,40\nb,140\nc,140\nd,300\n".getBytes(StandardCharsets.UTF_8));
        Study study = Study.of(StudySettings.parse("{\"model\": \"dc\"}"), data);
        List<StudyScenario> walked = LocalStudyRunner.through(study, LocalStudyRunner.engine(data), done -> {});

        Saving saving = Saving.of(study.settings(), walked);

        assertThat(walked).extracting(StudyScenario::changes).containsExactly(0, 2, 0, 0);
        assertThat(saving.total()).isCloseTo(2 * 90 * 40, within(1e-3));
        // Line 2 and the dear generator cover 250 MW at most.
        assertThat(List.of(saving.steps(), saving.withoutDispatch())).containsExactly(3, 1);
    }

    @Test
    void onlyACriticalStepGetsTheEmbeddedModels() {
        assertThat(WALKED)
                .filteredOn(scenario -> scenario.finding(RequestKind.EMBEDDED.in(WITHOUT_AGENTS))
                        .isPresent())
                .extracting(StudyScenario::step)
                .containsExactly(2);
    }

    /** If line 3 opens first, line 2 carries 70 MW against an emergency rating of 60. The other order is safe. */
    @Test
    void partialExecutionsAreCounted() {
        CaseData threeLines = BuiltCases.of(new GridBuilder()
                .bus(0)
                .bus(140)
                .line(1, 2, 0.1, 150)
                .line(1, 2, 0.1, 50)
                .line(1, 2, 0.1, 100)
                .generator(1, 140, 200, 10)
                .build());
        Request check = Request.parse(
                "{\"task\": \"check\", \"partialCheck\": \"intersection\", \"batches\": [{\"open\": [2, 3]}]}");

        assertThat(ResultSummary.of(Engine.run(check, threeLines)).plan().partials())
                .isEqualTo(new ResultSummary.Partials(2, 1));
    }

    @Test
    void thePapersMethodsAreAskedOnTheFirstStepsOnly() {
        Study study = TwoLines.study(", \"paperSteps\": 2");

        assertThat(study.due(WALKED.get(1)))
                .extracting(item -> study.request(WALKED.get(1), item))
                .extracting(request -> request.task() + " " + request.get(Field.METHOD))
                .hasSize(8)
                .containsOnly("ott algorithm1", "ott direct", "embedded algorithm1", "embedded direct");
        assertThat(study.due(WALKED.get(2))).isEmpty();
    }

    @Test
    void underAcAMeshedGridIsAskedForACoordinatedPlanUnlessTheFirstReleaseFoundItsTarget() throws IOException {
        CaseData data = CaseData.read("teaching6.m", Files.readAllBytes(Path.of("cases/teaching6.m")))
                .withSeries("one.csv", "time,scale\nnoon,0.98\n".getBytes(StandardCharsets.UTF_8));
        Study study = Study.of(
                StudySettings.parse("{\"model\": \"ac\", \"ratingMargin\": 0.02, \"voltageMargin\": 0.01}"), data);
        var engine = LocalStudyRunner.engine(data);
        ResultSummary top = engine.apply(study.request(study.first(), StudyRequest.TOP));
        StudyScenario scenario = study.first().with(StudyRequest.TOP, top);
        StudyRequest coordinated = RequestKind.COORDINATED.in(WITHOUT_AGENTS);

        assertThat(top.target().voltageSetpoints()).allMatch(setpoint -> setpoint < 1.0501);
        assertThat(study.due(scenario)).contains(coordinated);
        ResultSummary.Plan plan =
                engine.apply(study.request(scenario, coordinated)).plan();
        assertThat(plan.safeThroughout()).isTrue();
        assertThat(plan.metrics().movedMw()).isPositive();

        ResultSummary stored = new ResultSummary(top.status(), null, 1, top.cost(), null, top.target(), null, null);
        assertThat(study.due(study.first().with(StudyRequest.TOP, stored)))
                .isNotEmpty()
                .doesNotContain(coordinated);
    }

    @Test
    void aBranchWithNoAgentStaysInBothModes() {
        List<StudyScenario> walked = walk(TwoLines.study(", \"agents\": {\"north\": [1]}, \"steps\": 3"));

        assertThat(walked).extracting(StudyScenario::changes).containsExactly(0, 1, 0);
    }

    @Test
    void whatIsStoredComesBackTheSame() {
        Study study = TwoLines.study(", \"firstStep\": 2, \"topSeconds\": 3");

        assertThat(Study.restore(study.settings().toJson()).settings()).isEqualTo(study.settings());
        assertThat(study.settings().request().get(Field.AGENTS))
                .isEqualTo(AgentChoice.named(Map.of("region 1", List.of(1, 2))));
        assertThat(StudyScenario.parse(WALKED.get(1).toJson())).isEqualTo(WALKED.get(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "steps": 6                             | steps: the series has only 5
            "steps": 1.5                           | steps: it must be a whole number
            "firstStep": 6                         | firstStep: the series has steps 1 to 5
            "topSeconds": 0                        | topSeconds: a time limit must be above 0
            "targetOpen": [1]                      | targetOpen: a study does not take it
            "initialOpen": [9]                     | initialOpen: there is no branch 9
            "maxChange": 1                         | maxChanges
            "paperSteps": 1, "partialCheck": "all" | needs partialCheck: intersection
            """)
    void badSettingsAreRefusedByName(String fields, String message) {
        assertThatThrownBy(() -> TwoLines.study(", " + fields))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static List<StudyScenario> walk(Study study) {
        return LocalStudyRunner.through(study, LocalStudyRunner.engine(TwoLines.data()), scenario -> {});
    }
}
