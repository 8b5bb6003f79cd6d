package gridstep.referee;

import static gridstep.referee.Examples.WIDE;
import static gridstep.referee.Examples.bus;
import static gridstep.referee.Examples.corridor;
import static gridstep.referee.Examples.line;
import static gridstep.referee.Examples.plant;
import static gridstep.referee.Examples.trial;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.referee.Claim.Kind;
import gridstep.referee.Grid.Range;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The referee objects to false results, which are written here by hand, and not to the true ones beside them. */
class RefereeTest {
    private static final String DC = "'task': 'ott', 'model': 'dc', ";
    private static final String OPEN_FIRST_LINE = "'batches': [{'open': [1]}]";
    private static final String SAFE = "'verdict': {'level': 'safe'}, ";
    private static final String WITH_NOTICES = "'verdict': {'level': 'safe with notices'}, ";

    @Test
    void anOverloadedTargetIsUnsafe() {
        Grid grid = corridor(WIDE, line(true, 0.1, 100), line(true, 0.1, 100));

        assertThat(refuted(grid, DC + "'targetOpen': [1]", SAFE + OPEN_FIRST_LINE))
                .isEmpty();
        assertThat(refuted(grid, DC + "'targetOpen': [1], 'ratingScale': 0.99", WITH_NOTICES + OPEN_FIRST_LINE))
                .containsExactly(Kind.SAFE_WITH_NOTICES);
    }

    @Test
    void aPartialExecutionMayUseAnAssumedRatingButOnlyWithANotice() {
        Grid grid = corridor(WIDE, line(true, 0.1, 60), line(true, 0.1, 90), line(false, 0.1, 60));
        String request = DC + "'targetOpen': [1]";
        String swap = "'batches': [{'open': [1], 'close': [3]}]";

        assertThat(refuted(grid, request, WITH_NOTICES + swap)).isEmpty();
        assertThat(refuted(grid, request, SAFE + swap)).containsExactly(Kind.SAFE);
        assertThat(refuted(grid, request + ", 'emergencyFactor': 1.1", WITH_NOTICES + swap))
                .containsExactly(Kind.SAFE_WITH_NOTICES);
    }

    @Test
    void reactiveLimitsCountUnderAcAndInTheReplay() {
        Grid grid = corridor(new Range(0, 0), line(true, 0.4, 0), line(true, 0.4, 0));
        String result = WITH_NOTICES + OPEN_FIRST_LINE;

        assertThat(refuted(grid, DC + "'targetOpen': [1]", result)).isEmpty();
        assertThat(refuted(grid, DC + "'targetOpen': [1], 'verifyAc': true", result))
                .containsExactly(Kind.SAFE_WITH_NOTICES);
        assertThat(refuted(grid, "'task': 'ott', 'model': 'ac', 'targetOpen': [1]", result))
                .containsExactly(Kind.SAFE_WITH_NOTICES);
    }

    @Test
    void aSeriesCapsAPlant() {
        Grid grid = corridor(WIDE, line(true, 0.1, 70), line(true, 0.1, 70));
        Trial day = trial(grid, DC + "'targetOpen': [1], 'dispatchMw': [50, 50, 0]");
        Trial night = new Trial(grid, Optional.of(new Series(1, 1, 0)), day.request());

        assertThat(refuted(day, WITH_NOTICES + OPEN_FIRST_LINE)).isEmpty();
        assertThat(refuted(night, WITH_NOTICES + OPEN_FIRST_LINE)).containsExactly(Kind.SAFE_WITH_NOTICES);
    }

    @Test
    void aSecureTargetMustOutlastEachOutage() {
        Grid grid = corridor(WIDE, line(true, 0.1, 0), line(true, 0.1, 0));

        assertThat(refuted(grid, DC + "'targetOpen': [1], 'secureTarget': true", WITH_NOTICES + OPEN_FIRST_LINE))
                .containsExactly(Kind.SAFE_WITH_NOTICES);
    }

    @Test
    void aWayBackCountsItsLastState() {
        Grid grid = corridor(WIDE, line(true, 0.1, 45), line(true, 0.1, 100));
        String result = WITH_NOTICES
                + "'batches': [{'open': [1], 'wayBack': {'canStay': true, 'routes': [{'safe': true, 'batches': [{'close': [1]}]}]}}]";

        assertThat(refuted(grid, DC + "'targetOpen': [1], 'ratingScale': 1.2", result))
                .isEmpty();
        assertThat(refuted(grid, DC + "'targetOpen': [1]", result)).containsExactly(Kind.SAFE_WAY_BACK);
        assertThat(refuted(grid, DC + "'targetOpen': [1], 'ratingScale': 0.95", result))
                .contains(Kind.CAN_STAY);
    }

    @Test
    void aRampIsSolvedBetweenItsEnds() {
        Grid grid = corridor(WIDE, line(true, 0.1, 90));
        String ramp = WITH_NOTICES + "'initialDispatchMw': [100, 0, 0], 'batches': []";
        String request = "'task': 'ott', 'model': 'lpac', 'redispatch': true, 'targetOpen': [], 'dispatchMw': ";

        // Both start at 111%. After an eighth of the way the one is at 97%, and the other at 107%.
        assertThat(refuted(grid, request + "[0, 100, 0]", ramp)).isEmpty();
        assertThat(refuted(grid, request + "[70, 30, 0]", ramp)).containsExactly(Kind.SAFE_WITH_NOTICES);
    }

