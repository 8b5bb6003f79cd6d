package gridstep.task;

import static gridstep.task.Requests.corridor;
import static gridstep.task.Requests.own;
import static gridstep.task.Requests.request;
import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.mapping.Replay;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.task.result.TransitionReport;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code ensureSafe} changes, and what it leaves. The referee judges the safety of such plans on drawn grids. */
class EnsureSafeTest {
    private static final CaseData TEACHING = own("teaching6.m");

    private static Result safe(String members) {
        return Engine.run(request("{'task':'ott','ensureSafe':true" + members + "}"), TEACHING);
    }

    private static TransitionReport plan(Result result) {
        return result.transition().orElseThrow();
    }

    private static boolean isUnsafe(Result result) {
        return Json.parse(result.toJson()).at("/verdict/level").asText().equals("unsafe");
    }

    @Test
    void aDcPlanThatAcRejectsGivesWayToAnAcPlanThatCheckAccepts() {
        Request request = request("{'task':'ott','verifyAc':true,'redispatchIfNeeded':true}");
        Result result = Engine.run(request.with(Field.ENSURE_SAFE, true), TEACHING);
        Optimum optimum = result.optimum().orElseThrow();

        assertThat(isUnsafe(Engine.run(request, TEACHING))).isTrue();
        assertThat(isUnsafe(result)).isFalse();
        assertThat(result.model()).contains("ac");
        assertThat(optimum.cost()).isLessThan(optimum.initialCost()).isGreaterThanOrEqualTo(optimum.topCost());
        assertThat(result.notices()).anyMatch(notice -> notice.contains("planned under full AC in place of dc"));

        List<GivenBatch> batches = plan(result).batches().stream()
                .map(batch -> new GivenBatch(
                        batch.close(),
                        batch.open(),
                        null,
                        batch.dispatchMw(),
                        batch.dispatchMvar(),
                        batch.voltageSetpoints(),
                        null,
                        null))
                .toList();
        Request check = new Replay(request, TEACHING, result).check(batches);
        assertThat(isUnsafe(Engine.run(DispatchLists.atStart(plan(result)).startIn(check), TEACHING)))
                .isFalse();
        assertThat(isUnsafe(Engine.run(
                        DispatchLists.atStart(plan(result)).startIn(check.with(Field.RATING_SCALE, 0.9)), TEACHING)))
                .isTrue();
    }

    @Test
    void aNamedModelStays() {
        Result result = safe(",'model':'dc'");

        assertThat(result.model()).contains("dc");
        assertThat(isUnsafe(result)).isFalse();
        assertThat(plan(result).start().violations()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {",'redispatch':false", ",'redispatchIfNeeded':false", ",'peakFirst':true"})
    void generatorsStayWhereTheUserSaysSo(String members) {
        Result result = safe(members);

        assertThat(plan(result).initialDispatchMw()).isNull();
        assertThat(plan(result).start().violations()).isEmpty();
        assertThat(isUnsafe(result)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ",'model':'dc'", ",'targetOpen':[1,9]"})
    void aGivenStartStaysThoughItIsOverloaded(String members) {
        Result result = safe(",'initialDispatchMw':[259,141,0],'maxChanges':1" + members);

        assertThat(plan(result).initialDispatchMw()).containsExactly(259.0, 141.0, 0.0);
        assertThat(result.notices()).anyMatch(notice -> notice.contains("The start is outside its limits"));
    }

    @Test
    void aMarginThatCannotBeKeptIsNotBlamedOnTheCase() {
        Result result = Engine.run(request("{'task':'top','model':'ac','maxChanges':0,'voltageMargin':0.5}"), TEACHING);

        assertThat(result.message().orElseThrow())
                .contains("a smaller ratingMargin or voltageMargin")
                .doesNotContain("correct the case");
    }

    @Test
    void aCleanAnswerStaysAsItIs() {
        String job = "{'task':'ott','targetOpen':[1,3]";

        assertThat(plan(run(corridor(), job + ",'ensureSafe':true}"))).isEqualTo(plan(run(corridor(), job + "}")));
    }

    /** The line's angle is 5.7° at 100 MW, so the second circuit can close only while the dear generator takes over. */
    @ParameterizedTest
    @ValueSource(strings = {"dc", "ac"})
    void aGivenDispatchIsWhereTheGeneratorsStartAndEnd(String model) {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(100)
                .line(1, 2, 0.1, 110)
                .line(1, 2, 0.1, 110)
                .open()
                .generator(1, 100, 200, 10)
                .generator(2, 0, 200, 50)
                .build();
        String job =
                "{'task':'ott','model':'" + model + "','targetOpen':[],'dispatchMw':[100,0],'maxClosingAngleDeg':3";
        Result result = run(grid, job + ",'ensureSafe':true}");

        assertThat(run(grid, job + "}").status().hasAnswer()).isFalse();
        assertThat(plan(result).initialDispatchMw()).containsExactly(100.0, 0.0);
        assertThat(result.target().orElseThrow().dispatchMw()).containsExactly(100.0, 0.0);
        assertThat(plan(result).batches().get(0).dispatchMw().get(1)).isBetween(30.0, 50.0);
        assertThat(isUnsafe(result)).isFalse();
    }

    @Test
    void whereNoStartFitsItGivesTheFirstModelsPlanAndNamesTheLimits() {
        Result result = safe(",'voltageRange':[0.9999,1.0001],'maxChanges':1");

        assertThat(result.model()).contains("dc");
        assertThat(isUnsafe(result)).isTrue();
        assertThat(result.notices())
                .anyMatch(notice ->
                        notice.contains("no plan that is clean under AC") && notice.contains("voltageRange to"));
    }

    @Test
    void aStopLeavesACleanAnswer() {
        Result result = safe(",'timeLimitSeconds':0.001");

        assertThat(isUnsafe(result)).isFalse();
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(plan(result).batches()).isEmpty();
    }

    /** The strong circuit replaces the weak one, unless it may close only at a flow below the cheap generator's Pmin. */
    @ParameterizedTest
    @ValueSource(strings = {"dc", "ac"})
    void embeddedWithRedispatchPassesOverATargetThatNoDispatchReaches(String model) {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(100)
                .line(1, 2, 0.01, 60)
                .line(1, 2, 0.1, 110)
                .open()
                .generator(1, 100, 200, 10)
                .generator(2, 0, 200, 50)
                .build();
        String job = "{'task':'embedded','redispatch':true,'model':'" + model + "'";
        Result reached = run(grid, job + "}");

        assertThat(reached.target().orElseThrow().targetOpen()).containsExactly(1);
        assertThat(isUnsafe(reached)).isFalse();
        assertThat(reached.optimum().orElseThrow().cost()).isCloseTo(1000, within(0.1));

        Grid stiff = new GridBuilder()
                .bus(0)
                .bus(100)
                .line(1, 2, 0.01, 60)
                .line(1, 2, 0.1, 110)
                .open()
                .generator(new Generator(0, 100, 0, 55, 200, -200, 200, 1, true, 0, new Cost.Polynomial(0, 10, 0)))
                .generator(2, 0, 200, 50)
                .build();
        Optimum held = run(stiff, job + ",'maxClosingAngleDeg':0.1}").optimum().orElseThrow();
        assertThat(held.topCost()).isCloseTo(1000, within(0.1));
        assertThat(held.cost()).isCloseTo(60 * 10 + 40 * 50, within(1.0));
    }
}
