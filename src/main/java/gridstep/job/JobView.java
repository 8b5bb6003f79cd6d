package gridstep.job;

import com.fasterxml.jackson.annotation.JsonProperty;
import gridstep.account.Person;
import gridstep.library.CaseVersion;
import gridstep.task.Task;
import gridstep.task.result.Progress;
import gridstep.task.result.Status;
import gridstep.task.result.Verdict;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A job without its request and result, which can be large.
 *
 * @param title empty unless the owner gave one
 * @param purpose what it is for, in words
 * @param shared whether everyone who can see the case can see the job
 * @param progress while it runs
 * @param stopping whether it has been cancelled, and is still finishing its best answer
 * @param attempts how often it has been started; more than once after a crash
 * @param message why it failed, or has no answer
 * @param parentId the job that this one follows from; it may since have been deleted
 * @param cost of the target, where Gridstep chose it
 * @param outdated whether its result comes from an earlier version of the engine, and should be checked again
 * @param notice says so in words; in the answer to a submission, it warns of a lack of memory
 */
public record JobView(
        String id,
        String title,
        String purpose,
        Task task,
        @JsonProperty("case") CaseVersion caseVersion,
        Person owner,
        boolean shared,
        JobState state,
        @Nullable Progress progress,
        boolean stopping,
        int attempts,
        @Nullable String message,
        @Nullable Status status,
        Verdict.@Nullable Level verdict,
        @Nullable Double cost,
        boolean outdated,
        @Nullable String notice,
        Approval approval,
        @Nullable String parentId,
        @Nullable StudyPart study,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant endedAt) {

    /** Its title, or else its purpose. */
    public String name() {
        return title.isEmpty() ? purpose : title;
    }
}
