package gridstep.job;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** A job's result as JSON, apart from the job so that a list does not load it. */
@Entity
class JobResult extends PanacheEntityBase {
    @Id
    String id;

    String result;
}
