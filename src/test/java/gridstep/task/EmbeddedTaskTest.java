package gridstep.task;

import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.task.result.TransitionReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedTaskTest {
    private static final String DC = "{'task': 'embedded', 'model': 'dc', 'partialCheck': 'intersection', ";

    /**
     * Lines of equal reactance share the import, so the weak one holds it to 90 MW, or to 108 MW in an emergency.
     *
     * <pre>
     *                  ┌── 1: 100 MW ──┐
     *  G at 10 ─ (1) ──┼── 2: 100 MW ──┼── (2) ─ G at 30
     *                  └── 3:  30 MW ──┘  200 MW
     * </pre>
     */
    private static Grid importing(double localMw) {
        return new GridBuilder()
                .bus(0)
                .bus(200)
                .line(1, 2, 0.1, 100)
                .line(1, 2, 0.1, 100)
                .line(1, 2, 0.1, 30)
                .generator(1, 0, 500, 10)
                .generator(2, 0, localMw, 30)
                .build();
    }

    @ParameterizedTest
    @CsvSource({
        "auto, none, 2000",
        "auto, emergency, 3840",
        "direct, none, 2000",
        "direct, emergency, 3840",
        "algorithm1, emergency, 3840"
    })
    void theInitialLimitsHoldTheImportBack(String method, String initialLimits, double cost) {
        Result result =
                run(importing(200), DC + "'method': '" + method + "', 'initialLimits': '" + initialLimits + "'}");

        Optimum optimum = result.optimum().orElseThrow();
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.target().orElseThrow().targetOpen()).containsExactly(3);
        assertThat(optimum.cost()).isCloseTo(cost, within(1e-3));
        assertThat(optimum.bound()).isCloseTo(cost, within(1e-2));
        assertThat(optimum.topCost()).isCloseTo(2000, within(1e-3));
        assertThat(optimum.topDifference()).isCloseTo(cost / 2000 - 1, within(1e-6));
        assertThat(result.transition().orElseThrow().metrics().violation()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "direct", "algorithm1"})
    void stayingPutIsSaidInWords(String method) {
        Result result = run(importing(200), DC + "'method': '" + method + "', 'initialLimits': 'normal'}");

        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(4200, within(1e-3));
        assertThat(result.transition().orElseThrow().batches()).isEmpty();
        assertThat(result.notices()).anyMatch(notice -> notice.startsWith("Staying put is"));
    }

    @Test
    void aClosingAngleHoldsTheImportBack() {
        Result result = run(
                importing(200),
                "{'task': 'embedded', 'model': 'dc', 'initialOpen': [2, 3], 'initialLimits': 'none', 'maxClosingAngleDeg': "
                        + Math.toDegrees(0.15) + "}");

        // 150 MW over one line of 0.1 per unit is 0.15 rad.
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(150 * 10 + 50 * 30, within(1e-2));
    }

    @Test
    void aStartThatNoDispatchFitsIsNamed() {
        Result result = run(importing(50), DC + "'initialLimits': 'emergency'}");

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.message().orElseThrow()).contains("initial topology", "initialLimits");
    }

    @Test
    void aTargetBehindAnOverloadIsNoAnswerUnlessThatIsTolerated() {
        // Every plan overloads a weak line, but one that closes line 4 first does so less than the start does.
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(200)
                .line(1, 2, 0.1, 300)
                .line(1, 2, 0.1, 30)
                .line(1, 2, 0.1, 30)
                .line(1, 2, 0.02, 300)
                .open()
                .generator(1, 0, 500, 10)
                .build();
        String request =
                "{'task': 'embedded', 'model': 'dc', 'initialLimits': 'none', 'ratingScale': 0.7, 'tolerateStanding': ";

        Result strict = run(grid, request + "false}");
        Result tolerant = run(grid, request + "true}");

        assertThat(strict.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(strict.message().orElseThrow()).contains("without a violation", "tolerateStanding");
        assertThat(tolerant.target().orElseThrow().targetOpen()).containsExactly(2, 3);
        assertThat(tolerant.transition().orElseThrow().metrics().violation()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"lpac, auto", "ac, auto", "lpac, algorithm1", "ac, direct"})
    void theStartHoldsOnTheRealFlowOfEachModel(String model, String method) {
        Result result = run(
                importing(200),
                "{'task': 'embedded', 'partialCheck': 'intersection', 'model': '" + model + "', 'method': '" + method
                        + "'}");

        TransitionReport plan = result.transition().orElseThrow();
        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(3840, within(5.0));
        assertThat(plan.metrics().violation()).isZero();
        assertThat(plan.start().violations()).allMatch(violation -> violation.value() <= 36.0001);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "direct", "algorithm1"})
    void aCancelKeepsAVerifiedAnswerAndClaimsNoProof(String method) {
        Request request = Requests.request(DC + "'method': '" + method + "'}");
        Monitor cancelled = new Monitor() {
            @Override
            public boolean isCancelled() {
                return true;
            }
        };

        Result result = Engine.run(request, BuiltCases.of(importing(200)), cancelled);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.transition().orElseThrow().metrics().violation()).isZero();
    }
}
