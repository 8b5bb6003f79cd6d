package gridstep.job.approval;

import gridstep.report.Download;
import gridstep.storage.Ids;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Optional;

/** One download of a plan, as it was when the plan was approved. */
@Entity
class ApprovedFile extends PanacheEntityBase {
    @Id
    String id;

    String jobId;
    String name;
    byte[] bytes;

    static void create(String jobId, Download download, byte[] bytes) {
        ApprovedFile file = new ApprovedFile();
        file.id = Ids.next();
        file.jobId = jobId;
        file.name = download.fileName();
        file.bytes = bytes;
        file.persist();
    }

    static Optional<byte[]> of(String jobId, Download download) {
        return ApprovedFile.<ApprovedFile>find("jobId = ?1 and name = ?2", jobId, download.fileName())
                .firstResultOptional()
                .map(file -> file.bytes);
    }
}
