package gridstep.account;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A personal API token.
 *
 * @param secret present only when the token has just been made, since only its hash is stored
 */
public record TokenView(
        String id,
        String name,
        Instant createdAt,
        @Nullable Instant lastUsedAt,
        @Nullable Instant expiresAt,
        @Nullable String secret) {}
