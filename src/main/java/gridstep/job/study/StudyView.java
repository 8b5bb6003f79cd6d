package gridstep.job.study;

import com.fasterxml.jackson.annotation.JsonProperty;
import gridstep.job.JobState;
import gridstep.library.CaseVersion;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A study without its scenarios.
 *
 * @param title empty unless the owner gave one
 * @param state running, done or cancelled; a cancelled study can be resumed
 * @param outdated whether an earlier version of the engine began it, so that it should be run again
 * @param notice says so in words
 */
public record StudyView(
        String id,
        String title,
        @JsonProperty("case") CaseVersion caseVersion,
        JobState state,
        int steps,
        int stepsDone,
        boolean outdated,
        @Nullable String notice,
        Instant createdAt,
        @Nullable Instant endedAt) {

    public String name() {
        return title.isEmpty() ? "Study of " + caseVersion.name() : title;
    }
}
