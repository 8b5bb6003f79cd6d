package gridstep.api;

import gridstep.account.Actor;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.job.approval.JobFiles;
import gridstep.report.Download;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("jobs")
@Tag(name = "Downloads")
public class DownloadRoutes {
    private final Caller caller;
    private final Jobs jobs;
    private final JobFiles files;

    DownloadRoutes(Caller caller, Jobs jobs, JobFiles files) {
        this.caller = caller;
        this.jobs = jobs;
        this.files = files;
    }

    @GET
    @Path("{id}/result.json")
    @Operation(summary = "Gives the result.")
    public Response result(@RestPath String id) {
        JobView job = jobs.get(caller.actor(), id);
        return FileResponse.of(
                name(job, "result.json"),
                MediaType.APPLICATION_JSON,
                files.resultJson(caller.actor(), job).getBytes(StandardCharsets.UTF_8));
    }

    @GET
    @Path("{id}/plan.csv")
    @Operation(summary = "Gives the actions.")
    public Response plan(@RestPath String id) {
        return download(id, Download.PLAN);
    }

    @GET
    @Path("{id}/flows.csv")
    @Operation(summary = "Gives every branch after every batch.")
    public Response flows(@RestPath String id) {
        return download(id, Download.FLOWS);
    }

    @GET
    @Path("{id}/sheet.html")
    @Operation(summary = "Gives the switching sheet.")
    public Response sheet(@RestPath String id) {
        return download(id, Download.SHEET);
    }

    @GET
    @Path("{id}/cases.zip")
    @Operation(summary = "Gives one MATPOWER file for each topology.")
    public Response cases(@RestPath String id) {
        return download(id, Download.CASES);
    }

    @GET
    @Path("{id}/findings.csv")
    @Operation(summary = "Gives all that the verdict rests on.")
    public Response findings(@RestPath String id) {
        return download(id, Download.FINDINGS);
    }

    @GET
    @Path("{id}/outages.csv")
    @Operation(summary = "Gives every limit that a single outage breaks, at each moment.")
    public Response outages(@RestPath String id) {
        return download(id, Download.OUTAGES);
    }

    private Response download(String id, Download download) {
        Actor actor = caller.actor();
        JobView job = jobs.get(actor, id);
        return FileResponse.of(name(job, download.fileName()), download.mediaType(), files.get(actor, job, download));
    }

    private static String name(JobView job, String file) {
        return job.caseVersion().name() + "-" + file;
    }
}
