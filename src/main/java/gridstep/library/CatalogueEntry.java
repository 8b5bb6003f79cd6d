package gridstep.library;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A public case that Gridstep may not ship, and can fetch.
 *
 * @param name the file's name
 * @param size in bytes
 * @param caseId the case in the library that has these very bytes, if the user can see one
 */
public record CatalogueEntry(
        String name,
        String description,
        String source,
        String licence,
        long size,
        URI address,
        String sha256,
        @Nullable String caseId) {}
