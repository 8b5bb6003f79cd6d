package gridstep.library;

import org.jspecify.annotations.Nullable;

/** The exact files that a request runs on. */
public record CaseInputs(
        String caseId, String versionId, @Nullable String seriesId) {}
