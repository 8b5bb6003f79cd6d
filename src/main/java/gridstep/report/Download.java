package gridstep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridstep.grid.InputException;
import gridstep.task.Result;

/** The files that a result can be taken away as. */
public enum Download {
    SHEET("sheet.html", "text/html; charset=utf-8"),
    PLAN("plan.csv", "text/csv; charset=utf-8"),
    FLOWS("flows.csv", "text/csv; charset=utf-8"),
    CASES("cases.zip", "application/zip"),
    FINDINGS("findings.csv", "text/csv; charset=utf-8"),
    OUTAGES("outages.csv", "text/csv; charset=utf-8");

    private final String fileName;
    private final String mediaType;

    Download(String fileName, String mediaType) {
        this.fileName = fileName;
        this.mediaType = mediaType;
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
            case SHEET, PLAN, FINDINGS -> result.transition().isPresent();
            case OUTAGES -> result.transition().isPresent() || result.outages().isPresent();
            case FLOWS, CASES -> result.target().isPresent() || result.flow().isPresent();
        };
    }

    /** @throws InputException if the result has no such file */
    public byte[] write(PlanSteps planSteps, Provenance provenance) {
        if (!existsFor(planSteps.result())) {
            throw new InputException("The job has no switching plan, so there is no " + fileName + ".");
        }
        return switch (this) {
            case SHEET -> new Sheet(planSteps, provenance).html().getBytes(UTF_8);
            case PLAN -> PlanCsv.write(planSteps);
            case FLOWS -> FlowsCsv.write(planSteps);
            case FINDINGS -> FindingsCsv.findings(planSteps);
            case OUTAGES -> FindingsCsv.outages(planSteps);
            case CASES -> CasesZip.write(planSteps, provenance);
        };
    }
}
