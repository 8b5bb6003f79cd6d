package gridstep.account;

import java.time.Instant;

/**
 * A line of the audit log.
 *
 * @param action such as {@code case.share}
 * @param subject the id of what was acted on
 */
public record AuditView(String id, Instant at, String user, String action, String subject, String detail) {}
