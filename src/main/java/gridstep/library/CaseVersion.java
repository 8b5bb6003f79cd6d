package gridstep.library;

import org.jspecify.annotations.Nullable;

/**
 * The version of a case that a job used.
 *
 * @param id the case's id
 * @param deleted whether the case has since left the library
 */
public record CaseVersion(
        String id,
        String name,
        boolean deleted,
        FileView version,
        @Nullable FileView series) {}
