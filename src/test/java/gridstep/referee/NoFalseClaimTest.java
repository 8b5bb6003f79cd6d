package gridstep.referee;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.referee.Claim.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * On drawn grids and requests, the referee agrees with all that the engine calls safe, optimal or infeasible. For a
 * longer run, raise {@code -Dreferee.draws}; {@code -Dreferee.seed} is the first seed.
 */
class NoFalseClaimTest {
    private static final int USUAL_DRAWS = 200;
    private static final int DRAWS = Math.max(USUAL_DRAWS, Integer.getInteger("referee.draws", 0));
    private static final long FIRST_SEED = Long.getLong("referee.seed", 0);
    private static final List<Kind> IN_EVERY_MODEL =
            List.of(Kind.SAFE_WITH_NOTICES, Kind.CAN_STAY, Kind.SAFE_WAY_BACK, Kind.BEST_PLAN);

    @Test
    void theRefereeAgreesWithEveryClaim() {
        List<Map.Entry<String, Kind>> judged = new ArrayList<>();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + DRAWS; seed++) {
            Trial trial = Trial.draw(seed);

            JsonNode result = trial.run();
            for (Claim claim : trial.judge(result)) {
                assertThat(claim.objections())
                        .as("Objections to %s with seed %d:%n%s%n%s", claim.kind(), seed, trial, result)
                        .isEmpty();
                judged.add(Map.entry(trial.request().get("model").asText(), claim.kind()));
            }
        }

        assertThat(Kind.values())
                .allSatisfy(kind -> assertThat(judged.stream().filter(claim -> claim.getValue() == kind))
                        .as("Claims of %s", kind)
                        .hasSizeGreaterThanOrEqualTo(3));
        Stream.of("dc", "lpac", "distflow", "ac")
                .forEach(model ->
                        IN_EVERY_MODEL.forEach(kind -> assertThat(judged).contains(Map.entry(model, kind))));
    }
}
