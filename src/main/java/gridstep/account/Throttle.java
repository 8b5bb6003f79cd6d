package gridstep.account;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Ticker;
import gridstep.storage.Refusal;
import java.time.Duration;
import java.util.Map;

/**
 * Slows the guessing of passwords. A few failures bar one name from one address, so a stranger cannot easily lock a user
 * out. Many more bar the name from everywhere, or the address, which a whole class may share, for every name.
 */
final class Throttle {
    private static final Duration PAUSE = Duration.ofMinutes(5);
    private static final int PER_NAME_AND_ADDRESS = 5;
    private static final int PER_NAME = 50;
    private static final int PER_ADDRESS = 200;

    private final Cache<String, Integer> failures;

    Throttle(Ticker clock) {
        failures = Caffeine.newBuilder()
                .ticker(clock)
                .maximumSize(100_000)
                .expireAfterWrite(PAUSE)
                .build();
    }

    void check(String name, String address) {
        limits(name, address).forEach((key, limit) -> {
            if (failures.asMap().getOrDefault(key, 0) >= limit) {
                throw new Refusal(
                        Refusal.Reason.TOO_MANY,
                        "Too many sign-ins have failed. Try again in " + PAUSE.toMinutes() + " minutes.");
            }
        });
    }

    void failed(String name, String address) {
        limits(name, address).keySet().forEach(key -> failures.asMap().merge(key, 1, Integer::sum));
    }

    void succeeded(String name, String address) {
        failures.invalidate(both(name, address));
    }

    private static Map<String, Integer> limits(String name, String address) {
        return Map.of(
                both(name, address), PER_NAME_AND_ADDRESS, "name " + name, PER_NAME, "address " + address, PER_ADDRESS);
    }

    private static String both(String name, String address) {
        return "both " + address + " " + name;
    }
}
