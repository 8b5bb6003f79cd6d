package gridstep.account;

import java.time.Instant;

/** A link with which one user sets a password, once. It is shown only when it is made. */
public record Invitation(Person user, String link, Instant expiresAt) {}
