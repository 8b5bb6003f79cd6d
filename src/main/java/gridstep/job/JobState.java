package gridstep.job;

import java.util.Locale;

/** Where a job stands. It ends once, in one of the last three. */
public enum JobState {
    QUEUED,
    RUNNING,
    /** It has a result, which may say that there is no answer. */
    DONE,
    FAILED,
    /** It has the best answer so far, if it had begun. */
    CANCELLED;

    public boolean hasEnded() {
        return this != QUEUED && this != RUNNING;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
