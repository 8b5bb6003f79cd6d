package gridstep.account;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;

@Entity
class AuditEntry extends PanacheEntityBase {
    @Id
    String id;

    Instant happenedAt;
    String userName;
    String action;
    String subject;
    String detail;

    AuditView view() {
        return new AuditView(id, happenedAt, userName, action, subject, detail);
    }
}
