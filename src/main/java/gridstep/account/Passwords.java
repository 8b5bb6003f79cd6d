package gridstep.account;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import gridstep.grid.InputException;
import gridstep.storage.Sha256;
import io.quarkus.elytron.security.common.BcryptUtil;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Hashes and checks passwords with bcrypt. It reads only 72 bytes, so it is given the password's SHA-256. */
final class Passwords {
    private static final int MIN_LENGTH = 8;

    /** Checked where an account has no password, so that the time taken does not tell which names exist. */
    private static final String DECOY = BcryptUtil.bcryptHash(Credential.newSecret());

    /** Basic authentication sends the password with every request, and bcrypt takes a tenth of a second. */
    private static final Cache<String, Boolean> RECENT_MATCHES = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofMinutes(5))
            .build();

    private Passwords() {}

    static String hash(String password) {
        if (password.length() < MIN_LENGTH) {
            throw new InputException("password: it needs at least " + MIN_LENGTH + " characters.");
        }
        return BcryptUtil.bcryptHash(Sha256.of(password));
    }

    static boolean matches(String password, @Nullable String hash) {
        String key = Sha256.of(DECOY + hash + password);
        if (RECENT_MATCHES.getIfPresent(key) != null) {
            return true;
        }
        boolean matches = BcryptUtil.matches(Sha256.of(password), hash == null ? DECOY : hash) && hash != null;
        if (matches) {
            RECENT_MATCHES.put(key, true);
        }
        return matches;
    }
}
