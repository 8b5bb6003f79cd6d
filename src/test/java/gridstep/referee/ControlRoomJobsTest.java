package gridstep.referee;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/**
 * On drawn grids, brute force agrees with each objective's optimum, with the most load restored, with {@code securePath} and
 * with the supply at every partial execution. {@code -Dreferee.draws} and {@code -Dreferee.seed} give a longer run.
 */
class ControlRoomJobsTest {
    private static final int DRAWS = Math.max(250, Integer.getInteger("referee.draws", 0));
    private static final long FIRST_SEED = Long.getLong("referee.seed", 0);

    @Test
    void bruteForceAgreesWithEveryClaim() {
        List<String> seen = new ArrayList<>();
        SoftAssertions softly = new SoftAssertions();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + DRAWS; seed++) {
            Trial trial = RandomJob.draw(seed);
            JsonNode result = trial.run();
            for (Claim claim : new JobClaims(new ControlRoomJob(trial.question()), result).all()) {
                softly.assertThat(claim.objections())
                        .as("Objections to %s with seed %d:%n%s%n%s", claim.kind(), seed, trial, result)
                        .isEmpty();
                seen.add(claim.kind() + " " + trial.request().get("objective").asText());
                seen.add(claim.kind() + (result.path("restoredMw").asDouble() > 0 ? " restoring" : ""));
                seen.add(claim.kind() + (trial.request().has("securePath") ? " securePath" : ""));
            }
        }
        softly.assertAll();
        assertThat(seen)
                .contains(
                        "BEST_TARGET cost",
                        "BEST_TARGET losses",
                        "BEST_TARGET overload",
                        "BEST_TARGET movedMw",
                        "BEST_TARGET restoring")
                .contains("SAFE overload", "SAFE movedMw", "SAFE restoring", "BEST_PLAN securePath", "NO_TARGET");
    }
}
