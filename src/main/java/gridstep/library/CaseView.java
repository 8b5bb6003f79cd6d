package gridstep.library;

import gridstep.account.Person;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A case, as one user sees it. The counts and the notices are those of its newest version.
 *
 * @param example whether it came with Gridstep
 * @param editable whether this user may change, share and delete it
 * @param notices the warnings of its health report
 * @param versions the newest first; so are the series
 */
public record CaseView(
        String id,
        String name,
        String description,
        List<String> tags,
        Person owner,
        Visibility visibility,
        @Nullable String groupId,
        @Nullable String groupName,
        boolean example,
        boolean editable,
        Instant createdAt,
        Instant updatedAt,
        int buses,
        int branches,
        int generators,
        List<String> notices,
        List<FileView> versions,
        List<FileView> series,
        @Nullable FileView coordinates) {

    public FileView latest() {
        return versions.get(0);
    }
}
