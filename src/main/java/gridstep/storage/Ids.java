package gridstep.storage;

import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Ids of stored things. They sort by the time they were made, so an index on them is also an index on age. */
public final class Ids {
    private static final int RADIX = 32;
    private static final int RANDOM_BITS = 25;
    private static final Pattern FORM = Pattern.compile("[0-9a-z]{1,32}");
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final AtomicLong LAST_MICROS = new AtomicLong();

    private Ids() {}

    public static String next() {
        long now = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
        long micros = LAST_MICROS.updateAndGet(last -> Math.max(now, last + 1));
        // The leading one pads the random part to a fixed length.
        int padded = (1 << RANDOM_BITS) | RANDOM.nextInt(1 << RANDOM_BITS);
        return Long.toString(micros, RADIX) + Integer.toString(padded, RADIX).substring(1);
    }

    /** Looks up an id that a user gave. Text that cannot be an id never reaches the database. */
    public static <T> Optional<T> find(String id, Function<String, @Nullable T> lookUp) {
        return FORM.matcher(id).matches() ? Optional.ofNullable(lookUp.apply(id)) : Optional.empty();
    }
}
