package gridstep.library;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.annotations.Immutable;

/** A file's bytes, apart from its description so that a list does not load them. */
@Entity
@Immutable
class FileContent extends PanacheEntityBase {
    @Id
    String id;

    byte[] bytes;
}
