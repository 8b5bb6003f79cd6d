package gridstep.account;

import java.io.Serializable;
import java.security.Principal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The user on whose behalf a service is called. A page may keep one as long as it likes: each call checks afresh that
 * the account is enabled, that it has the role, and that the session or token still holds.
 *
 * @param credentialId the session or token that the user came with, if any
 */
public record Actor(
        String id,
        String name,
        String displayName,
        Role role,
        @Nullable String credentialId) implements Principal, Serializable {

    /** The user behind a request's principal; empty if nobody is signed in. */
    public static Optional<Actor> of(@Nullable Principal principal) {
        return principal instanceof Actor actor ? Optional.of(actor) : Optional.empty();
    }

    public boolean has(Role needed) {
        return role.includes(needed);
    }

    @Override
    public String getName() {
        return name;
    }
}
