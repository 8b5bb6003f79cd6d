package gridstep.library;

import gridstep.grid.Coordinates;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Optional;

@Entity
class CaseLayout extends PanacheEntityBase {
    @Id
    String id;

    String caseId;
    String accountId;

    /** {@link Coordinates} as JSON. */
    String positions;

    static Optional<CaseLayout> of(String caseId, String accountId) {
        return find("caseId = ?1 and accountId = ?2", caseId, accountId).firstResultOptional();
    }
}
