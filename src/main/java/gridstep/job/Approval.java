package gridstep.job;

import gridstep.account.Person;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a plan stands with the approvers.
 *
 * @param note what the planner wrote when submitting it
 * @param comment what the approver wrote; for an unsafe plan that is approved, the reason
 */
public record Approval(
        State state,
        @Nullable Instant submittedAt,
        @Nullable String note,
        @Nullable Person decidedBy,
        @Nullable Instant decidedAt,
        @Nullable String comment) {

    public enum State {
        DRAFT,
        SUBMITTED,
        /** For good: the job can no longer be changed or deleted. */
        APPROVED,
        RETURNED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
