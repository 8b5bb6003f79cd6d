package gridstep.api;

import gridstep.account.Actor;
import gridstep.account.Person;
import gridstep.job.Approval;
import gridstep.job.JobContents;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.library.FileView;
import gridstep.report.Download;
import gridstep.report.Itinerary;
import gridstep.report.Provenance;
import gridstep.storage.Refusal;
import gridstep.task.Result;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("jobs")
@Tag(name = "Downloads")
public class DownloadRoutes {
    private final Caller caller;
    private final Jobs jobs;
    private final JobContents contents;

    DownloadRoutes(Caller caller, Jobs jobs, JobContents contents) {
        this.caller = caller;
        this.jobs = jobs;
        this.contents = contents;
    }

    @GET
    @Path("{id}/result.json")
    @Operation(summary = "Gives the result.")
    public Response result(@RestPath String id) {
        JobView job = jobs.get(caller.actor(), id);
        return FileResponse.of(
                name(job, "result.json"),
                MediaType.APPLICATION_JSON,
                resultJson(job).getBytes(StandardCharsets.UTF_8));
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

    private Response download(String id, Download download) {
        Actor actor = caller.actor();
        JobView job = jobs.get(actor, id);
        Result result = Result.parse(resultJson(job));
        if (!download.existsFor(result)) {
            throw Refusal.conflict("This job has no switching plan, so there is no " + download.fileName() + ".");
        }
        Itinerary itinerary = new Itinerary(contents.request(actor, id), contents.data(actor, id), result);
        return FileResponse.of(
                name(job, download.fileName()), download.mediaType(), download.write(itinerary, provenance(job)));
    }

    private String resultJson(JobView job) {
        return contents.resultJson(caller.actor(), job.id())
                .orElseThrow(() -> Refusal.conflict("This job has no result: its state is " + job.state() + "."));
    }

    private static String name(JobView job, String file) {
        return job.caseVersion().name() + "-" + file;
    }

    private static Provenance provenance(JobView job) {
        Approval approval = job.approval();
        Person approver = approval.decidedBy();
        Instant at = approval.decidedAt();
        FileView version = job.caseVersion().version();
        return new Provenance(
                job.caseVersion().name(),
                version.number(),
                version.sha256(),
                approval.state() != Approval.State.APPROVED || approver == null || at == null
                        ? null
                        : new Provenance.Approval(
                                approver.displayName() + " (" + approver.name() + ")",
                                at,
                                Objects.requireNonNullElse(approval.comment(), "")));
    }
}
