package gridstep.job.worker;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether missed heartbeats mean that a job's process is dead. db-scheduler looks only at their age, but nobody can
 * send one while the database is down. So they count only once this process has reached the database without a break for
 * so long that a live process would have sent one again.
 */
final class OutageGrace {
    static final int MISSED_HEARTBEATS = 5;

    /** db-scheduler looks for dead jobs every second heartbeat, and a shorter outage cannot make a process miss five. */
    private static final int GAP_HEARTBEATS = 3;

    /** By default 80 s, since a heartbeat that was under way may first wait out the driver's timeout of 60 s. */
    private static final int RECOVERY_HEARTBEATS = 20;

    private final Duration heartbeat;
    private @Nullable Instant lastContact;
    private Instant graceEnd = Instant.MIN;

    OutageGrace(Duration heartbeat) {
        this.heartbeat = heartbeat;
    }

    /** Notes that the database has answered a search for dead jobs. */
    synchronized void answered(Instant now) {
        if (lastContact == null) {
            // This process may have started just after an outage.
            graceEnd = after(now, MISSED_HEARTBEATS);
        } else if (now.isAfter(after(lastContact, GAP_HEARTBEATS))) {
            graceEnd = after(now, RECOVERY_HEARTBEATS);
        }
        lastContact = now;
    }

    /** Whether to believe the database, which has just named a job that has missed its heartbeats. */
    synchronized boolean confirmsDeath(Instant now) {
        answered(now);
        return !now.isBefore(graceEnd);
    }

    private Instant after(Instant start, int heartbeats) {
        return start.plus(heartbeat.multipliedBy(heartbeats));
    }
}
