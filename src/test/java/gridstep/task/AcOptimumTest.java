package gridstep.task;

import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Branch;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.task.result.Status;
import gridstep.task.result.Target;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code top} under AC, against values that are worked out by hand. */
class AcOptimumTest {
    private static final String STAY = "{'task':'top','model':'ac','maxChanges':0";

    /** Bus 2 has the load and a dear generator. The line has no losses. */
    private static GridBuilder twoBuses(double rating, double shiftDeg) {
        return new GridBuilder()
                .bus(0)
                .bus(100, 0, 1)
                .branch(new Branch(0, 1, 0, 0.1, 0, rating, 0, 0, 0, shiftDeg, true, 0, 0));
    }

    private static Generator unit(int bus, Cost cost) {
        return new Generator(bus - 1, 0, 0, 0, 200, -200, 200, 1, true, 0, cost);
    }

    private static Grid cheapAndDear(double rating) {
        return twoBuses(rating, 0)
                .generator(unit(1, new Cost.Polynomial(0, 10, 0)))
                .generator(unit(2, new Cost.Polynomial(0, 50, 0)))
                .build();
    }

    /** With V at both ends, |S| = 2·V²·sin(δ/2) / x and P = |S|·cos(δ/2). */
    private static double mostMw(double rating, double voltage) {
        double sine = rating / 100 * 0.1 / (2 * voltage * voltage);
        return rating * Math.sqrt(1 - sine * sine);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 30, 150})
    void quadraticCostsMeetAtOneMarginalCostWhateverTheShift(double shiftDeg) {
        Grid grid = twoBuses(0, shiftDeg)
                .generator(unit(1, new Cost.Polynomial(0.1, 10, 0)))
                .generator(unit(2, new Cost.Polynomial(0.2, 10, 0)))
                .generator(unit(2, new Cost.Polynomial(0.2, 10, 0)))
                .build();

        assertThat(run(grid, STAY + "}").target().orElseThrow().dispatchMw().stream()
                        .mapToDouble(mw -> mw)
                        .toArray())
                .containsExactly(new double[] {50, 25, 25}, within(1e-3));
    }

    @Test
    void aPiecewiseCostStopsAtTheKinkWhereItBecomesTheDearer() {
        Cost kinked = new Cost.Piecewise(
                List.of(new Cost.Point(0, 0), new Cost.Point(30, 300), new Cost.Point(200, 300 + 170 * 80)));
        Grid grid = twoBuses(0, 0)
                .generator(unit(1, kinked))
                .generator(unit(2, new Cost.Polynomial(0, 50, 0)))
                .build();

        assertThat(run(grid, STAY + "}").optimum().orElseThrow().cost()).isCloseTo(300 + 70 * 50, within(1e-2));
    }

    @Test
    void aRatingLimitsTheApparentPower() {
        double sent = mostMw(60, 1.1);

        assertThat(run(cheapAndDear(60), STAY + "}").optimum().orElseThrow().cost())
                .isCloseTo(10 * sent + 50 * (100 - sent), within(1e-2));
    }

    @Test
    void marginsKeepTheOptimumOffItsLimits() {
        Target target = run(cheapAndDear(60), STAY + ",'ratingMargin':0.1,'voltageMargin':0.04}")
                .target()
                .orElseThrow();

        assertThat(target.dispatchMw().get(0)).isCloseTo(mostMw(54, 1.06), within(1e-3));
        assertThat(target.voltageSetpoints()).allMatch(voltage -> voltage <= 1.06 + 1e-6);
    }

    @Test
    void theSearchClosesACircuitThatLiftsTheCongestion() {
        Grid grid = twoBuses(60, 0)
                .line(1, 2, 0.1, 60)
                .open()
                .generator(unit(1, new Cost.Polynomial(0, 10, 0)))
                .generator(unit(2, new Cost.Polynomial(0, 50, 0)))
                .build();
        Result result = run(grid, "{'task':'top','model':'ac'}");

        assertThat(result.target().orElseThrow().targetOpen()).isEmpty();
        assertThat(result.optimum().orElseThrow().cost()).isCloseTo(1000, within(1e-2));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void whereNothingFitsTheAnswerNamesTheLimitAndASettingThatIsEnough() {
        Grid grid = twoBuses(81, 0)
                .generator(unit(1, new Cost.Polynomial(0, 10, 0)))
                .build();
        Result result = run(grid, STAY + "}");

        assertThat(result.status().hasAnswer()).isFalse();
        assertThat(result.message().orElseThrow()).contains("branch 1 (1-2)", "set ratingScale to 1.24");
        assertThat(run(grid, STAY + ",'ratingScale':1.24}").status().hasAnswer())
                .isTrue();
    }
}
