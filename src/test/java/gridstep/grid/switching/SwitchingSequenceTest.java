package gridstep.grid.switching;

import static gridstep.format.exchange.Imports.acFlow;
import static gridstep.format.exchange.Imports.assertSameFlows;
import static gridstep.format.exchange.Imports.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.SwitchKind;
import com.powsybl.iidm.network.VariantManagerConstants;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.serde.NetworkSerDe;
import gridstep.format.exchange.Imports;
import gridstep.grid.Grid;
import gridstep.grid.Topology;
import gridstep.report.Download;
import gridstep.report.PlanSteps;
import gridstep.report.Provenance;
import gridstep.report.Step;
import gridstep.report.SwitchgearSteps;
import gridstep.task.BuiltCases;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.BatchReport;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SwitchingSequenceTest {
    private final Network peer = NetworkSerDe.read(Imports.BUSBAR6);

    @Test
    void onlyTheSplitRelievesOurOwnCase() {
        CaseData data = Imports.read(peer);
        Request request = Request.of(Task.TOP).with(Field.OBJECTIVE, "overload").with(Field.MAX_CHANGES, 9);
        List<Integer> lines = IntStream.rangeClosed(1, 9).boxed().toList();

        Result split = Engine.run(request, data);
        Result unsplit = Engine.run(request.with(Field.SWITCHABLE, lines), data);

        assertThat(split.target().orElseThrow().targetOpen()).containsExactly(row(data.grid(), "HUB.COUPLER"));
        assertThat(split.optimum().orElseThrow().cost()).isCloseTo(0, within(1e-6));
        assertThat(unsplit.status()).isEqualTo(Status.OPTIMAL);
        assertThat(unsplit.optimum().orElseThrow().cost()).isGreaterThan(5);
    }

    /** One line starts isolated at both ends, with one of its breakers closed. */
    @Test
    void eachOperationOfAPlanGivesOurFlowsInOpenLoadFlow() {
        List.of("SW.SW-SE.Q0", "SW.SW-SE.Q1", "SE.SW-SE.Q1")
                .forEach(id -> peer.getSwitch(id).setOpen(true));
        CaseData data = Imports.read(peer);
        Request request = Request.parse(
                "{\"task\": \"ott\", \"model\": \"ac\", \"targetOpen\": [\"HUB.COUPLER\", \"NE-SE\"], \"maxBatchSize\": 1, \"extraActions\": 0}");
        Topology topology = data.grid().topology();
        SwitchingSequence sequence = new SwitchingSequence(data.grid(), topology);
        List<String> sheet = new ArrayList<>();

        for (BatchReport batch :
                Engine.run(request, data).transition().orElseThrow().batches()) {
            int branch = (batch.open().isEmpty() ? batch.close() : batch.open()).get(0) - 1;
            for (SwitchOperation operation : batch.open().isEmpty() ? sequence.close(branch) : sequence.open(branch)) {
                apply(operation);
                sheet.add(operation.text());
            }
            topology = topology.switched(branch);
            assertSameFlows(peer, acFlow(data, topology.openRows()));
        }

        assertThat(sheet)
                .hasSize(8)
                .containsSequence(
                        "Open breaker SW-SE Q0 at Southeast 220 kV",
                        "Close disconnector SW-SE Q1 at Southeast 220 kV",
                        "Close disconnector SW-SE Q1 at Southwest 220 kV",
                        "Close breaker SW-SE Q0 at Southeast 220 kV",
                        "Close breaker SW-SE Q0 at Southwest 220 kV");
    }

    @Test
    void eachSplitIsTheGridWithItsFeedersMoved() {
        addToHub(
                "wind",
                level -> level.newGenerator()
                        .setId("wind")
                        .setNode(20)
                        .setMinP(0)
                        .setMaxP(90)
                        .setTargetP(60)
                        .setVoltageRegulatorOn(true)
                        .setTargetV(231)
                        .add(),
                20);
        addToHub(
                "works",
                level -> level.newLoad()
                        .setId("works")
                        .setNode(30)
                        .setP0(45)
                        .setQ0(9)
                        .add(),
                30);
        Grid grid = Imports.read(peer).grid();
        int coupler = row(grid, "HUB.COUPLER") - 1;

        List<BusbarSplit> splits =
                BusbarSplits.at(grid, grid.topology(), coupler).toList();

        assertThat(splits)
                .as("three pairings of four lines, and two busbars each for the unit and the load")
                .hasSize(12);
        for (BusbarSplit split : splits) {
            peer.getVariantManager().cloneVariant(VariantManagerConstants.INITIAL_VARIANT_ID, "split", true);
            peer.getVariantManager().setWorkingVariant("split");
            SwitchingSequence sequence = new SwitchingSequence(grid, grid.topology());
            sequence.transfer(split).forEach(this::apply);
            sequence.open(coupler).forEach(this::apply);
            assertSameFlows(
                    peer, acFlow(BuiltCases.of(split.transferred(grid, grid.topology())), List.of(coupler + 1)));
        }
    }

    @Test
    void theDownloadOfASplitHasItsTransfersInItsOperationsAndItsXiidm() {
        addToHub(
                "works",
                level -> level.newLoad()
                        .setId("works")
                        .setNode(30)
                        .setP0(45)
                        .setQ0(9)
                        .add(),
                30);
        CaseData data = Imports.read(peer);
        Request request = Request.parse("""
                {"task": "ott", "model": "ac", "extraActions": 0,
                 "targetSplits": [{"bus": "HUB.A", "branches": ["SW-HUB", "HUB-SE"], "load": true}]}""");
        PlanSteps steps = new PlanSteps(request, data, Engine.run(request, data));
        Step last = steps.steps().get(1);

        Map<String, byte[]> files = Imports.unzip(Download.CASES.write(steps, new Provenance("case", 1, "", null)));
        List<SwitchOperation> operations = new SwitchgearSteps(steps).operations(last);

        FlowReport ours = steps.solve(last.moment()).flow().orElseThrow();
        assertThat(Imports.network(files.get("step00_start.xiidm")).getSwitches())
                .allMatch(device ->
                        device.isOpen() == peer.getSwitch(device.getId()).isOpen());
        assertThat(operations).hasSizeGreaterThan(4).last().matches(SwitchOperation::breaker);
        operations.forEach(this::apply);
        assertSameFlows(peer, ours);
        assertSameFlows(Imports.network(files.get("step01_batch_1.xiidm")), ours);
    }

    @Test
    void noFeederChangesBusbarWhileTheCouplerIsOpen() {
        Grid grid = Imports.read(peer).grid();
        int coupler = row(grid, "HUB.COUPLER") - 1;
        BusbarSplit moving = BusbarSplits.at(grid, grid.topology(), coupler)
                .filter(split -> !split.transfers().isEmpty())
                .findFirst()
                .orElseThrow();
        Topology split = Topology.withOpen(coupler);

        assertThatThrownBy(() -> new SwitchingSequence(grid, split).transfer(moving))
                .hasMessageContaining("would have to switch a current");
        assertThat(BusbarSplits.at(grid, split, coupler)).isEmpty();
        assertThat(BusbarSplits.at(grid, Topology.withOpen(row(grid, "HUB-NE") - 1), coupler))
                .as("three lines are too few")
                .isEmpty();
    }

    @Test
    void aLineWithABreakerAtOneEndOnlyStaysLiveFromTheOther() {
        VoltageLevel.NodeBreakerView level = peer.getVoltageLevel("SE-220").getNodeBreakerView();
        int[] nodes = {level.getNode1("SE.NE-SE.Q0"), level.getNode2("SE.NE-SE.Q0")};
        level.removeSwitch("SE.NE-SE.Q0");
        level.newInternalConnection().setNode1(nodes[0]).setNode2(nodes[1]).add();
        CaseData data = Imports.read(peer);
        Grid grid = data.grid();
        SwitchingSequence sequence = new SwitchingSequence(grid, grid.topology());

        sequence.open(row(grid, "NE.NE-SE.Q0") - 1).forEach(this::apply);

        assertSameFlows(peer, acFlow(data, List.of(row(grid, "NE.NE-SE.Q0"))));
        assertThatThrownBy(() -> sequence.open(row(grid, "NE-SE") - 1)).hasMessageContaining("no breakers of its own");
        assertThat(Engine.run(Request.of(Task.OTT).withJson(Field.TARGET_OPEN, "[\"NE-SE\"]"), data)
                        .message()
                        .orElseThrow())
                .contains("not switchable", "NE-SE");
    }

    @Test
    void aStepComesWithItsOperationsAndItsDiagram() {
        peer.getVoltageLevel("HUB-220")
                .getNodeBreakerView()
                .getBusbarSection("HUB.A")
                .setName("<script>");
        CaseData data = Imports.read(peer);
        Request request = Request.of(Task.OTT).withJson(Field.TARGET_OPEN, "[\"HUB.COUPLER\"]");
        PlanSteps steps = new PlanSteps(request, data, Engine.run(request, data));

        Map<String, byte[]> files = Imports.unzip(Download.CASES.write(steps, new Provenance("case", 1, "", null)));

        assertThat(files.get("step01_batch_1.txt"))
                .asString(UTF_8)
                .isEqualTo("Open breaker Hub coupler at Hub 220 kV\n");
        assertThat(files.get("step01_batch_1.1.svg"))
                .asString(UTF_8)
                .contains("<svg", "HUB-NE", "&lt;script&gt;")
                .doesNotContain("<script>")
                .containsOnlyOnce("sld-breaker sld-open");
    }

    private void addToHub(String id, Consumer<VoltageLevel> equipment, int node) {
        VoltageLevel hub = peer.getVoltageLevel("HUB-220");
        equipment.accept(hub);
        hub.getNodeBreakerView()
                .newBreaker()
                .setId(id + ".Q0")
                .setNode1(node)
                .setNode2(node + 1)
                .add();
        for (int busbar = 0; busbar < 2; busbar++) {
            hub.getNodeBreakerView()
                    .newDisconnector()
                    .setId(id + ".Q" + (busbar + 1))
                    .setNode1(node + 1)
                    .setNode2(busbar)
                    .setOpen(busbar == 1)
                    .add();
        }
    }

    /** A disconnector that switched a current would change what some line carries. */
    private void apply(SwitchOperation operation) {
        List<Double> before = operation.breaker() ? List.of() : currents();
        Switch device = peer.getSwitch(operation.device().id());
        assertThat(device.isOpen()).isEqualTo(operation.close());
        assertThat(device.getKind() == SwitchKind.BREAKER).isEqualTo(operation.breaker());
        device.setOpen(!operation.close());
        if (!operation.breaker()) {
            assertThat(currents())
                    .as(operation.text())
                    .zipSatisfy(before, (one, other) -> assertThat(one).isCloseTo(other, within(1e-3)));
        }
    }

    private List<Double> currents() {
        return Imports.solved(peer)
                .getLineStream()
                .flatMap(line -> Stream.of(line.getTerminal1(), line.getTerminal2()))
                .map(end -> end.isConnected() ? end.getI() : 0)
                .toList();
    }
}
