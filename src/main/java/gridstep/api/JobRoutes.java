package gridstep.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import gridstep.account.Actor;
import gridstep.job.JobContents;
import gridstep.job.JobFilter;
import gridstep.job.JobState;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.storage.Page;
import gridstep.task.Request;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("jobs")
@Tag(name = "Jobs")
public class JobRoutes {
    private final Caller caller;
    private final Jobs jobs;
    private final JobContents contents;

    public record WholeJob(
            @JsonUnwrapped JobView job,

            @JsonRawValue @Schema(type = SchemaType.OBJECT, implementation = Object.class)
            String request,

            @JsonRawValue @Schema(type = SchemaType.OBJECT, implementation = Object.class) @Nullable
            String result) {}

    public record JobChanges(
            @Nullable String title, @Nullable Boolean shared) {}

    JobRoutes(Caller caller, Jobs jobs, JobContents contents) {
        this.caller = caller;
        this.jobs = jobs;
        this.contents = contents;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(202)
    @Operation(summary = "Starts a job. The body is a request, whose case and series are library ids.")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "Request")))
    public JobView submit(@RestQuery @DefaultValue("") String title, InputStream body) {
        return jobs.submit(caller.actor(), Request.parse(Given.text(body)), title);
    }

    @GET
    @Operation(summary = "Lists jobs, the newest first. The scope is mine, shared or submitted.")
    public Page<JobView> list(
            @RestQuery @DefaultValue("mine") String scope,
            @RestQuery("case") @Nullable String caseId,
            @RestQuery @Nullable String state,
            @RestQuery @Nullable String before,
            @RestQuery @DefaultValue("") String search,
            @BeanParam PageQuery page) {
        JobFilter filter = new JobFilter(
                Given.choice("scope", scope, JobFilter.Scope.class),
                caseId,
                state == null ? null : Given.choice("state", state, JobState.class),
                before,
                search);
        return jobs.list(caller.actor(), filter, page.paging());
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Gives a job's state, progress, request and result.")
    public WholeJob get(@RestPath String id) {
        Actor actor = caller.actor();
        JobView job = jobs.get(actor, id);
        return new WholeJob(
                job,
                contents.request(actor, id).toJson(),
                job.state().hasEnded() ? contents.resultJson(actor, id).orElse(null) : null);
    }

    @PATCH
    @Path("{id}")
    @Operation(summary = "Changes a job's title, or shares it with all who can see its case.")
    public JobView update(@RestPath String id, @Nullable JobChanges body) {
        JobChanges given = Given.body(body);
        return jobs.update(caller.actor(), id, given.title(), given.shared());
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Deletes a job that has ended, with its result.")
    public void delete(@RestPath String id) {
        jobs.delete(caller.actor(), id);
    }

    @POST
    @Path("{id}/cancel")
    @Operation(summary = "Stops a job, and keeps the best answer so far.")
    public JobView cancel(@RestPath String id) {
        return jobs.cancel(caller.actor(), id);
    }

    @POST
    @Path("{id}/again")
    @ResponseStatus(202)
    @Operation(summary = "Runs the same request on the same version, as a new job.")
    public JobView again(@RestPath String id) {
        return jobs.runAgain(caller.actor(), id);
    }

    @POST
    @Path("{id}/check")
    @ResponseStatus(202)
    @Operation(summary = "Scores the job's plan with the present engine, as a new job. Without a plan, runs it again.")
    public JobView check(@RestPath String id) {
        return jobs.checkAgain(caller.actor(), id);
    }

    @POST
    @Path("{id}/reverse")
    @ResponseStatus(202)
    @Operation(summary = "Plans the return, which puts back what the job took out, as a new job.")
    public JobView reverse(@RestPath String id) {
        return jobs.planReturn(caller.actor(), id);
    }
}
