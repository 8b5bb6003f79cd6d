package gridstep.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Bus;
import gridstep.grid.Coordinates;
import gridstep.grid.Coordinates.Position;
import gridstep.grid.GridBuilder;
import gridstep.grid.InputException;
import gridstep.task.AgentChoice;
import gridstep.task.BuiltCases;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.SmallCases;
import gridstep.task.Task;
import gridstep.task.mapping.Replay.Moment;
import gridstep.task.result.FlowReport;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Bus 1 feeds 90 MW at bus 3 over equal lines. The move closes 1-3 and opens 2-3, which must go in that order.
 *
 * <pre>
 *   1 ──(1)── 2 ──(2)── 3
 *   └╌╌╌╌╌╌╌╌(3)╌╌╌╌╌╌╌╌┘
 * </pre>
 */
class DownloadTest {
    private static final String ODD = "=1+1<b>x</b> \"it's\"\nmpc.baseMVA = 1; % 電力";
    private static final Provenance DRAFT = new Provenance(ODD, 3, "c0ffee", null);
    private static final CaseData DATA = BuiltCases.of(new GridBuilder()
            .bus(0)
            .bus(0)
            .bus(new Bus(3, Bus.Type.LOAD, 90, 10, 0, 0, 1, 1, 0, 110, 0.8, 1.1, ODD))
            .line(1, 2, 0.1, 100)
            .line(2, 3, 0.1, 0)
            .line(1, 3, 0.1, 120)
            .open()
            .generator(1, 90, 200, 10)
            .generator(2, 0, 200, 20)
            .build());
    private static final Request MOVE = Request.of(Task.OTT)
            .with(Field.MODEL, "dc")
            .with(Field.TARGET_OPEN, List.of(2))
            .with(Field.AGENTS, AgentChoice.named(Map.of("@north", List.of(2, 3))));

    @Test
    void planCsvListsTheActionsInOrderAndKeepsNamesFromBeingFormulas() throws IOException {
        assertThat(rows(Download.PLAN, MOVE))
                .map(row -> Stream.of("step", "agent", "action", "branch", "toName")
                        .map(row::get)
                        .toList())
                .containsExactly(
                        List.of("1", "'@north", "close", "3", "'" + ODD),
                        List.of("2", "'@north", "open", "2", "'" + ODD));
    }

