package gridstep.format.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.powsybl.iidm.network.DanglingLineFilter;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.serde.NetworkSerDe;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Identifiers;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.FlowReport;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads imported cases in tests, and solves them in Open Load Flow for comparison. */
public final class Imports {
    public static final Path BUSBAR6 = Path.of("cases/busbar6.xiidm");

    private static final double MW = 2e-3;

    private Imports() {}

    public static CaseData read(String text) {
        return CaseData.read("case", text.getBytes(UTF_8));
    }

    public static CaseData read(Network network) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        NetworkSerDe.write(network, bytes);
        return CaseData.read("case", bytes.toByteArray());
    }

    public static Network network(byte[] xiidm) {
        return NetworkSerDe.read(new ByteArrayInputStream(xiidm));
    }

    public static byte[] zip(Map<String, byte[]> files) {
        return ZipContents.pack(new TreeMap<>(files)
                .entrySet().stream()
                        .map(file -> new ZipContents.Entry(file.getKey(), file.getValue()))
                        .toList());
    }

    public static Map<String, byte[]> unzip(byte[] archive) {
        Map<String, byte[]> files = new TreeMap<>();
        ZipContents.of(archive, HeapBudget.ofThisHeap()).forEach(file -> files.put(file.name(), file.content()));
        return files;
    }

    public static Branch branch(Grid grid, String id) {
        return grid.branch(row(grid, id) - 1);
    }

    public static int row(Grid grid, String id) {
        return new Identifiers(grid).require(Identifiers.Kind.BRANCH, id);
    }

    public static FlowReport acFlow(CaseData data, List<Integer> open) {
        Result result = Engine.run(Request.of(Task.FLOW).with(Field.MODEL, "ac").with(Field.INITIAL_OPEN, open), data);
        return result.flow().orElseThrow(() -> new AssertionError(result.toJson()));
    }

    public static FlowReport acFlow(CaseData data) {
        return acFlow(data, data.grid().topology().openRows());
    }

    /** With one slack bus, and no outer loop. */
    public static Network solved(Network network) {
        LoadFlowParameters parameters = new LoadFlowParameters()
                .setDistributedSlack(false)
                .setUseReactiveLimits(false)
                .setWriteSlackBus(false);
        OpenLoadFlowParameters.create(parameters).setNewtonRaphsonConvEpsPerEq(1e-9);
        assertThat(LoadFlow.run(network, parameters).isFullyConverged()).isTrue();
        return network;
    }

    /** Every line and transformer winding of the network carries in Open Load Flow what it does in our flow. */
    public static void assertSameFlows(Network network, FlowReport ours) {
        Map<String, Terminal> ends = new HashMap<>();
        solved(network).getBranches().forEach(own -> ends.put(own.getId().strip(), own.getTerminal1()));
        network.getDanglingLines(DanglingLineFilter.UNPAIRED).forEach(own -> ends.put(own.getId(), own.getTerminal()));
        network.getThreeWindingsTransformers()
                .forEach(own -> own.getLegs()
                        .forEach(leg -> ends.put(
                                own.getId().strip() + "#" + leg.getSide().getNum(), leg.getTerminal())));
        assertThat(ends).isNotEmpty();
        ends.forEach((id, end) -> {
            int index = ours.branchIds().indexOf(id);
            assertThat(ours.flowsMw().get(index))
                    .as(id)
                    .isCloseTo(Double.isNaN(end.getP()) ? 0 : end.getP(), within(MW));
            assertThat(ours.flowsMvar().get(index))
                    .as(id)
                    .isCloseTo(Double.isNaN(end.getQ()) ? 0 : end.getQ(), within(MW));
        });
    }
}
