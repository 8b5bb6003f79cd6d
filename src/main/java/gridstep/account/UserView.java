package gridstep.account;

import java.time.Instant;
import java.util.List;

/**
 * An account, as its user and the administrators see it.
 *
 * @param hasPassword false until an invitation is accepted, and for single sign-on
 * @param groups their names
 */
public record UserView(
        String id,
        String name,
        String displayName,
        Role role,
        boolean enabled,
        boolean hasPassword,
        boolean singleSignOn,
        List<String> groups,
        Instant createdAt) {}
