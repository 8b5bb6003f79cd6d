package gridstep.task;

import static gridstep.task.SmallCases.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.task.result.Target;
import gridstep.task.result.TransitionReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The load of 150 MW and 60 MVAr at bus 3 is worth 40 a MWh, and the second generator costs 48, so some of it is shed. */
class DispatchableLoadTest {
    @ParameterizedTest
    @CsvSource({"top, lpac, 1", "top, lpac, 2", "top, ac, 1", "top, ac, 2", "embedded, lpac, 1"})
    void aChosenDispatchKeepsThePowerFactor(String task, String model, int busType) {
        Target target = run(
                        "dispatchable_load",
                        "mpc.bus(3, 2) = " + busType + ";",
                        "{'task':'" + task + "','model':'" + model + "','maxChanges':0}")
                .target()
                .orElseThrow();

        assertThat(target.dispatchMw().get(2)).isStrictlyBetween(-149.0, -1.0);
        assertThat(target.dispatchMvar().get(2))
                .isCloseTo(0.4 * target.dispatchMw().get(2), within(0.02));
    }

    @Test
    void aLoadBesideAGeneratorTakesUpNeitherTheImbalanceNorTheReactivePower() {
        Target target = run(
                        "dispatchable_load",
                        "mpc.gen = mpc.gen([3 1 2], :); mpc.gencost = mpc.gencost([3 1 2], :); mpc.gen(1, 1) = 1;",
                        "{'task':'top','model':'lpac','maxChanges':0}")
                .target()
                .orElseThrow();

        assertThat(target.dispatchMw().get(0)).isCloseTo(-150, within(1e-3));
        assertThat(target.dispatchMvar().get(0)).isCloseTo(-60, within(1e-3));
    }

    @Test
    void aGivenMwBringsItsMvar() {
        String flow = "{'task':'flow','model':'ac','dispatchMw':[100,100,-100]";

        assertThat(run("dispatchable_load", "", flow + "}").flow())
                .isEqualTo(run("dispatchable_load", "", flow + ",'dispatchMvar':[0,0,-40]}")
                        .flow())
                .isNotEqualTo(run("dispatchable_load", "", flow + ",'dispatchMvar':[0,0,-60]}")
                        .flow());
    }

    @Test
    void everyBatchOfACoordinatedPlanKeepsIt() {
        TransitionReport plan = run(
                        "dispatchable_load",
                        "",
                        "{'task':'ott','model':'lpac','redispatch':true,'targetOpen':[3],"
                                + "'dispatchMw':[101,100,-100],'initialDispatchMw':[101,130,-130]}")
                .transition()
                .orElseThrow();

        assertThat(plan.batches())
                .isNotEmpty()
                .allSatisfy(batch -> assertThat(batch.dispatchMvar().get(2))
                        .isCloseTo(0.4 * batch.dispatchMw().get(2), within(1e-6)));
    }

    @Test
    void aCapabilityCurveIsLeftOutWithANotice() {
        assertThat(SmallCases.read("dispatchable_load", "").notices()).isEmpty();
        assertThat(SmallCases.read("dispatchable_load", "mpc.gen(2, 11:16) = [0 200 -90 90 -20 20];")
                        .notices())
                .singleElement()
                .asString()
                .contains("capability curve", "generator 2");
    }
}
