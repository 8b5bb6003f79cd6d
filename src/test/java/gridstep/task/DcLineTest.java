package gridstep.task;

import static gridstep.task.SmallCases.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.task.mapping.Replay;
import gridstep.task.result.BatchReport;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Status;
import gridstep.task.result.Target;
import gridstep.task.result.TransitionReport;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DcLineTest {
    private static final String LOSSY = "mpc.dcline(16:17) = [1 0.02];";
    private static final String TIE = "mpc.bus(5, 2) = 1; mpc.branch(7, :) = [2 6 0 0.05 0 10 0 0 0 0 0 -360 360];";
    private static final String STAY = "'maxChanges':0";

    @ParameterizedTest
    @ValueSource(strings = {"top", "ott", "embedded"})
    void theLinkIsDispatchedSoThatTheCheapUnitServesAll(String task) {
        Result result = run("dc_link_range", "", "{'task':'" + task + "'," + STAY + "}");

        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(160 * 18, within(1e-6));
        assertThat(result.target().orElseThrow().dispatchMw()).hasSize(2);
        assertThat(result.target().orElseThrow().dcLinesMw().get(0)).isStrictlyBetween(0.0, 80.001);
    }

    @Test
    void aLinkWrittenTheOtherWayRoundCarriesANegativePf() {
        Result result =
                run("dc_link_island", "mpc.dcline([1 2 4 10 11]) = [5 1 -35 -80 0];", "{'task':'top'," + STAY + "}");

        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(6520.5, within(0.1));
        assertThat(result.target().orElseThrow().dcLinesMw().get(0)).isCloseTo(-35, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mpc.bus(5, 2) = 1;"})
    void anIslandIsSuppliedWithTheLinksLossesAndCostWhateverItsBusTypes(String types) {
        Result result =
                run("dc_link_island", types + LOSSY + "mpc.dclinecost = [2 0 0 2 3 0];", "{'task':'top'," + STAY + "}");

        double sent = (35 + 1) / 0.98;
        assertThat(result.target().orElseThrow().dcLinesMw().get(0)).isCloseTo(sent, within(1e-6));
        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(6520.5 + 12 * (sent - 35) + 3 * sent, within(0.1));
    }

    @Test
    void aLinksIslandLosesItsReferenceOnceATieJoinsItToTheRest() {
        // The link carries its 20 MW, so the tie brings the other 15 of the island's 35, against a rating of 10.
        String given = "{'task':'ott','targetOpen':[],'dcLinesMw':[20]}";
        TransitionReport plan = run("dc_link_island", TIE, given).transition().orElseThrow();

        assertThat(plan.end().violations())
                .filteredOn(violation -> violation.element() == 7)
                .singleElement()
                .satisfies(violation -> assertThat(violation.value()).isCloseTo(15, within(1e-6)));
    }

    @Test
    void theEndOfARunningLinkCannotBeIsolated() {
        Result result = run("dc_link_range", "", "{'task':'ott','objective':'overload','isolateBuses':[3]}");

        assertThat(result.status()).isEqualTo(Status.ERROR);
        assertThat(result.message().orElseThrow()).contains("isolateBuses", "DC link", "bus 3");
    }

    @Test
    void aTieMayBeChosenForWhatALinkCannotBringItsIsland() {
        Result result = run("dc_link_island", TIE + "mpc.dcline(11) = 25;", "{'task':'top','switchable':[7]}");

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.target().orElseThrow().targetOpen()).isEmpty();
        assertThat(result.target().orElseThrow().dcLinesMw().get(0)).isCloseTo(25, within(1e-6));
    }

    @Test
    void aLinkThatIsTooWeakForItsIslandIsNamedAsACause() {
        Result result = run("dc_link_island", "mpc.dcline(11) = 30;", "{'task':'top'}");

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.message().orElseThrow()).contains("DC links").doesNotContain("timeLimitSeconds");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lpac", "ac"})
    void theLinkSendsWhatItsIslandDrawsAndTheReplayAgrees(String model) {
        Request request = Requests.request("{'task':'top','model':'" + model + "'," + STAY + "}");
        CaseData data = SmallCases.read("dc_link_island", LOSSY);
        Result result = Engine.run(request, data);
        Target target = result.target().orElseThrow();
        Replay replay = new Replay(request, data, result);
        FlowReport flow = replay.solve(replay.moments().get(1)).flow().orElseThrow();

        assertThat(0.98 * target.dcLinesMw().get(0) - 1)
                .isCloseTo(20 + flow.flowsMw().get(5), within(1e-3));
        assertThat(flow.voltages().get(4)).isEqualTo(target.dcLineVoltages().get(1));
        assertThat(flow.generationMw().get(0)).isCloseTo(target.dispatchMw().get(0), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"top", "ott"})
    void underAcTheLinkIsDispatchedAndPaysForItsLosses(String task) {
        Result result = run("dc_link_range", LOSSY, "{'task':'" + task + "','model':'ac'," + STAY + "}");
        Target target = result.target().orElseThrow();

        assertThat(target.dispatchMw().get(1)).isCloseTo(0, within(1e-3));
        assertThat(target.dispatchMw().get(0))
                .isCloseTo(
                        161
                                + 0.02 * target.dcLinesMw().get(0)
                                + result.optimum().orElseThrow().lossesMw(),
                        within(1e-3));
    }

    @Test
    void aFlowSaysWhereALinkTakesUpTheImbalance() {
        assertThat(run("dc_link_island", "", "{'task':'flow','dcLinesMw':[30]}").notices())
                .anyMatch(notice -> notice.contains("DC link 1 (at bus 5) puts in 5 MW more"));
    }

    @Test
    void bothEndsHoldTheirVoltageUpToTheirReactiveLimits() {
        FlowReport plain = run("dc_link_voltage", "", "{'task':'flow','model':'ac'}")
                .flow()
                .orElseThrow();
        FlowReport limited = run(
                        "dc_link_voltage", "mpc.dcline(15) = 20;", "{'task':'flow','model':'ac','reactiveLimits':true}")
                .flow()
                .orElseThrow();

        assertThat(plain.voltages().get(2)).isEqualTo(1.02);
        assertThat(plain.lossesMw()).isCloseTo(0.6562, within(1e-3));
        assertThat(limited.voltages().get(2)).isLessThan(1);
    }

    @Test
    void aLinkLendsNoRoomToTheReferenceGeneratorBesideIt() {
        // Bus 1's generator must give 150 MW, 10 more than it can. The link takes 30, and the other 120 would fit.
        Result result =
                run("dc_link_voltage", "mpc.gen(1, 9) = 140;", "{'task':'check','dispatchMw':[140,100],'batches':[]}");

        assertThat(result.transition().orElseThrow().verdict().findings())
                .anyMatch(finding -> finding.text().contains("bus 1 goes 10 MW past"));
    }

    @Test
    void aCoordinatedPlanMovesBothEndsTogetherAndChecksTheSame() {
        String move = "'redispatch':true,'targetOpen':[2],'dispatchMw':[162.4,0],'dcLinesMw':[70],"
                + "'initialDispatchMw':[151.6,10],'initialDcLinesMw':[30]";
        CaseData data = SmallCases.read("dc_link_range", LOSSY);
        Request request = Requests.request("{'task':'ott'," + move + "}");
        TransitionReport plan = Engine.run(request, data).transition().orElseThrow();
        BatchReport batch = plan.batches().get(0);
        GivenBatch given = new GivenBatch(
                batch.close(), batch.open(), null, batch.dispatchMw(), null, null, batch.dcLinesMw(), null);
        Result checked = Engine.run(request.with(Field.TASK, Task.CHECK).with(Field.BATCHES, List.of(given)), data);

        double sent = batch.dcLinesMw().get(0);
        assertThat(plan.metrics().violation()).isZero();
        assertThat(plan.initialDcLinesMw()).containsExactly(30.0);
        assertThat(batch.dispatchMw().get(0) + batch.dispatchMw().get(1))
                .isCloseTo(160 + 1 + 0.02 * sent, within(1e-4));
        assertThat(checked.transition().orElseThrow().metrics().movedMw())
                .isCloseTo(plan.metrics().movedMw(), within(1e-6));
    }

    @Test
    void aListOfTheWrongLengthIsRefusedByName() {
        assertThat(run("dc_link_range", "", "{'task':'flow','dcLinesMw':[1,2]}")
                        .message()
                        .orElseThrow())
                .isEqualTo("dcLinesMw: it has 2 values, but the case has 1 DC link.");
    }
}
