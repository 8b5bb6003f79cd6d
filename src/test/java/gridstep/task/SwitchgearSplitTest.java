package gridstep.task;

import static gridstep.task.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.serde.NetworkSerDe;
import gridstep.format.exchange.Imports;
import gridstep.grid.Grid;
import gridstep.grid.switching.BusbarSplits;
import gridstep.grid.switching.SwitchOperation;
import gridstep.grid.switching.SwitchingSequence;
import gridstep.task.mapping.Replay;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Our node-breaker case, with a wind farm and two loads at the hub, each on a drawn busbar. */
class SwitchgearSplitTest {
    private static final String JOB = "'model':'dc','objective':'overload','ratingScale':0.6,'splittable':'all'";

    @Test
    void theBestSplitIsThatOfBruteForceOverTheTransfers() {
        int transferring = 0;
        for (int seed = 0; seed < 6; seed++) {
            CaseData data = Imports.read(drawn(seed));
            Grid grid = data.grid();
            int coupler = Imports.row(grid, "HUB.COUPLER") - 1;
            int line = Imports.row(grid, seed % 2 == 0 ? "SW-SE" : "NE-SE");

            Result result =
                    Engine.run(request("{'task':'top','maxChanges':2,'switchable':[" + line + "]," + JOB + "}"), data);

            Stream<Result> splits = BusbarSplits.at(grid, grid.topology(), coupler)
                    .map(split -> best(
                            split.transferred(grid, grid.topology()),
                            "'mustOpen':[" + (coupler + 1) + "],'switchable':[" + (coupler + 1) + "," + line + "]"));
            double least = Stream.concat(splits, Stream.of(best(grid, "'switchable':[" + line + "]")))
                    .map(each -> each.optimum().orElseThrow())
                    .mapToDouble(Optimum::cost)
                    .min()
                    .orElseThrow();
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.optimum().orElseThrow().cost()).isCloseTo(least, within(1e-6));
            transferring += (int) result.splits().orElseThrow().switchgearSplits().stream()
                    .filter(own -> !own.split().transfers().isEmpty())
                    .count();
        }
        assertThat(transferring).isGreaterThan(2);
    }

    @Test
    void aPlansTransfersAndItsCouplerGiveOurFlowsInOpenLoadFlow() {
        Network peer = drawn(0);
        CaseData data = Imports.read(peer);
        Request request = request("{'task':'ott','maxChanges':1,'switchable':[]," + JOB + "}");
        Result result = Result.parse(Engine.run(request, data).toJson());
        Replay replay = new Replay(request, data, result);
        int coupler = Imports.row(data.grid(), "HUB.COUPLER");

        SwitchingSequence sequence = new SwitchingSequence(
                replay.splitCase().beforeTransfers(), data.grid().topology());
        List<SwitchOperation> operations =
                new ArrayList<>(sequence.transfer(replay.splitCase().transfers().get(0)));
        operations.addAll(sequence.open(coupler - 1));
        operations.forEach(operation -> peer.getSwitch(operation.device().id()).setOpen(!operation.close()));

        assertThat(operations).hasSizeGreaterThan(2);
        assertThat(result.notices()).anyMatch(notice -> notice.startsWith("Before any switching, transfer "));
        Imports.assertSameFlows(
                peer, replay.solve(replay.moments().get(1).underAc()).flow().orElseThrow());
        Request again = Request.parse(replay.check(List.of(GivenBatch.of(List.of(), List.of(coupler))))
                .toJson());
        assertThat(Engine.run(again, data).transition().orElseThrow().end())
                .isEqualTo(result.transition().orElseThrow().end());
    }

    @Test
    void aGivenSplitIsMadeByTheSwitchgearOrRefused() {
        CaseData data = Imports.read(drawn(1));
        Function<String, Result> flow = branches -> Engine.run(
                request("{'task':'flow','initialSplits':[{'bus':'HUB.B','branches':[" + branches + "]}]}"), data);

        FlowReport split = flow.apply("'HUB-NE','HUB-SE'").flow().orElseThrow();

        // Nothing else is on their busbar, so what enters by one line leaves by the other.
        assertThat(Stream.of("HUB-NE", "HUB-SE")
                        .mapToDouble(id -> split.flowsMw().get(Imports.row(data.grid(), id) - 1))
                        .sum())
                .isCloseTo(0, within(1e-9));
        assertThat(split.open()).containsExactly(Imports.row(data.grid(), "HUB.COUPLER"));
        assertThat(flow.apply("'HUB-NE'").message().orElseThrow()).startsWith("initialSplits: the switchgear of");
    }

    private static Result best(Grid grid, String fields) {
        return Engine.run(
                request("{'task':'top','maxChanges':1," + fields + "," + JOB + "}")
                        .without(Field.SPLITTABLE),
                BuiltCases.of(grid));
    }

    private static Network drawn(int seed) {
        Random random = new Random(seed);
        Network peer = NetworkSerDe.read(Imports.BUSBAR6);
        VoltageLevel hub = peer.getVoltageLevel("HUB-220");
        hub.newGenerator()
                .setId("wind")
                .setNode(20)
                .setMinP(0)
                .setMaxP(200)
                .setTargetP(random.nextInt(40, 150))
                .setVoltageRegulatorOn(true)
                .setTargetV(231)
                .add();
        for (int node : new int[] {30, 40}) {
            hub.newLoad()
                    .setId("works" + node)
                    .setNode(node)
                    .setP0(random.nextInt(20, 70))
                    .setQ0(9)
                    .add();
        }
        VoltageLevel.NodeBreakerView devices = hub.getNodeBreakerView();
        for (int node : new int[] {20, 30, 40}) {
            devices.newBreaker()
                    .setId(node + ".Q0")
                    .setNode1(node)
                    .setNode2(node + 1)
                    .add();
            int used = random.nextInt(2);
            for (int busbar = 0; busbar < 2; busbar++) {
                devices.newDisconnector()
                        .setId(node + ".Q" + (busbar + 1))
                        .setNode1(node + 1)
                        .setNode2(busbar)
                        .setOpen(busbar != used)
                        .add();
            }
        }
        return peer;
    }
}
