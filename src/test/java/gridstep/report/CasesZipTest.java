package gridstep.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.SmallCases;
import gridstep.task.Task;
import gridstep.task.result.FlowReport;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CasesZipTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dc_link_voltage | '' | {"task":"ott","model":"ac","targetOpen":[4],"dcLinesMw":[50]}
        dc_link_voltage | mpc.dcline(15) = 120; | {"task":"ott","model":"ac","targetOpen":[4]}
        dc_link_island | mpc.bus(5, 2) = 1; | {"task":"top","model":"lpac","maxChanges":1}
        dead_load | '' | {"task":"flow","model":"ac"}
        dead_load | '' | {"task":"ott","model":"ac","objective":"overload","restore":true}
        dispatchable_load | '' | {"task":"ott","model":"ac","objective":"overload","isolateBuses":[4]}
        vector_group | mpc.bus(5, 9) = 0; | {"task":"flow","model":"ac"}
        """)
    void aPlainPowerFlowOfEachFileNeedsNoInterpretation(String name, String statements, String json)
            throws IOException {
        Request request = Request.parse(json);
        CaseData data = SmallCases.read(name, statements);
        PlanSteps steps = new PlanSteps(request, data, Engine.run(request, data));
        byte[] zipped = Download.CASES.write(steps, new Provenance(name, 1, "c0ffee", null));
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(zipped))) {
            for (Step step : steps.steps()) {
                String file = zip.getNextEntry().getName();
                byte[] content = zip.readAllBytes();
                assertThat(new String(content, StandardCharsets.UTF_8))
                        .startsWith("function mpc = " + file.replace(".m", "\n"))
                        .doesNotContain("dcline");
                assertGives(
                        CaseData.read(file, content),
                        request.get(Field.MODEL),
                        steps.flow(step).orElseThrow());
            }
        }
    }

    private static void assertGives(CaseData exported, String model, FlowReport expected) {
        Grid grid = exported.grid();
        Network network = new Network(grid);
        FlowReport flow = Engine.run(Request.of(Task.FLOW).with(Field.MODEL, model), exported)
                .flow()
                .orElseThrow();
        for (int bus = 0; bus < grid.buses().size(); bus++) {
            assertThat(grid.bus(bus).type() == Bus.Type.ISOLATED).isEqualTo(!network.isEnergised(bus));
            assertThat(grid.bus(bus).type() == Bus.Type.REFERENCE).isEqualTo(network.isReference(bus));
            assertThat(grid.bus(bus).angleDeg()).isCloseTo(flow.anglesDeg().get(bus), within(1e-6));
            assertThat(flow.voltages().get(bus)).isCloseTo(expected.voltages().get(bus), within(1e-8));
        }
        for (int branch = 0; branch < grid.branches().size(); branch++) {
            assertThat(flow.flowsMw().get(branch)).isCloseTo(expected.flowsMw().get(branch), within(1e-6));
        }
    }
}
