package gridstep.format.exchange;

import static gridstep.format.exchange.Imports.acFlow;
import static gridstep.format.exchange.Imports.assertSameFlows;
import static gridstep.format.exchange.Imports.branch;
import static gridstep.format.exchange.Imports.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.report.Download;
import gridstep.report.PlanSteps;
import gridstep.report.Provenance;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.result.FlowReport;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class XiidmTest {
    private static final CaseData EVERY_KIND = Imports.read(EveryKind.network());

    private final Grid grid = EVERY_KIND.grid();

    @Test
    void everyKindOfEquipmentFlowsAsInOpenLoadFlow() {
        assertSameFlows(EveryKind.network(), acFlow(EVERY_KIND));
    }

    @Test
    void limitsInAmperesBecomeRatingsAtNominalVoltage() {
        Branch line = branch(grid, "AB");

        assertThat(line.rateA()).isCloseTo(Math.sqrt(3) * 400, within(1e-9));
        assertThat(line.rateC()).isCloseTo(Math.sqrt(3) * 400 * 1.3, within(1e-9));
        assertThat(line.ratingBasis().current()).isTrue();
        assertThat(line.ratingBasis().toFactor()).isCloseTo(2 * 380 / 400.0, within(1e-9));
        Terminal peer = Imports.solved(EveryKind.network()).getLine("AB").getTerminal1();
        assertThat(acFlow(EVERY_KIND).loadingsPercent().get(row(grid, "AB") - 1))
                .isCloseTo(peer.getI() / 10, within(1e-3));
    }

    @Test
    void namesWhatItLeavesOutOrHoldsFixed() {
        assertThat(EVERY_KIND.notices())
                .contains(
                        "Batteries count as generators with a fixed output: battery.",
                        "DC links with an end that holds no voltage count as two generators with a fixed output: lcc.",
                        "Temporary limits of less than ten minutes are left out: AB.")
                .anyMatch(notice -> notice.startsWith("Where the file has no voltage limits"));
        assertThat(grid.dcLines()).hasSize(1);
    }

    @Test
    void withoutASlackBusTheLargestRegulatingGeneratorIsTheReference() {
        Network network = EveryKind.network();
        SlackTerminal.reset(network);
        network.getGenerator("wind").setMaxP(5000);

        assertThat(Imports.read(network).grid().buses())
                .filteredOn(bus -> bus.type() == Bus.Type.REFERENCE)
                .extracting(Bus::id)
                .containsExactly("F");
    }

    @Test
    void eachStepIsWrittenAsXiidmAndAsMatpowerWithItsFlows() {
        CaseData data = EVERY_KIND.withSeries("series", "scale,pd:D,pd:B,pmax:remote\n0.9,70,15,100\n".getBytes(UTF_8));
        Request request = Request.parse("""
                {"task": "check", "model": "ac", "series": "series", "step": 1, "targetOpen": ["tie"],
                 "batches": [{"close": ["half open#end2"], "open": ["tie"]}]}""");
        PlanSteps steps = new PlanSteps(request, data, Engine.run(request, data));

        Map<String, byte[]> files = Imports.unzip(Download.CASES.write(steps, new Provenance("case", 1, "", null)));

        assertThat(files)
                .containsOnlyKeys("step00_start.m", "step00_start.xiidm", "step01_batch_1.m", "step01_batch_1.xiidm");
        for (String name : List.of("step00_start", "step01_batch_1")) {
            FlowReport ours = steps.solve(
                            steps.steps().get(name.charAt(5) - '0').moment())
                    .flow()
                    .orElseThrow();
            assertSameFlows(Imports.network(files.get(name + ".xiidm")), ours);
            assertThat(acFlow(CaseData.read(name, files.get(name + ".m"))).anglesDeg())
                    .zipSatisfy(
                            ours.anglesDeg(), (one, other) -> assertThat(one).isCloseTo(other, within(1e-3)));
        }
    }

    @Test
    void aSplitBusIsWrittenWithASecondBusbar() {
        Request request = Request.parse("""
                {"task": "flow", "model": "ac", "initialSplits": [
                 {"bus": "C", "branches": ["tie", "export"]}, {"bus": "D", "branches": ["DE"], "load": true}]}""");
        Result result = Engine.run(request, EVERY_KIND);
        PlanSteps steps = new PlanSteps(request, EVERY_KIND, result);

        Map<String, byte[]> files = Imports.unzip(Download.CASES.write(steps, new Provenance("case", 1, "", null)));

        assertSameFlows(
                Imports.network(files.get("step00_power_flow.xiidm")),
                result.flow().orElseThrow());
    }

    @Test
    void aNewerSchemaIsNamed() throws IOException {
        String text = Files.readString(Imports.BUSBAR6).replace("iidm/1_11", "iidm/1_16");

        assertThatThrownBy(() -> Imports.read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("XIIDM of version 1.16, and Gridstep reads versions 1.0 to 1.14");
    }
}
