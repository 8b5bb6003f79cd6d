package gridstep.job.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutageGraceTest {
    private final OutageGrace grace = new OutageGrace(Duration.ofSeconds(4));

    @Test
    void aProcessThatHasJustStartedWaitsFiveHeartbeats() {
        assertThat(firstDeath(0)).isEqualTo(24);
    }

    @Test
    void withTheDatabaseInReachADeathIsBelievedAtOnce() {
        IntStream.of(0, 8, 16, 24).forEach(second -> grace.answered(Instant.ofEpochSecond(second)));

        assertThat(firstDeath(32)).isEqualTo(32);
    }

    @Test
    void afterAnOutageTheOthersHaveTwentyHeartbeatsToReturn() {
        IntStream.of(0, 8, 16, 24).forEach(second -> grace.answered(Instant.ofEpochSecond(second)));

        assertThat(firstDeath(40)).isEqualTo(120);
    }

    /** The second at which a silent job is taken for dead, if the scheduler finds it every 8 s from this one on. */
    private int firstDeath(int from) {
        return IntStream.iterate(from, second -> second + 8)
                .limit(100)
                .filter(second -> grace.confirmsDeath(Instant.ofEpochSecond(second)))
                .findFirst()
                .orElseThrow();
    }
}
