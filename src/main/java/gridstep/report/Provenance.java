package gridstep.report;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a plan comes from, and who stands behind it.
 *
 * @param checksum SHA-256 of the case file, in hexadecimal
 * @param approval absent for a draft
 */
public record Provenance(
        String caseName,
        int version,
        String checksum,
        @Nullable Approval approval) {

    /** @param comment empty if the approver gave none */
    public record Approval(String approver, Instant at, String comment) {}
}