    @Test
    void generatorsPastTheirLimitsAndDeadLoadNeedANotice() {
        Grid grid = corridor(WIDE, line(true, 0.1, 0), line(true, 0.1, 0));
        List<Grid.Bus> withDead = List.of(grid.buses().get(0), grid.buses().get(1), bus(Grid.LOAD_BUS, 5));

        for (String dispatch : List.of("[0, 121, 0]", "[0, 60, 60]")) {
            assertThat(refuted(grid, DC + "'targetOpen': [1], 'dispatchMw': " + dispatch, SAFE + OPEN_FIRST_LINE))
                    .containsExactly(Kind.SAFE);
        }
        assertThat(refuted(
                        new Grid(230, withDead, grid.generators(), grid.branches()),
                        DC + "'targetOpen': [1]",
                        SAFE + OPEN_FIRST_LINE))
                .containsExactly(Kind.SAFE);
    }

    @Test
    void onlyAFeederMayBeDividedBetweenItsReferences() {
        Grid grid = new Grid(
                230,
                List.of(bus(Grid.REFERENCE_BUS, 0), bus(Grid.REFERENCE_BUS, 0), bus(Grid.LOAD_BUS, 10)),
                List.of(plant(0, 5, 10, WIDE), plant(1, 5, 10, WIDE)),
                List.of(line(0, 2, true, 0.1, 0), line(1, 2, true, 0.1, 0)));

        assertThat(refuted(grid, "'task': 'ott', 'model': 'distflow', 'targetOpen': [1]", SAFE + OPEN_FIRST_LINE))
                .isEmpty();
        assertThat(refuted(grid, DC + "'targetOpen': [1]", SAFE + OPEN_FIRST_LINE))
                .containsExactly(Kind.SAFE, Kind.HARD_RULES);
    }

    @Test
    void bruteForceFindsTheBetterOrder() {
        Grid grid = corridor(WIDE, line(true, 0.1, 60), line(true, 0.1, 60), line(false, 0.1, 60));
        String request = DC + "'targetOpen': [1], 'maxBatchSize': 1";

        assertThat(refuted(grid, request, "'status': 'optimal', 'batches': [{'close': [3]}, {'open': [1]}]"))
                .isEmpty();
        assertThat(refuted(grid, request, "'status': 'optimal', 'batches': [{'open': [1]}, {'close': [3]}]"))
                .containsExactly(Kind.BEST_PLAN);
        assertThat(refuted(grid, request, "'status': 'infeasible'")).containsExactly(Kind.NO_PLAN);
        assertThat(refuted(grid, request + ", 'maxBatches': 1", "'status': 'infeasible'"))
                .isEmpty();
    }

    @Test
    void bruteForceFindsTheSmallerMovement() {
        Grid grid = corridor(WIDE, line(true, 0.1, 80), line(true, 0.1, 80));
        String request = DC + "'targetOpen': [1], 'redispatch': true, 'dispatchMw': [80, 20, 0]";
        String result =
                "'status': 'optimal', 'initialDispatchMw': [100, 0, 0], 'batches': [{'open': [1], 'dispatchMw': ";

        assertThat(refuted(grid, request, result + "[80, 20, 0]}]")).isEmpty();
        assertThat(refuted(grid, request, result + "[70, 30, 0]}]")).containsExactly(Kind.BEST_COORDINATED_PLAN);
    }

    @Test
    void bruteForceFindsTheCheaperTarget() {
        // Together the lines carry 40 MW, and the second alone carries 90.
        Grid grid = corridor(WIDE, line(true, 0.1, 20), line(true, 0.1, 90));
        String top = "'task': 'top', 'model': 'dc'";
        String staying =
                "'status': 'optimal', 'targetOpen': [], 'dispatchMw': [40, 60, 0], 'cost': 1600, 'bound': 1600";
        String opening = "'status': 'optimal', 'targetOpen': [1], 'dispatchMw': [90, 10, 0], 'cost': ";

        assertThat(refuted(grid, top, opening + 1100)).isEmpty();
        assertThat(refuted(grid, top, opening + 1000)).containsExactly(Kind.BEST_TARGET);
        assertThat(refuted(grid, top, staying)).containsExactly(Kind.BOUND, Kind.BEST_TARGET);
        assertThat(refuted(grid, top + ", 'maxChanges': 0", staying)).isEmpty();
        assertThat(refuted(grid, top, "'status': 'infeasible'")).containsExactly(Kind.NO_TARGET);
        assertThat(refuted(grid, "'task': 'embedded', 'model': 'dc', 'initialLimits': 'normal'", staying))
                .isEmpty();
        assertThat(refuted(grid, "'task': 'embedded', 'model': 'dc'", staying)).contains(Kind.BEST_TARGET);
    }

    private static List<Kind> refuted(Grid grid, String request, String result) {
        return refuted(trial(grid, request), result);
    }

    private static List<Kind> refuted(Trial trial, String result) {
        List<Claim> claims = trial.judge(Examples.json(result));
        assertThat(claims).isNotEmpty();
        return claims.stream()
                .filter(claim -> !claim.objections().isEmpty())
                .map(Claim::kind)
                .toList();
    }
}
