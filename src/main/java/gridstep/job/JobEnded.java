package gridstep.job;

import org.jspecify.annotations.Nullable;

/**
 * The event of a job's end. It is fired once, inside the transaction that ends the job and holds its owner's lock, in
 * whichever process that is: the server or a worker. What an ordinary observer stores is thus stored with it, or not at all.
 */
public record JobEnded(
        String id, String ownerId, JobState state, @Nullable StudyPart study) {}
