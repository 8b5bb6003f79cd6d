package gridstep.task;

import static gridstep.task.Requests.corridor;
import static gridstep.task.Requests.own;
import static gridstep.task.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.report.Download;
import gridstep.report.PlanSteps;
import gridstep.report.Provenance;
import gridstep.report.Step;
import gridstep.task.mapping.Replay;
import gridstep.task.result.Progress;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.Verdict;
import gridstep.task.result.Verdict.Level;
import gridstep.task.result.ViolationReport;
import gridstep.task.result.WayBack;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans that look safe to one check alone, on grids whose flows can be worked out by hand. */
class VerdictTest {
    private static final String SWAP = "'task': 'check', 'batches': [{'close': [2], 'open': [1]}]";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'model': 'ac'",
                "'model': 'ac', 'reactiveLimits': true",
                "'model': 'distflow'",
                "'model': 'dc', 'verifyAc': true"
            })
    void aVoltageThatOnlyUnlimitedReactivePowerHoldsIsUnsafe(String fields) {
        Verdict verdict = plan("weak_parallel.m", SWAP + ", " + fields).verdict();

        assertThat(verdict.level()).isEqualTo(Level.UNSAFE);
        assertThat(verdict.findings().get(0).kind()).isEqualTo("voltage");
        assertThat(verdict.findings().get(0).partial()).containsExactly(1);
        assertThat(verdict.findings().get(0).value()).isCloseTo(0.846, within(1e-3));
    }

    @Test
    void theRankingKeepsToThePlainFlowUnlessAsked() {
        assertThat(plan("weak_parallel.m", SWAP + ", 'model': 'ac'").metrics().violation())
                .isZero();
        assertThat(plan("weak_parallel.m", SWAP + ", 'model': 'ac', 'reactiveLimits': true")
                        .metrics()
                        .violation())
                .isCloseTo(0.9 - 0.846, within(1e-3));
    }

    @Test
    void whereAcOverrulesDcTheStepsAndTheSheetSaySo() {
        Request request = request(
                "{'task': 'check', 'batches': [{'open': [1]}], 'model': 'dc', 'verifyAc': true, 'review': true}");
        CaseData data = small("weak_parallel.m");
        Result result = Engine.run(request, data);
        PlanSteps planSteps = new PlanSteps(request, data, result);
        Step step = planSteps.steps().get(1);
        String sheet = new String(
                Download.SHEET.write(planSteps, new Provenance("weak", 1, "0", null)), StandardCharsets.UTF_8);

        assertThat(step.batch().violations()).isEmpty();
        assertThat(step.batch().wayBack().canStay()).isFalse();
        assertThat(step.violations().get(0).text()).contains("under AC, bus 2 is at 0.84");
        assertThat(sheet)
                .contains("The grid cannot stay here", "<dt>Model of the flows</dt><dd>DC</dd>")
                .doesNotContain("can stay");
    }

    @Test
    void underAcTheDrawnFlowIsTheLimitedOne() {
        Request request = request("{'task': 'check', 'batches': [{'open': [1]}], 'model': 'ac'}");
        CaseData data = small("weak_parallel.m");
        Replay replay = new Replay(request, data, Engine.run(request, data));

        assertThat(replay.solve(replay.moments().get(1))
                        .flow()
                        .orElseThrow()
                        .voltages()
                        .get(1))
                .isCloseTo(0.846, within(1e-3));
    }

    @Test
    void aWayBackThatEndsInAnOverloadIsNotSafe() {
        String move =
                "'task': 'ott', 'model': 'dc', 'initialOpen': [2, 3], 'targetOpen': [], 'review': true, 'ratingScale': ";

        // The start's one circuit carries 115 MW.
        assertThat(plan("three_circuits.m", move + 0.7)
                        .batches()
                        .get(0)
                        .wayBack()
                        .routes())
                .isNotEmpty()
                .noneMatch(WayBack.Route::safe);
        assertThat(plan("three_circuits.m", move + 1.2)
                        .batches()
                        .get(0)
                        .wayBack()
                        .routes())
                .isNotEmpty()
                .allMatch(WayBack.Route::safe);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'task': 'ott', 'targetOpen': [1]", "'task': 'check', 'batches': [{'open': [1]}]"})
    void aGivenTargetIsHeldToSecureTarget(String move) {
        String fields = move + ", 'model': 'dc', 'initialOpen': [], 'secureTarget': true, 'ratingScale': ";
        Verdict insecure = plan("three_circuits.m", fields + 0.8).verdict();
        Verdict leaning = plan("three_circuits.m", fields + 1).verdict();

        assertThat(insecure.level()).isEqualTo(Level.UNSAFE);
        assertThat(insecure.reasons().get(0)).contains("is lost", "115 MW, against an emergency limit of 96 MW");
        assertThat(leaning.level()).isEqualTo(Level.SAFE_WITH_NOTICES);
        assertThat(plan("three_circuits.m", fields + 1.2).verdict().level()).isEqualTo(Level.SAFE);
    }

    @Test
    void aTargetThatOneOutageNewlySplitsIsNotSecure() {
        Verdict verdict = plan(
                        "three_circuits.m",
                        "'task': 'ott', 'model': 'dc', 'targetOpen': [1, 2], 'secureTarget': true, 'ratingScale': 2")
                .verdict();

        assertThat(verdict.level()).isEqualTo(Level.UNSAFE);
        assertThat(verdict.reasons().get(0)).contains("if branch 3 (1-2) is lost, the grid splits");
    }

    @Test
    void aGeneratorAboveItsLimitAtTheStartIsNamed() {
        Verdict verdict = plan(
                        "weak_parallel.m",
                        "'task': 'ott', 'model': 'dc', 'targetOpen': [1], 'redispatch': true, 'initialDispatchMw': [0, 100]")
                .verdict();

        assertThat(verdict.level()).isEqualTo(Level.SAFE_WITH_NOTICES);
        assertThat(verdict.reasons()).contains("At the start, generator 2 (bus 2) is set 90 MW above its Pmax.");
    }

    @Test
    void loadWithNoSupplyIsNamed() {
        Verdict verdict = plan("dead_load.m", SWAP + ", 'model': 'dc'").verdict();

        assertThat(verdict.level()).isEqualTo(Level.SAFE_WITH_NOTICES);
        assertThat(verdict.reasons()).containsExactly("There is no supply for bus 3, with 30 MW of load.");
    }

    @Test
    void aVerdictThatLeansOnAnAssumedRatingSaysSo() {
        Verdict verdict = plan("three_circuits.m", SWAP + ", 'model': 'dc'").verdict();

        assertThat(verdict.level()).isEqualTo(Level.SAFE_WITH_NOTICES);
        assertThat(verdict.reasons())
                .singleElement()
                .asString()
                .contains("115%", "but within an emergency limit", "assumed, from emergencyFactor", "rateC");
        // Here the case states 120% itself.
        assertThat(plan("weak_parallel.m", SWAP + ", 'model': 'dc', 'ratingScale': 0.22")
                        .verdict()
                        .level())
                .isEqualTo(Level.SAFE);
    }

    @Test
    void theReferenceBusReactiveLimitIsMentioned() {
        Grid grid = small("three_circuits.m").grid();
        Generator source = grid.generator(0);
        Generator weak = new Generator(0, 115, 0, 0, 400, -0.5, 0.5, 1, true, 0, source.cost());
        Result result = Requests.run(
                grid.withGenerators(List.of(weak, grid.generator(1))),
                "{'task': 'check', 'model': 'ac', 'batches': [{'close': [2]}]}");

        assertThat(result.transition().orElseThrow().verdict().reasons())
                .anyMatch(reason ->
                        reason.matches(".*the reference generation at bus 1 .* MVAr past its reactive limits.*"));
    }

    @Test
    void theVerdictLeadsWithTheWorstFinding() {
        // Line 3 carries 60 MW after the third batch, and lines 1 and 2 far less over their ratings before.
        Verdict verdict = checked(
                        "'ratingScale': 0.59, 'extraActions': 4, 'batches': [{'close': [4]}, {'open': [1]}, {'close': [3]}, {'open': [2]}, {'close': [1, 2]}]")
                .verdict();

        assertThat(verdict.reasons().get(0)).startsWith("After batch 4, branch 3 (1-2) is at 226%");
        assertThat(verdict.reasons()).anyMatch(reason -> reason.startsWith("After batch 2, branch 2 (1-2) is at 102%"));
    }

    @Test
    void aBusThatHangsOnOneBranchOnlyOnTheWayIsNamed() {
        Verdict verdict = checked("'ratingScale': 3, 'review': true, 'batches': [{'open': [1]}, {'close': [4]}]")
                .verdict();

        assertThat(verdict.reasons())
                .contains("After batch 1, one outage can cut off what it could not at the start: bus 2.");
    }

    @Test
    void aCheckThatRunsOutOfTimeDropsNoFindingAndIsNeverSimplySafe() {
        Request request = request(
                "{'task': 'check', 'ratingScale': 0.9, 'review': true, 'batches': [{'open': [1]}, {'close': [4]}]}");
        AtomicInteger scans = new AtomicInteger();
        Monitor stopsAtSecondScan = new Monitor() {
            @Override
            public void progress(Progress progress) {
                scans.addAndGet(progress.stage().contains("outages") ? 1 : 0);
            }

            @Override
            public boolean isCancelled() {
                return scans.get() > 1;
            }
        };
        Verdict verdict = Engine.run(request, BuiltCases.of(corridor()), stopsAtSecondScan)
                .transition()
                .orElseThrow()
                .verdict();

        assertThat(verdict.reasons())
                .anyMatch(reason -> reason.startsWith("At the target, 2 single outages break"))
                .anyMatch(reason -> reason.contains("one outage can cut off"))
                .contains("The time ran out before all single outages could be checked.");
    }

    @Test
    void anOverloadThatThePlansOwnDispatchCreatesIsNotStanding() {
        TransitionReport plan = Engine.run(request("{'task': 'ott'}"), own("teaching6.m"))
                .transition()
                .orElseThrow();

        assertThat(plan.start().violations()).isNotEmpty().noneMatch(ViolationReport::standing);
    }

    @Test
    void anOverloadAtTheTargetIsNotStanding() {
        assertThat(checked("'batches': [{'open': [1]}]").end().violations())
                .isNotEmpty()
                .noneMatch(ViolationReport::standing);
    }

    @Test
    void theAcReplaySolvesTheInsideOfRamps() {
        // The start is inside its emergency limits, and an eighth of the way from it the lines are still over their
        // rating.
        Verdict verdict = plan(
                        "weak_parallel.m",
                        "'task': 'check', 'model': 'dc', 'verifyAc': true, 'ratingScale': 0.21, 'redispatch': true,"
                                + "'initialDispatchMw': [100, 0], 'dispatchMw': [90, 10], 'batches': [{'close': [2]}]")
                .verdict();

        assertThat(verdict.findings())
                .anyMatch(finding -> finding.unsafe()
                        && finding.phase().equals("ramp")
                        && finding.model().equals("ac"));
    }

    private static TransitionReport checked(String fields) {
        return Requests.run(corridor(), "{'task': 'check', " + fields + "}")
                .transition()
                .orElseThrow();
    }

    private static TransitionReport plan(String name, String fields) {
        Result result = Engine.run(request("{" + fields + "}"), small(name));
        return result.transition().orElseThrow(() -> new AssertionError(result));
    }

    private static CaseData small(String name) {
        return CaseData.read(Request.of(Task.FLOW).with(Field.CASE, name), Path.of("src/test/resources/cases"));
    }
}
