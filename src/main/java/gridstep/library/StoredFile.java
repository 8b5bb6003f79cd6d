package gridstep.library;

import gridstep.storage.Ids;
import gridstep.storage.Sha256;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;

@Entity
@Table(name = "case_file")
class StoredFile extends PanacheEntityBase {
    enum Kind {
        CASE,
        SERIES,
        COORDINATES
    }

    @Id
    String id;

    String caseId;

    @Enumerated(EnumType.STRING)
    Kind kind;

    int number;
    String name;
    String sha256;
    long size;
    int buses;
    int branches;
    int generators;
    int steps;

    /** One on each line. */
    String notices;

    Instant uploadedAt;

    /** No longer offered, and kept for the jobs that used it. */
    boolean removed;

    /** A file that has been read, and has yet to be stored. */
    static StoredFile of(Kind kind, NamedBytes upload) {
        StoredFile file = new StoredFile();
        file.id = Ids.next();
        file.kind = kind;
        file.name = upload.name();
        file.sha256 = Sha256.of(upload.content());
        file.size = upload.content().length;
        file.notices = "";
        file.uploadedAt = Instant.now();
        return file;
    }

    static Optional<StoredFile> withId(String id) {
        return Ids.<StoredFile>find(id, key -> findById(key));
    }

    static Optional<StoredFile> newest(String caseId, Kind kind) {
        return find("caseId = ?1 and kind = ?2 and not removed order by number desc", caseId, kind)
                .firstResultOptional();
    }

    /** The caller holds the case's lock, or has just made the case. */
    void addTo(LibraryCase owner, byte[] content) {
        caseId = owner.id;
        number = 1 + (int) count("caseId = ?1 and kind = ?2", caseId, kind);
        owner.updatedAt = uploadedAt;
        persist();
        FileContent stored = new FileContent();
        stored.id = id;
        stored.bytes = content;
        stored.persistAndFlush();
    }

    NamedBytes read() {
        return new NamedBytes(name, FileContent.<FileContent>findById(id).bytes);
    }

    FileView view() {
        return new FileView(id, number, name, sha256, size, steps, uploadedAt);
    }
}