    @Test
    void flowsCsvHasEveryBranchAfterEveryStep() throws IOException {
        List<CSVRecord> rows = rows(Download.FLOWS, MOVE.with(Field.RATING_SCALE, 2.0));
        assertThat(rows)
                .map(row -> row.get("flowMw"))
                .containsExactly("90", "90", "0", "30", "30", "60", "0", "0", "90");
        assertThat(rows.subList(3, 6)).map(row -> row.get("loadingPercent")).containsExactly("15", "", "25");
        assertThat(rows.subList(6, 9)).map(row -> row.get("status")).containsExactly("closed", "open", "closed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dc", "lpac", "ac"})
    void eachFileOfCasesZipGivesTheFlowsOfItsStep(String model) throws IOException {
        PlanSteps planSteps = planSteps(MOVE.with(Field.MODEL, model)
                .with(Field.DISPATCH_MW, List.of(60.0, 30.0))
                .with(Field.VOLTAGE_SETPOINTS, List.of(1.03, 1.01)));
        try (ZipInputStream zip =
                new ZipInputStream(new ByteArrayInputStream(Download.CASES.write(planSteps, DRAFT)))) {
            for (Step step : planSteps.steps()) {
                String name = zip.getNextEntry().getName();
                assertThat(name).matches("step0" + step.number() + "_\\w+\\.m");
                CaseData reopened = CaseData.read(name, zip.readAllBytes());
                assertThat(reopened.grid().baseMva()).isEqualTo(100);
                assertThat(reopened.grid().bus(2).name())
                        .startsWith("=1+1<b>x</b> \"it's\"")
                        .endsWith("電力");
                FlowReport flow = Engine.run(Request.of(Task.FLOW).with(Field.MODEL, model), reopened)
                        .flow()
                        .orElseThrow();
                for (int branch = 0; branch < 3; branch++) {
                    assertThat(flow.flowsMw().get(branch))
                            .isCloseTo(
                                    planSteps.flow(step).orElseThrow().flowsMw().get(branch), within(1e-6));
                }
                assertThat(flow.voltages())
                        .usingRecursiveComparison()
                        .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-9, Double.class)
                        .isEqualTo(planSteps.flow(step).orElseThrow().voltages());
            }
            assertThat(zip.getNextEntry()).isNull();
        }
    }

    @Test
    void theSheetIsADraftUntilItIsApproved() {
        assertThat(text(Download.SHEET, MOVE, DRAFT))
                .contains(
                        "DRAFT",
                        "version 3",
                        "c0ffee",
                        "Step 1. Batch 1, by @north",
                        "60 MW (50%)",
                        "Initials",
                        "stability")
                .contains("&lt;b&gt;x&lt;/b&gt;")
                .doesNotContain("<b>", "Approved by");
        var approval = new Provenance.Approval("the approver", Instant.parse("2030-01-02T03:04:00Z"), "<i>Agreed");
        assertThat(text(Download.SHEET, MOVE, new Provenance("grid", 1, "c0ffee", approval)))
                .contains("Approved by the approver on 2030-01-02 03:04 UTC", "&lt;i&gt;Agreed")
                .doesNotContain("DRAFT");
    }

    @Test
    void theSheetSetsADcLinkEvenWhereNoGeneratorMoves() {
        Request request = Request.parse("""
    {"task": "ott", "redispatch": true, "targetOpen": [2], "dispatchMw": [160, 0], "dcLinesMw": [70],
     "initialDispatchMw": [160, 0], "initialDcLinesMw": [35]}""");
        CaseData data = SmallCases.read("dc_link_range", "");

        assertThat(new String(
                        Download.SHEET.write(new PlanSteps(request, data, Engine.run(request, data)), DRAFT), UTF_8))
                .contains("DC link 1 (at bus 3): 35 MW", "Move generators: 35 MW");
    }

    @Test
    void flowsCsvTellsWhenABusIsDead() throws IOException {
        Request restore = Request.parse("""
                {"task": "ott", "model": "ac", "objective": "overload", "initialOpen": [2, 3], "mustOpen": [2], "restore": true}""");

        assertThat(rows(Download.FLOWS, restore))
                .filteredOn(row -> row.get("branch").equals("3"))
                .map(row -> row.get("toSupplied") + " " + row.get("toVoltage").replaceAll("0\\.9.*", "live"))
                .containsExactly("false 0", "true live");
    }

    /** With every line closed, the loss of 1-3 puts all 90 MW on 1-2, and that of either other line puts them on 1-3. */
    @Test
    void outagesCsvHasEveryLimitThatAnOutageBreaks() throws IOException {
        Request scan = Request.parse("""
                {"task": "contingency", "model": "dc", "initialOpen": [], "ratingScale": 0.5}""");

        assertThat(rows(Download.OUTAGES, scan))
                .map(row -> String.join(" ", row.get("outage"), row.get("element"), row.get("value"), row.get("limit")))
                .containsExactlyInAnyOrder("3 1 90 60", "1 3 90 72", "2 3 90 72");
    }

    /** Line 1-2 carries 90 MW and may carry 60, so 30 MW pass from the first generator to the second. */
    @Test
    void aRedispatchReadsAsTheMwThatAreShifted() {
        Request relief = Request.parse("""
                {"task": "ott", "model": "dc", "objective": "movedMw", "maxChanges": 0, "ratingScale": 0.6}""");

        assertThat(planSteps(relief).result().optimum().orElseThrow().cost()).isCloseTo(60, within(1e-3));
        assertThat(text(Download.SHEET, relief, DRAFT)).contains("Redispatch 30.0 MW", "Move generators: 30 MW on 2");
    }

    @Test
    void aFindingHasARowThatLeadsToItsState() throws IOException {
        Request tight = MOVE.with(Field.RATING_SCALE, 0.5);
        PlanSteps steps = planSteps(tight);
        FindingRow worst = new FindingTable(steps).worst().orElseThrow();
        Moment moment = steps.momentOf(worst.state(), steps.steps().get(worst.step()), steps.steps());

        assertThat(List.of(worst.subject(), worst.value(), worst.limit()))
                .containsExactly("Branch 1 (1-2)", "180%", "limit 120%");
        assertThat(steps.solve(moment).flow().orElseThrow().flowsMw().get(0)).isCloseTo(90, within(1e-9));
        assertThat(rows(Download.FINDINGS, tight).get(0).toMap())
                .containsEntry("level", "unsafe")
                .containsEntry("element", "1")
                .containsEntry("value", "90");
    }

    @Test
    void theSheetOpensOnWhoseAndWhatThePlanIsAndEndsOnTheDispatch() {
        Coordinates places =
                new Coordinates(Map.of(1, new Position(0, 0), 2, new Position(1, 1), 3, new Position(2, 0)), false);
        Provenance job = new Provenance(
                "grid", 1, "c0ffee", null, new Provenance.Job("n42", "<i>Planner", "Night work", "", places));

        assertThat(text(Download.SHEET, MOVE, job))
                .containsSubsequence(
                        "n42",
                        "&lt;i&gt;Planner",
                        "Night work (Switching plan)",
                        "<svg",
                        "#3",
                        "#2",
                        "Verdict",
                        "Step 2.",
                        "Appendix",
                        "Dispatch at the start");
    }

    @Test
    void aSplitIsItsTransfersAndThenOneAction() throws IOException {
        CaseData data = CaseData.read("teaching6.m", Files.readAllBytes(Path.of("cases/teaching6.m")));
        Request split = Request.parse("""
                {"task": "ott", "initialOpen": [], "targetOpen": [], "extraActions": 0,
                 "targetSplits": [{"bus": 6, "branches": [6, 7], "load": true}]}""");
        PlanSteps steps = new PlanSteps(split, data, Engine.run(split, data));

        assertThat(new String(Download.SHEET.write(steps, DRAFT), UTF_8))
                .containsSubsequence(
                        "Transfer",
                        "Branch 6 (1-6)",
                        "Transfer",
                        "Branch 7 (2-6)",
                        "Transfer",
                        "The load",
                        "Split</td><td>Bus 6");
        assertThat(TextReport.brief("teaching6", steps))
                .contains("6 buses, 9 branches", "Target: split bus 6", "1. Batch 1: split bus 6");
    }

    @Test
    void aPowerFlowHasFlowsButNoSheet() throws IOException {
        Request flow = Request.of(Task.FLOW).with(Field.MODEL, "dc");
        assertThat(rows(Download.FLOWS, flow)).map(row -> row.get("flowMw")).containsExactly("90", "90", "0");
        assertThatThrownBy(() -> text(Download.SHEET, flow, DRAFT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no switching plan");
    }

    private static List<CSVRecord> rows(Download download, Request request) throws IOException {
        String text = text(download, request, DRAFT).replace("\uFEFF", "");
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(text))
                .getRecords();
    }

    private static String text(Download download, Request request, Provenance provenance) {
        return new String(download.write(planSteps(request), provenance), UTF_8);
    }

    private static PlanSteps planSteps(Request request) {
        return new PlanSteps(request, DATA, Engine.run(request, DATA));
    }
}
