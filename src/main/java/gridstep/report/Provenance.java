package gridstep.report;

import gridstep.grid.Coordinates;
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
        @Nullable Approval approval,
        Job job) {

    /** Of a plan that is no job of a server's. */
    public Provenance(String caseName, int version, String checksum, @Nullable Approval approval) {
        this(caseName, version, checksum, approval, new Job("", "", "", "", null));
    }

    /**
     * Each text is empty where it is not known.
     *
     * @param number the job's id
     * @param seriesTime what the series calls the step that was studied
     * @param coordinates for the sheet's diagram
     */
    public record Job(
            String number,
            String author,
            String title,
            String seriesTime,
            @Nullable Coordinates coordinates) {}

    /** @param comment empty if the approver gave none */
    public record Approval(String approver, Instant at, String comment) {}
}
