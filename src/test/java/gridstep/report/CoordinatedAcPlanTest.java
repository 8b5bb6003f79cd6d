package gridstep.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gridstep.benchmark.OpenLoadFlow;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Request;
import gridstep.task.Result;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users get of a plan under AC that moves the generators between its batches. */
class CoordinatedAcPlanTest {
    private static final Provenance DRAFT = new Provenance("teaching6", 1, "c0ffee", null);

    /** The third generator then holds no voltage. */
    private static final String ON_A_LOAD_BUS = "mpc.bus(4, 2) = 1;";

    /** No MW move. The setpoint of the third generator and the MVAr of the first have no effect. */
    private static final Request SETPOINTS_ALONE = Request.parse("""
            {"task": "check", "model": "ac", "redispatch": true, "batches": [{"open": [1]}],
             "initialDispatchMw": [200, 190, 10], "dispatchMw": [200, 190, 10],
             "initialVoltageSetpoints": [1.01234, 1.02, 1], "voltageSetpoints": [1.03126, 1.02, 1.05],
             "initialDispatchMvar": [0, 0, 5], "dispatchMvar": [9, 0, 12.5]}""");

    @Test
    void aMoveOfSetpointsAloneIsAStepEverywhere() throws IOException {
        CaseData data = teaching(ON_A_LOAD_BUS);
        Result result = Engine.run(SETPOINTS_ALONE, data);
        PlanSteps steps = new PlanSteps(SETPOINTS_ALONE, data, result);

        assertThat(text(Download.PLAN, steps)
                        .lines()
                        .filter(row -> !row.contains(",open,"))
                        .skip(1))
                .map(row -> row.substring(row.indexOf(',')))
                .containsExactly(",,,set,,1,5,,Elm,,,,1.01234,1.03126,,", ",,,set,,3,4,,Damson,,,,,,5,12.5");
        assertThat(text(Download.SHEET, steps))
                .contains(
                        "Move generators: 1 voltage setpoint and the MVAr of 1 generator",
                        "1.0123 pu &rarr; 1.0313 pu",
                        "5 MVAr &rarr; 12.5 MVAr",
                        "generator 1 (bus 5): 200 MW, 1.0123 pu",
                        "generator 3 (bus 4): 10 MW, 5 MVAr");
        assertThat(TextReport.of("teaching6", data.grid(), SETPOINTS_ALONE, result))
                .contains("200 MW, 1.0123 pu", "from 1.0123 to 1.0313 pu", "from 5 to 12.5 MVAr");
    }

    @Test
    void aStoredResultWhoseMovesListNoSetpointsGetsTheSameInstructions() throws IOException {
        CaseData data = teaching(ON_A_LOAD_BUS);
        Result result = Engine.run(SETPOINTS_ALONE, data);
        JsonNode json = new ObjectMapper().readTree(result.toJson());
        assertThat(json.findParents("setpoints")).hasSize(1);
        json.findParents("setpoints").forEach(move -> ((ObjectNode) move).remove(List.of("setpoints", "mvar")));

        assertThat(text(Download.SHEET, new PlanSteps(SETPOINTS_ALONE, data, Result.parse(json.toString()))))
                .isEqualTo(text(Download.SHEET, new PlanSteps(SETPOINTS_ALONE, data, result)));
    }

    /** The same voltages and angles on the same branches are the same flows. */
    @ParameterizedTest
    @ValueSource(strings = {"", ON_A_LOAD_BUS})
    void eachFileOfCasesZipGivesItsStepInOpenLoadFlow(String statements) throws IOException {
        CaseData data = teaching(statements);
        Request request = Request.parse("{\"task\": \"ott\", \"ensureSafe\": true}");
        PlanSteps steps = new PlanSteps(request, data, Engine.run(request, data));
        assertThat(steps.result().model()).contains("ac");
        assertThat(steps.steps()).anyMatch(Step::switches).anyMatch(step -> step.move() != null);

        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(Download.CASES.write(steps, DRAFT)))) {
            for (Step step : steps.steps()) {
                CaseData exported = CaseData.read(zip.getNextEntry().getName(), zip.readAllBytes());
                assertThat(OpenLoadFlow.distanceOn(
                                exported.grid(), steps.flow(step).orElseThrow()))
                        .as("step %d", step.number())
                        .isLessThan(1e-7);
            }
        }
    }

    private static CaseData teaching(String statements) throws IOException {
        String text = Files.readString(Path.of("cases/teaching6.m")) + "\n" + statements + "\n";
        return CaseData.read("teaching6.m", text.getBytes(UTF_8));
    }

    private static String text(Download download, PlanSteps steps) {
        return new String(download.write(steps, DRAFT), UTF_8);
    }
}
