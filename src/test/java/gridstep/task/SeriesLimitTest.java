package gridstep.task;

import static gridstep.task.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Series;
import gridstep.report.PlanSteps;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A series' pmax binds a dispatch that Gridstep does not choose, too. */
class SeriesLimitTest {
    /** A unit of 20 to 100 MW gives 80 MW beside a load of 120 MW, which two lines of 100 MW also feed. */
    private static CaseData limitedTo(double pmax) {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(120)
                .line(1, 2, 0.1, 100)
                .line(1, 2, 0.1, 100)
                .open()
                .generator(1, 40, 500, 10)
                .generator(new Generator(1, 80, 0, 20, 100, -100, 100, 1, true, 0, new Cost.Polynomial(0, 5, 0)))
                .build();
        return BuiltCases.of(grid)
                .withSeries(new Series(List.of(new Series.Step("", 1, Map.of(), Map.of(), Map.of(2, pmax)))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dc", "lpac", "distflow", "ac"})
    void theCasesOwnOutputIsCapped(String model) {
        Result result = Engine.run(request("{'task':'flow','step':1,'model':'" + model + "'}"), limitedTo(30));

        assertThat(result.flow().orElseThrow().flowsMw().get(0)).isCloseTo(90, within(1e-6));
        assertThat(result.notices()).anyMatch(notice -> notice.contains("gives 30 MW instead of 80"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'task':'top'",
                "'task':'embedded'",
                "'task':'ott','targetOpen':[1],'dispatchMw':[30,90]",
                "'task':'check','batches':[{'close':[2]}],'dispatchMw':[30,90]"
            })
    void aResultGivesTheOutputThatWasUsed(String fields) {
        Result result = Engine.run(request("{'step':1,'model':'distflow'," + fields + "}"), limitedTo(30));

        assertThat(result.target().orElseThrow().dispatchMw().get(1)).isEqualTo(30);
    }

    @Test
    void aCoordinatedPlanStartsAndRunsBelowTheCap() {
        Result result = Engine.run(
                request(
                        "{'task':'check','step':1,'model':'dc','redispatch':true,'initialDispatchMw':[90,70],'batches':[{'close':[2],'dispatchMw':[90,60]}]}"),
                limitedTo(30));

        assertThat(result.transition().orElseThrow().initialDispatchMw()).containsExactly(90.0, 30.0);
        assertThat(result.transition().orElseThrow().batches().get(0).dispatchMw())
                .containsExactly(90.0, 30.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dc", "lpac"})
    void aUnitBelowItsMinimumIsOff(String model) {
        Result result = Engine.run(request("{'task':'top','step':1,'model':'" + model + "'}"), limitedTo(10));

        assertThat(result.target().orElseThrow().dispatchMw().get(1)).isZero();
        assertThat(result.notices()).anyMatch(notice -> notice.startsWith("Off at this step"));
    }

    @Test
    void theStepsOfAFlowShowTheCappedDispatch() {
        Request request = request("{'task':'flow','step':1,'dispatchMw':[30,90]}");
        PlanSteps planSteps = new PlanSteps(request, limitedTo(30), Engine.run(request, limitedTo(30)));

        assertThat(planSteps.steps().get(0).moment().flow().get(Field.DISPATCH_MW))
                .containsExactly(30.0, 30.0);
    }

    @Test
    void aCapThatIsNotReachedChangesNothing() {
        Result result = Engine.run(request("{'task':'flow','step':1}"), limitedTo(95));

        assertThat(result.flow().orElseThrow().flowsMw().get(0)).isCloseTo(40, within(1e-6));
        assertThat(result.notices()).noneMatch(notice -> notice.contains("pmax"));
    }
}
