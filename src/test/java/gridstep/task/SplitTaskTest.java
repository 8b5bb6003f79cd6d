package gridstep.task;

import static gridstep.task.Requests.request;
import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.report.Download;
import gridstep.report.PlanSteps;
import gridstep.report.Provenance;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Status;
import gridstep.task.result.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplitTaskTest {
    private static final String SPLIT = "[{'bus':2,'branches':[2,4],'generators':[],'load':false}]";
    private static final String CHOICE = "'splittable':'all','switchable':[],";

    /**
     * With bus 2 whole, branch 3 takes two thirds of the 100 MW. With branches 2 and 4 on a busbar of their own, it takes four sevenths.
     *
     * <pre>
     *  cheap ─ (1) ══ 1, 2 ══ (2) ──────── 3: 60 MW ─────── (3) ─ dear, and the load
     *                          └── 4 ── (4) ── 5: 60 MW ──┘
     * </pre>
     */
    private static Grid hub() {
        GridBuilder grid = new GridBuilder().bus(0).bus(0).bus(100).bus(0);
        double[][] lines = {{1, 2, 0.1, 200}, {1, 2, 0.1, 200}, {2, 3, 0.05, 60}, {2, 4, 0.05, 200}, {4, 3, 0.05, 60}};
        for (double[] line : lines) {
            grid.branch(new Branch(
                    (int) line[0] - 1, (int) line[1] - 1, line[2] / 20, line[2], 0, line[3], 0, 0, 0, 0, true, 0, 0));
        }
        return grid.generator(1, 100, 200, 10).generator(3, 0, 200, 50).build();
    }

    @ParameterizedTest
    @CsvSource({"cost, 1400, 1000", "overload, 6.66667, 0", "movedMw, 20, 0"})
    void aSplitDoesWhatNoLineDoes(String objective, double whole, double split) {
        Result lines = run(hub(), "{'task':'top','objective':'" + objective + "'}");
        Result result = run(hub(), "{'task':'top','splittable':[2],'objective':'" + objective + "'}");

        assertThat(lines.optimum().orElseThrow().cost()).isCloseTo(whole, within(1e-4));
        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(split, within(1e-4));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(json(result, "targetOpen")).isEqualTo("[]");
        assertThat(json(result, "targetSplits")).isIn(SPLIT, SPLIT.replace("2,4", "2,3"));
        assertThat(result.tradeOff().get(1).targetSplits()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'task':'ott','redispatch':true",
                "'task':'embedded','model':'lpac'",
                "'task':'embedded','model':'ac'",
                "'task':'ott','objective':'overload','model':'ac'",
                "'task':'ott','ensureSafe':true",
                "'task':'ott','objective':'overload','restore':true,'agents':{'north':[3]}"
            })
    void aPlanOpensTheCouplerInOneAction(String fields) {
        Result result = run(hub(), "{" + CHOICE + fields + "}");

        JsonNode batches = Json.parse(result.toJson()).path("batches");
        assertThat(batches).as(result.toJson()).hasSize(1);
        assertThat(List.of("split", "open", "close").stream()
                        .map(name -> batches.get(0).get(name).toString()))
                .containsExactly("[2]", "[]", "[]");
        assertThat(result.transition().orElseThrow().verdict().level()).isNotEqualTo(Verdict.Level.UNSAFE);
        assertThat(Result.parse(result.toJson()).transition()).isEqualTo(result.transition());
        assertThat(Result.parse(result.toJson()).toJson()).isEqualTo(result.toJson());
    }

    @Test
    void nothingIsProvenOfSplitsThatWereNotTried() {
        Result underAc = run(hub(), "{'task':'top','model':'ac'," + CHOICE + "'maxChanges':1}");
        Result unreachable = run(hub(), "{'task':'embedded'," + CHOICE + "'initialLimits':'normal'}");

        assertThat(List.of(underAc.status(), unreachable.status())).containsOnly(Status.FEASIBLE);
        assertThat(unreachable.optimum().orElseThrow().cost()).isCloseTo(1400, within(1e-4));
        assertThat(unreachable.optimum().orElseThrow().bound()).isCloseTo(1000, within(1e-4));
    }

    @Test
    void aFlowKeepsTheRowsOfTheCase() {
        Result result = run(hub(), "{'task':'flow','initialSplits':" + SPLIT + "}");

        JsonNode json = Json.parse(result.toJson());
        assertThat(json.get("flowsMw")).hasSize(5);
        assertThat(json.get("anglesDeg")).hasSize(4);
        assertThat(json.get("open")).isEmpty();
        assertThat(json.at("/flowsMw/2").asDouble()).isCloseTo(400.0 / 7, within(1e-9));
        assertThat(json.at("/secondBusbars/anglesDeg/0").asDouble()).isCloseTo(-Math.toDegrees(0.3 / 7), within(1e-9));
        assertThat(Result.parse(result.toJson()).flow()).isEqualTo(result.flow());
    }

    @Test
    void aMergeClosesAcrossAnAngleAndIsUnsafeWhereItOverloads() {
        String merging = "'initialSplits':" + SPLIT + ",'targetSplits':[]";
        Result planned = run(hub(), "{'task':'ott'," + merging + "}");
        Result checked = run(hub(), "{'task':'check','batches':" + json(planned, "batches") + "," + merging + "}");

        assertThat(json(planned, "batches")).contains("'merge':[2]");
        assertThat(planned.transition()
                        .orElseThrow()
                        .batches()
                        .get(0)
                        .closings()
                        .get(0)
                        .angleDeg())
                .isCloseTo(Math.toDegrees(0.1 / 7), within(1e-9));
        assertThat(checked.transition().orElseThrow().verdict().level()).isEqualTo(Verdict.Level.UNSAFE);
        assertThat(run(hub(), "{'task':'ott','maxClosingAngleDeg':0.5,'extraActions':0," + merging + "}")
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aChosenTargetMergesOnlyASplittableBus() {
        String start =
                "'task':'top','objective':'overload','ratingScale':0.25,'switchable':[],'initialSplits':[{'bus':2,'branches':[2,3]}]";
        Grid weak = hub().withBranches(hub().branches().stream()
                .map(branch -> new Branch(
                        branch.from(),
                        branch.to(),
                        0,
                        branch.reactance(),
                        0,
                        branch.from() == 0 ? 200 : 0,
                        0,
                        0,
                        0,
                        0,
                        true,
                        0,
                        0))
                .toList());

        assertThat(json(run(weak, "{" + start + "}"), "targetSplits")).contains("'bus':2");
        assertThat(json(run(weak, "{" + start + ",'splittable':[2]}"), "targetSplits"))
                .isEqualTo("[]");
    }

    @Test
    void theReplayAndTheDownloadsShowTheSplit() {
        Request request = request("{'task':'ott'," + CHOICE + "'objective':'overload'}");
        CaseData data = BuiltCases.of(hub());
        PlanSteps steps = new PlanSteps(
                request, data, Result.parse(Engine.run(request, data).toJson()));

        FlowReport last = steps.solve(steps.steps().get(1).moment()).flow().orElseThrow();
        Request again = steps.replay()
                .check(List.of(GivenBatch.of(List.of(), steps.steps().get(1).open())));

        assertThat(last.flowsMw().get(2)).isCloseTo(400.0 / 7, within(1e-9));
        assertThat(steps.grid().branchName(5)).contains("coupler of bus 2, with branch 2 and branch");
        assertThat(Engine.run(Request.parse(again.toJson()), data)
                        .transition()
                        .orElseThrow()
                        .metrics())
                .isEqualTo(steps.result().transition().orElseThrow().metrics());
        for (Download download : Download.values()) {
            assertThat(download.write(steps, new Provenance("hub", 1, "0", null)))
                    .isNotEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            'task':'top','splittable':[9] => splittable: the case has no bus 9
            'task':'flow','initialSplits':[{'bus':2,'branches':[5]}] => initialSplits: branch 5 does not end at bus 2
            'task':'flow','initialSplits':[{'bus':2,'branches':[1],'generators':[2]}] => generator 2 is not at bus 2
            'task':'flow','initialSplits':[{'bus':1,'branches':[1,2]}] => cuts off
            'task':'ott','targetSplits':[{'bus':2,'branches':[1]}] => targetSplits: a busbar of bus 2 has fewer than two closed branches
            'task':'ott','initialSplits':[{'bus':2,'branches':[1,3]}],'targetSplits':[{'bus':2,'branches':[1,4]}] => two different ways
            'task':'check','batches':[{'split':[2]}] => batches: no branches are given for the second busbar of bus 2
            'task':'check','batches':[{'split':[{'bus':2,'branches':[1,3]}]},{'open':[4]}] => fewer than two closed branches
            'task':'check','batches':[],'targetSplits':[{'bus':2,'branches':[1,3]}] => does not end with the buses of targetSplits split
            'task':'top','model':'distflow','splittable':'all' => splittable: a feeder's target is radial
            """)
    void whatDoesNotFitIsNamed(String fields, String cause) {
        Result result = run(hub(), "{" + fields + "}");

        assertThat(result.status().hasAnswer()).isFalse();
        assertThat(result.message().orElseThrow()).contains(cause);
    }

    private static String json(Result result, String member) {
        return Json.parse(result.toJson()).path(member).toString().replace('"', '\'');
    }
}
