package gridstep.task;

import static gridstep.task.SmallCases.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.task.result.FlowReport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A vector group turns the angles behind it, and changes nothing else. Each test compares with the case that has none. */
class VectorGroupTest {
    /** A generator and a second transformer, which is open, join the load behind the first. The case's angles are all 0. */
    private static String turnedBy(int first, int second) {
        return "mpc.bus(5, [2 9]) = [2 0]; mpc.gen(3, :) = mpc.gen(2, :); mpc.gen(3, [1 2 6 9]) = [5 2 1 4]; mpc.gencost(3, :) = [2 0 0 2 5 0];"
                + "mpc.branch(7, :) = mpc.branch(6, :); mpc.branch(7, [1 10 11]) = [3 " + second
                + " 0]; mpc.branch(6, 10) = " + first + ";";
    }

    static Stream<Arguments> groups() {
        return Stream.of("dc", "lpac", "ac")
                .flatMap(model -> Stream.of(30, 150, -150, 180, 330).map(shift -> Arguments.of(model, shift)));
    }

    @ParameterizedTest
    @MethodSource("groups")
    void theFlowsAreTheSame(String model, int shift) {
        String request = "{'task':'flow','model':'" + model + "'}";
        FlowReport plain = run("vector_group", turnedBy(0, 0), request).flow().orElseThrow();
        FlowReport turned =
                run("vector_group", turnedBy(shift, shift), request).flow().orElseThrow();

        for (int branch = 0; branch < 6; branch++) {
            assertThat(turned.loadingsPercent().get(branch))
                    .isCloseTo(plain.loadingsPercent().get(branch), within(1e-6));
        }
        assertThat(Math.IEEEremainder(
                        plain.anglesDeg().get(4) - turned.anglesDeg().get(4) - shift, 360))
                .isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("groups")
    void theClosingAngleIsTheSame(String model, int shift) {
        assertThat(closingAngle(model, shift, shift)).isCloseTo(closingAngle(model, 0, 0), within(1e-6));
    }

    @Test
    void aFullTurnBetweenTwoGroupsIsNoClosingAngleUnderAc() {
        assertThat(closingAngle("ac", 330, -30)).isCloseTo(closingAngle("ac", 0, 0), within(1e-6));
        assertThat(closingAngle("ac", -30, 330)).isCloseTo(closingAngle("ac", 0, 0), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "dc, ''",
        "lpac, ''",
        "ac, ''",
        "lpac, 'mpc.branch(6:7, 12:13) = mpc.branch(6:7, [10 10]) + [-20 20; -20 20];'"
    })
    void theOptimumIsTheSame(String model, String limits) {
        String request = "{'task':'top','model':'" + model + "','maxChanges':1}";
        Result plain = run("vector_group", turnedBy(0, 0) + limits, request);
        Result turned = run("vector_group", turnedBy(150, 150) + limits, request);

        assertThat(turned.status()).isEqualTo(plain.status());
        assertThat(turned.optimum().orElseThrow().cost())
                .isCloseTo(plain.optimum().orElseThrow().cost(), withinPercentage(0.01));
    }

    private static double closingAngle(String model, int first, int second) {
        return run(
                        "vector_group",
                        turnedBy(first, second),
                        "{'task':'ott','model':'" + model
                                + "','targetOpen':[6],'extraActions':0,'maxClosingAngleDeg':10}")
                .transition()
                .orElseThrow()
                .batches()
                .get(0)
                .closings()
                .get(0)
                .angleDeg();
    }
}
