package gridstep.task;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.GridBuilder;
import gridstep.task.health.CaseHealth;
import gridstep.task.result.Health;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CaseHealthTest {

    /** With equal reactances, two thirds of the 90 MW take the direct line. */
    private static GridBuilder triangle(double rating) {
        return new GridBuilder()
                .bus(0)
                .bus(0)
                .bus(90)
                .line(1, 2, 0.1, 100)
                .line(2, 3, 0.1, 100)
                .line(1, 3, 0.1, rating);
    }

    private static Health health(GridBuilder grid) {
        return CaseHealth.of(BuiltCases.of(grid.build()));
    }

    private static String warnings(Health health) {
        return health.findings().stream()
                .filter(Health.Finding::warning)
                .map(Health.Finding::text)
                .collect(Collectors.joining("\n"));
    }

    @Test
    void aSoundCaseHasNoWarnings() {
        Health health = health(triangle(100).line(1, 3, 0.1, 100).open().generator(1, 90, 200, 20));

        assertThat(health.size()).isEqualTo(new Health.Size(3, 4, 1, 1, 1, 1, 90));
        assertThat(warnings(health)).isEmpty();
        assertThat(health.lines())
                .contains(
                        "Start (dc): No limit is broken. The highest loading is 60%.",
                        "Supported: flow, top, ott, embedded, check and contingency with dc, lpac, distflow and ac.");
    }

    @Test
    void namesMissingAndPlaceholderRatings() {
        assertThat(warnings(health(triangle(0).line(1, 3, 0.1, 9900).generator(1, 90, 200, 20))))
                .contains("missing: on branch 3 (1-3)", "placeholder on branch 4 (1-3)", "ratingScale");
    }

    @Test
    void namesAnOverloadAndTheScaleThatClearsIt() {
        assertThat(warnings(health(triangle(45).generator(1, 90, 200, 20))))
                .contains("branch 3 (1-3) is at 133%", "ratingScale 1.34");
    }

    @Test
    void blamesTheDispatchWhereItDoesNotCoverTheLoad() {
        assertThat(warnings(health(triangle(45).generator(1, 0, 200, 20).generator(3, 0, 200, 30))))
                .contains("does not cover", "Give dispatchMw")
                .doesNotContain("ratingScale");
    }

    @Test
    void aMissingCostRulesOutOptimisingButNotFlows() {
        Health health = health(triangle(100)
                .generator(new Generator(0, 90, 0, 0, 200, -99, 99, 1, true, 0, new Cost.Unusable("No cost."))));

        assertThat(health.supports("ott", "dc")).isTrue();
        assertThat(health.supports("top", "distflow")).isTrue();
        assertThat(health.supportLines()).contains("Not supported: top and embedded with dc, lpac and ac. No cost.");
    }

    @Test
    void aPinnedVoltageRulesOutAllButDc() {
        Bus pinned = new Bus(4, Bus.Type.LOAD, 5, 0, 0, 0, 1, 1, 0, 110, 1, 1, "");
        Health health = health(triangle(100).bus(pinned).line(3, 4, 0.1, 50).generator(1, 95, 200, 20));

        assertThat(health.supports("top", "dc")).isTrue();
        assertThat(health.supports("top", "lpac")).isFalse();
        assertThat(warnings(health)).contains("no room at bus 4", "voltageRange");
    }

    @Test
    void countsIslandsAndNamesAShortage() {
        Health health = health(triangle(100).bus(7).generator(1, 50, 50, 20));

        assertThat(health.size().islands()).isEqualTo(2);
        assertThat(warnings(health)).contains("bus 4. Left out, with 7 MW", "50 MW, for a load of 90 MW");
        assertThat(health.supports("top", "dc")).isFalse();
    }

    @Test
    void aCaseThatCannotRunStillGetsAReport() {
        assertThat(health(triangle(100)).support())
                .isNotEmpty()
                .allSatisfy(each -> assertThat(each.obstacle()).contains("no reference bus"));
        assertThat(health(triangle(100)
                                .branch(new Branch(0, 1, 0, 0, 0, 100, 0, 0, 1.1, 0, true, 0, 0))
                                .generator(1, 90, 200, 20))
                        .support())
                .allSatisfy(each -> assertThat(each.obstacle()).contains("Branch 4 (1-2) has zero"));
    }
}
