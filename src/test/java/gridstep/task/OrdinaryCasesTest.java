package gridstep.task;

import static gridstep.task.SmallCases.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.InputException;
import gridstep.task.result.Status;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrdinaryCasesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'task':'top'",
                "'task':'ott'",
                "'task':'embedded'",
                "'task':'top','model':'ac'",
                "'task':'top','switchable':[1,2,3,4,5,6,7,8,9]"
            })
    void aFeederBehindParallelTransformersKeepsBoth(String members) {
        Result result = run("two_transformers", "", "{" + members + "}");

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.target().orElseThrow().targetOpen()).containsExactly(4, 9);
        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(0.0618564, within(1e-6));
    }

    @Test
    void aLoopThatNoSwitchOpensStaysWhileOneWithSwitchesDoesNot() {
        // The second transformer feeds a busbar of its own, which a coupler joins to the first.
        String busbar =
                "mpc.bus(10, :) = mpc.bus(1, :); mpc.bus(10, 1) = 10; mpc.branch(11, 2) = 10; mpc.branch(12, :) = [1 10 0 1e-5 0 0 0 0 0 0 1 -360 360];";
        String top = "{'task':'top','model':'distflow',";
        Result result = run("two_transformers", busbar, top + "'switchable':[1,2,3,4,5,6,7,8,9]}");

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.target().orElseThrow().targetOpen()).containsExactly(4, 9);
        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(0.0618564, within(1e-6));
        assertThat(run("two_transformers", busbar, top + "'maxChanges':0}").status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aRadialTransmissionGridIsDispatchedByCost() {
        Result result = run("radial_transmission", "", "{'task':'top'}");

        // Branch 3 carries its 50 MW, and the dear generator gives the other 40.
        assertThat(result.model()).contains("dc");
        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(120 * 18 + 40 * 65, within(1e-6));
        assertThat(run("radial_transmission", "", "{'task':'top','model':'ac'}")
                        .optimum()
                        .orElseThrow()
                        .objective())
                .isEqualTo("cost");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ott", "embedded"})
    void aSourceSetpointOutsideItsOwnLimitsIsANotice(String task) {
        Result result = run("source_setpoint", "", "{'task':'" + task + "'}");

        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(0.0529596, within(1e-6));
        assertThat(result.transition().orElseThrow().metrics().violation()).isZero();
        assertThat(result.notices()).anyMatch(notice -> notice.contains("Bus 1 is held at 1.03 pu"));
    }

    @Test
    void theOtherBusesLimitsStillHold() {
        assertThat(run("source_setpoint", "mpc.bus(2:8, 12) = 1;", "{'task':'top'}")
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        no_cause_units   | '' | top | distflow | no power flow solution
        no_cause_units   | '' | ott | ac | not kW
        no_cause_units   | '' | embedded | distflow | not kW
        no_cause_units   | '' | top | dc | not kW
        no_cause_vlimits | '' | top | distflow | Vmax is 0
        no_cause_vlimits | '' | embedded | lpac | Vmax is 0
        source_setpoint  | mpc.branch(:, 3:4) = 121 * mpc.branch(:, 3:4); | top | distflow | not ohms
        unit_out         | mpc.branch(:, 3:4) = 529 * mpc.branch(:, 3:4); | top | lpac | not ohms
        """)
    void noTargetHasACauseThatIsNotTime(String name, String statements, String task, String model, String cause) {
        Result result = run(name, statements, "{'task':'" + task + "','model':'" + model + "'}");

        assertThat(result.message().orElseThrow()).contains(cause).doesNotContain("timeLimitSeconds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        hour | 7
        Period | 7
        Time step | 7
        t (h) | 7
        Hour number | 7
        Year,Month,Day,Period | 2020,1,1,7
        time,hour_of_day | Sunday,7
        """)
    void aSeriesCountsItsRowsInAnyUsualWayAndTakesAUnitOut(String header, String cells) {
        byte[] series = (header + ",scale,pmax:2\n" + cells + ",0.6,0\n").getBytes(StandardCharsets.UTF_8);
        Result result = Engine.run(
                Requests.request("{'task':'top','step':1}"),
                SmallCases.read("unit_out", "").withSeries("series.csv", series));

        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(0.6 * 250 * 12, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "box on; legend show; colorbar; ylim auto; box",
                "print -dpng loads.png",
                "cd ..",
                "xlabel \"Bus; number\"",
                "mpc.baseMVA\u00a0=\u200b mpc.baseMVA;"
            })
    void harmlessLinesChangeNothing(String statements) {
        assertThat(SmallCases.read("plot_commands", statements).grid().bus(4).loadMw())
                .isEqualTo(1.1);
        assertThat(SmallCases.read("pasted", statements).grid().bus(2).loadMw()).isEqualTo(150);
    }

    @ParameterizedTest
    @ValueSource(strings = {"load other.mat", "run fix", "scale_loads", "global mpc; rescale twice"})
    void aLineThatCouldChangeTheCaseIsStillRefused(String statement) {
        assertThatThrownBy(() -> SmallCases.read("pasted", statement)).isInstanceOf(InputException.class);
    }
}
