package gridstep.library;

import gridstep.storage.Ids;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

@Entity
@DynamicUpdate
class LibraryCase extends PanacheEntityBase {
    @Id
    String id;

    String name;
    String description;
    boolean example;
    String ownerId;

    @Enumerated(EnumType.STRING)
    Visibility visibility;

    /** The database clears it when the group is deleted, which leaves the case private. */
    @Nullable
    String groupId;

    /** Out of the library, and kept only for the jobs that used it. */
    boolean deleted;

    Instant createdAt;
    Instant updatedAt;

    @ElementCollection
    @CollectionTable(name = "case_tag", joinColumns = @JoinColumn(name = "case_id"))
    @Column(name = "tag")
    Set<String> tags = new HashSet<>();

    static LibraryCase create(String ownerId, String fileName) {
        LibraryCase created = new LibraryCase();
        created.id = Ids.next();
        created.name = fileName.replaceFirst("(?i)(?<=.)\\.(m|mat|py)$", "");
        created.description = "";
        created.ownerId = ownerId;
        created.visibility = Visibility.PRIVATE;
        created.createdAt = Instant.now();
        created.updatedAt = created.createdAt;
        created.persist();
        return created;
    }
}
