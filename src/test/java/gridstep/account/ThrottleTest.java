package gridstep.account;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.storage.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private final AtomicLong nanos = new AtomicLong();
    private final Throttle throttle = new Throttle(nanos::get);

    @Test
    void barsOneAddressForFiveMinutes() {
        IntStream.range(0, 5).forEach(guess -> throttle.failed("planner", "a"));

        assertThat(List.of(barred("planner", "a"), barred("planner", "b"), barred("viewer", "a")))
                .containsExactly(true, false, false);
        nanos.set(Duration.ofSeconds(299).toNanos());
        assertThat(barred("planner", "a")).isTrue();
        nanos.set(Duration.ofSeconds(301).toNanos());
        assertThat(barred("planner", "a")).isFalse();
    }

    @Test
    void barsGuessesThatAreSpreadOverAddressesOrNames() {
        IntStream.range(0, 50).forEach(guess -> throttle.failed("planner", "address " + guess));
        IntStream.range(0, 200).forEach(guess -> throttle.failed("name " + guess, "a"));

        assertThat(List.of(barred("planner", "new"), barred("new", "a"), barred("new", "new")))
                .containsExactly(true, true, false);
    }

    private boolean barred(String name, String address) {
        try {
            throttle.check(name, address);
            return false;
        } catch (Refusal refusal) {
            return true;
        }
    }
}
