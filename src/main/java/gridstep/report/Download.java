package gridstep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridstep.grid.InputException;
import gridstep.task.Result;
import java.util.Arrays;
import java.util.Optional;

/** The files that a result can be taken away as. */
public enum Download {
    SHEET("sheet.html", "text/html; charset=utf-8"),
    PLAN("plan.csv", "text/csv; charset=utf-8"),
    FLOWS("flows.csv", "text/csv; charset=utf-8"),
    CASES("cases.zip", "application/zip");

    private final String fileName;
    private final String mediaType;

    Download(String fileName, String mediaType) {
        this.fileName = fileName;
        this.mediaType = mediaType;
    }

    public static Optional<Download> named(String fileName) {
        return Arrays.stream(values())
                .filter(download -> download.fileName.equals(fileName))
                .findFirst();
    }

    public String fileName() {
        return fileName;
    }

    public String mediaType() {
        return mediaType;
    }

    /** Actions need a plan; states need any answer. */
    public boolean existsFor(Result result) {
        return switch (this) {
            case SHEET, PLAN -> result.transition().isPresent();
            case FLOWS, CASES -> result.target().isPresent() || result.flow().isPresent();
        };
    }

    /** @throws InputException if the result has no such file */
    public byte[] write(Itinerary itinerary, Provenance provenance) {
        if (!existsFor(itinerary.result())) {
            throw new InputException("The job has no switching plan, so there is no " + fileName + ".");
        }
        return switch (this) {
            case SHEET -> new Sheet(itinerary, provenance).html().getBytes(UTF_8);
            case PLAN -> PlanCsv.write(itinerary);
            case FLOWS -> FlowsCsv.write(itinerary);
            case CASES -> CasesZip.write(itinerary, provenance);
        };
    }
}
