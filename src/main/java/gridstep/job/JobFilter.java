package gridstep.job;

import org.jspecify.annotations.Nullable;

/**
 * Which jobs to list. Those of studies are left out, unless they are shared or submitted.
 *
 * @param before only jobs older than this one; unlike an offset, it costs the same however deep it is
 * @param search words that must all occur in the title, the id or the case's name
 */
public record JobFilter(
        Scope scope,
        @Nullable String caseId,
        @Nullable JobState state,
        @Nullable String before,
        String search) {

    public enum Scope {
        MINE,
        /** Other people's jobs that the user can see. */
        SHARED,
        /** Other people's plans that wait for this user's approval. */
        SUBMITTED
    }

    public static JobFilter of(Scope scope) {
        return new JobFilter(scope, null, null, null, "");
    }

    public JobFilter onCase(String id) {
        return new JobFilter(scope, id, state, before, search);
    }

    public JobFilter matching(String words) {
        return new JobFilter(scope, caseId, state, before, words);
    }
}
