package gridstep.library;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
class InstalledExample extends PanacheEntityBase {
    @Id
    String name;
}
