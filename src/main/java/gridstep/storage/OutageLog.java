package gridstep.storage;

import io.quarkus.logging.LoggingFilter;
import java.time.Duration;
import java.time.Instant;
import java.util.logging.Filter;
import java.util.logging.LogRecord;

/** While the database is down, every poll and request logs a stack trace. This lets one plain line through now and then. */
@LoggingFilter(name = "outage")
public final class OutageLog implements Filter {
    private static final Duration QUIET = Duration.ofSeconds(30);

    private Instant quietUntil = Instant.MIN;

    @Override
    public boolean isLoggable(LogRecord entry) {
        Throwable thrown = entry.getThrown();
        boolean outage = thrown == null ? "io.agroal.pool".equals(entry.getLoggerName()) : Refusal.isOutage(thrown);
        if (!outage) {
            return true;
        }
        if (thrown != null) {
            entry.setMessage("The database does not answer. Gridstep goes on by itself once it does.");
            entry.setParameters(null);
            entry.setThrown(null);
        }
        return isDue(entry.getInstant());
    }

    private synchronized boolean isDue(Instant now) {
        if (now.isBefore(quietUntil)) {
            return false;
        }
        quietUntil = now.plus(QUIET);
        return true;
    }
}
