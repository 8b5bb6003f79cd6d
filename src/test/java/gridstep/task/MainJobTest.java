package gridstep.task;

import static gridstep.task.Requests.own;
import static gridstep.task.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.task.mapping.Replay;
import gridstep.task.result.BatchReport;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Status;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.Verdict;
import gridstep.task.result.WayBack;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The best topology and the way to it, on our own cases. */
class MainJobTest {
    private static final CaseData TEACHING = own("teaching6.m");

    @Test
    void onTheTeachingGridTheObviousOrderOverloadsAndThePlanDoesNot() {
        Result result = Engine.run(request("{'task': 'ott'}"), TEACHING);
        TransitionReport plan = result.transition().orElseThrow();

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.metrics().violation()).isZero();
        assertThat(plan.baselines().closeThenOpen().violation()).isPositive();
    }

    @Test
    void aStartThatTheNewDispatchOverloadsIsNeverSimplySafe() {
        Result result = Engine.run(request("{'task': 'ott'}"), TEACHING);

        assertThat(result.notices())
                .anyMatch(notice -> notice.matches(
                        "Before the first batch, branch \\d+ \\(\\d-\\d\\) is at 1\\d\\d% of its normal rating.*"))
                .anyMatch(notice -> notice.contains("redispatch: true"));
        assertThat(result.transition().orElseThrow().verdict().level()).isEqualTo(Verdict.Level.SAFE_WITH_NOTICES);
    }

    @ParameterizedTest
    @CsvSource({"teaching6.m, dc", "teaching6.m, lpac", "meshed40.m, dc"})
    void aCoordinatedPlanIsInsideItsLimitsAtEveryMomentAndScoresTheSameUnderCheck(String name, String model) {
        CaseData data = own(name);
        Request request = request("{'task': 'ott', 'maxChanges': 3, 'redispatchIfNeeded': true}")
                .with(Field.MODEL, model);
        Result result = Engine.run(request, data);
        TransitionReport plan = result.transition().orElseThrow();
        Replay replay = new Replay(request, data, result);

        assertThat(plan.metrics().movedMw()).isPositive();
        assertThat(plan.verdict().level()).isNotEqualTo(Verdict.Level.UNSAFE);
        for (Replay.Moment moment : replay.moments()) {
            assertThat(replay.solve(moment).flow().orElseThrow().violations()).isEmpty();
        }
        String batches = Json.MAPPER.valueToTree(plan.batches()).toString();
        Request check = replay.check(List.of()).withJson(Field.BATCHES, batches).with(Field.REDISPATCH, true);
        TransitionReport checked = Engine.run(check, data).transition().orElseThrow();
        assertThat(checked.metrics().violation()).isZero();
        assertThat(checked.metrics().movedMw()).isCloseTo(plan.metrics().movedMw(), within(0.1));
    }

    @Test
    void coordinatedSetpointsKeepTheReactiveLimitsWhereThatIsCheap() {
        Result result = Engine.run(
                request("{'task': 'ott', 'model': 'lpac', 'maxChanges': 1, 'redispatch': true}"), own("meshed40.m"));

        assertThat(result.transition().orElseThrow().metrics().movedMw()).isPositive();
        assertThat(result.notices()).noneMatch(notice -> notice.contains("reactive limits"));
    }

    @Test
    void aFeederMakesBeforeItBreaksAndEndsRadialWithLessLoss() {
        Result result = Engine.run(request("{'task': 'ott'}"), own("feeder30.m"));
        TransitionReport plan = result.transition().orElseThrow();

        assertThat(result.model()).contains("distflow");
        assertThat(plan.batches().get(0).open()).isEmpty();
        assertThat(result.target().orElseThrow().targetOpen())
                .hasSameSizeAs(result.target().orElseThrow().initialOpen());
        assertThat(plan.end().lossesMw()).isLessThan(plan.start().lossesMw());
    }

    @Test
    void aWayBackKeepsTheRulesAndIsUnsafeWhereItEndsInAnOverload() {
        Request request = request("{'task': 'ott', 'review': true}");
        Result result = Engine.run(request, TEACHING);
        Replay replay = new Replay(request, TEACHING, result);
        List<BatchReport> batches = result.transition().orElseThrow().batches();
        for (int i = 0; i < batches.size(); i++) {
            for (WayBack.Route route : batches.get(i).wayBack().routes()) {
                Replay.Moment after = replay.moments().get(i + 1);
                Replay.Moment from =
                        route.failedBranch() == null ? after : after.switched(List.of(route.failedBranch()));
                Request check = replay.check(route.batches().stream()
                                .map(step -> GivenBatch.of(step.close(), step.open()))
                                .toList())
                        .with(Field.INITIAL_OPEN, from.flow().get(Field.INITIAL_OPEN))
                        .with(Field.TARGET_OPEN, result.target().orElseThrow().initialOpen());

                TransitionReport checked =
                        Engine.run(check, TEACHING).transition().orElseThrow();
                assertThat(checked.metrics().violation()).isZero();
                // The initial topology does not fit the target's dispatch, which holds throughout.
                assertThat(checked.end().violations()).isNotEmpty();
                assertThat(route.safe()).isFalse();
            }
        }
    }

    @Test
    void theAcReplaySaysWhatAnAcFlowShows() {
        Request request = request("{'task': 'ott', 'verifyAc': true}");
        Result result = Engine.run(request, TEACHING);
        List<Replay.Moment> moments = new Replay(request, TEACHING, result).moments();
        FlowReport target = Engine.run(moments.get(moments.size() - 1).flow().with(Field.MODEL, "ac"), TEACHING)
                .flow()
                .orElseThrow();

        assertThat(target.violations()).isNotEmpty();
        assertThat(result.transition().orElseThrow().acReplay().findings())
                .filteredOn(finding -> finding.batch() == moments.size() - 1
                        && finding.violation().partial() == null)
                .extracting(finding -> finding.violation().text())
                .containsExactlyInAnyOrderElementsOf(target.violations().stream()
                        .map(violation -> violation.text())
                        .toList());
    }

    @Test
    void requestsAndResultsSurviveJson() {
        Request request =
                request("{'task': 'ott', 'case': 'teaching6.m', 'redispatch': true, 'review': true, 'verifyAc': true,"
                        + "'agents': 'areas', 'weights': {'durations': [2, 1], 'switchingCost': {'1': 3}}}");
        Result result = Engine.run(request, Path.of("cases"), Monitor.NONE);

        assertThat(Request.parse(request.toJson())).isEqualTo(request);
        assertThat(Result.parse(result.toJson()).transition()).isPresent().isEqualTo(result.transition());
        assertThat(Result.parse(result.toJson()).toJson()).isEqualTo(result.toJson());
    }
}
