package gridstep.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.task.result.Status;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unusual but legal cases, from the file to the flows. Each varies a triangle of equal lines that feeds 90 MW. */
class OddGridsTest {
    private static final String TRIANGLE = """
            define_constants;
            mpc.baseMVA = 100;
            mpc.bus = [(1:3)', [3; 1; 1], [0; 0; 90], ones(3, 1) * [0 0 0 1 1 0 110 1 1.1 0.9]];
            mpc.gen = [1 90 0 99 -99 1 100 1 200 0];
            mpc.branch = [[1 2; 2 3; 1 3], ones(3, 1) * [0 0.01 0 0 0 0 0 0 1 -360 360]];
            """;

    private static Result flow(String statements, String model) {
        CaseData data = CaseData.read("odd.m", (TRIANGLE + statements).getBytes(UTF_8));
        return Engine.run(Request.of(Task.FLOW).with(Field.MODEL, model), data);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            mpc.bus(:, BASE_KV) = 0; => 30 30 60 => ''
            mpc.bus(3, PD) = -90; => -30 -30 -60 => ''
            mpc.branch(1, BR_X) = -0.005; => 60 60 30 => ''
            mpc.branch(3, [TAP SHIFT BR_STATUS]) = [1.1 30 0]; => 90 90 0 => ''
            mpc.branch(4, :) = mpc.branch(1, :); mpc.branch(4, F_BUS) = 2; => 30 30 60 0 => ''
            mpc.branch(4, :) = [1 2 zeros(1, 11)]; => 30 30 60 0 => ''
            mpc.bus(2, [BUS_TYPE PD]) = [NONE 5]; => 0 0 90 => bus 2. Left out, with 5 MW
            mpc.branch(1:2, BR_STATUS) = 0; => 0 0 90 => bus 2. Left out
            mpc.bus(1, BUS_TYPE) = PV; => 30 30 60 => bus 1 is the reference bus
            mpc.bus(4:5, :) = mpc.bus([1 3], :); mpc.bus(4:5, 1) = 4:5; mpc.gen(2, :) = [4 0 mpc.gen(3:end)]; \
            mpc.branch(4, :) = [4 5 mpc.branch(1, 3:end)]; => 30 30 60 90 => ''
            """)
    void solves(String statements, String flowsMw, String notice) {
        double[] expected =
                Stream.of(flowsMw.split(" ")).mapToDouble(Double::parseDouble).toArray();
        for (String model : List.of("dc", "lpac", "ac")) {
            Result result = flow(statements, model);

            assertThat(result.status()).as("%s: %s", model, result).isEqualTo(Status.FEASIBLE);
            assertThat(result.flow().orElseThrow().flowsMw().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray())
                    .containsExactly(expected, within(0.01));
            assertThat(String.join(" ", result.notices())).contains(notice);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            mpc.branch(2, BR_X) = 0; mpc.branch(2, TAP) = 1.1; => Branch 2 (2-3) has zero => give it its reactance
            mpc.gen(1, GEN_STATUS) = 0; => no reference bus => online generator
            mpc.gen = []; => no reference bus => online generator
            """)
    void namesWhatCannotBeSolved(String statements, String cause, String remedy) {
        for (String model : List.of("dc", "lpac", "ac")) {
            Result result = flow(statements, model);

            assertThat(result.status()).isEqualTo(Status.ERROR);
            assertThat(result.message().orElseThrow()).contains(cause, remedy);
        }
    }
}
