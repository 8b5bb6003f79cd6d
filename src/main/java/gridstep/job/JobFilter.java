package gridstep.job;

import org.jspecify.annotations.Nullable;

/**
 * Which jobs to list. Those of studies are left out, unless they are shared or submitted.
 *
 * @param before only jobs older than this one; unlike an offset, it costs the same however deep it is
 */
public record JobFilter(
        Scope scope,
        @Nullable String caseId,
        @Nullable JobState state,
        @Nullable String before) {

    public enum Scope {
        MINE,
        /** Other people's jobs that the user can see. */
        SHARED,
        /** Other people's plans that wait for this user's approval. */
        SUBMITTED
    }

    public static JobFilter of(Scope scope) {
        return new JobFilter(scope, null, null, null);
    }

    public JobFilter onCase(String id) {
        return new JobFilter(scope, id, state, before);
    }
}
