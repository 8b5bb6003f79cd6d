package gridstep.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import gridstep.job.study.Studies;
import gridstep.job.study.StudyView;
import gridstep.report.EarlierEngine;
import gridstep.report.StudyCsv;
import gridstep.report.StudyReport;
import gridstep.storage.Page;
import gridstep.study.Figure;
import gridstep.study.Mode;
import gridstep.study.Statistic;
import gridstep.study.StudySettings;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

@Path("studies")
@Tag(name = "Studies")
public class StudyRoutes {
    private final Caller caller;
    private final Studies studies;

    public record WholeStudy(
            @JsonUnwrapped StudyView study,

            @JsonRawValue @Schema(type = SchemaType.OBJECT, implementation = Object.class)
            String settings,

            List<StudyStatistic> statistics) {}

    public record StudyStatistic(String name, String meaning, Figure withoutAgents, Figure withAgents) {}

    StudyRoutes(Caller caller, Studies studies) {
        this.caller = caller;
        this.studies = studies;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(202)
    @Operation(
            summary = "Starts a study. The body has a request's case, series and options, with no task, and may add"
                    + " firstStep, steps, topSeconds, embeddedSeconds, paperSteps and paperSeconds.")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public StudyView start(@RestQuery @DefaultValue("") String title, InputStream body) {
        return studies.start(caller.actor(), StudySettings.parse(Given.text(body)), title);
    }

    @GET
    @Operation(summary = "Lists the caller's studies, the newest first.")
    public Page<StudyView> list(@BeanParam PageQuery page) {
        return studies.list(caller.actor(), page.paging());
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Gives a study's state and settings, and the statistics of its complete steps.")
    public WholeStudy get(@RestPath String id) {
        Studies.Contents study = studies.contents(caller.actor(), id);
        return new WholeStudy(
                study.view(),
                study.settings().toJson(),
                Arrays.stream(Statistic.values())
                        .map(statistic -> new StudyStatistic(
                                statistic.name().toLowerCase(Locale.ROOT),
                                statistic.meaning(),
                                statistic.over(study.scenarios(), Mode.WITHOUT_AGENTS),
                                statistic.over(study.scenarios(), Mode.WITH_AGENTS)))
                        .toList());
    }

    @GET
    @Path("{id}/scenarios.csv")
    @Operation(summary = "Gives a row for each complete step.")
    public Response scenarios(@RestPath String id) {
        Studies.Contents study = studies.contents(caller.actor(), id);
        return FileResponse.of(
                study.view().name() + ".csv",
                "text/csv; charset=utf-8",
                StudyCsv.of(study.scenarios(), study.series()));
    }

    @GET
    @Path("{id}/report.html")
    @Operation(summary = "Gives the tables and charts as one file.")
    public Response report(@RestPath String id) {
        Studies.Contents study = studies.contents(caller.actor(), id);
        String title = EarlierEngine.title(study.view().name(), study.view().outdated());
        String html = StudyReport.html(title, study.settings(), study.scenarios());
        return FileResponse.of(
                study.view().name() + ".html", "text/html; charset=utf-8", html.getBytes(StandardCharsets.UTF_8));
    }

    @POST
    @Path("{id}/cancel")
    @Operation(summary = "Stops a study, and keeps what it has found.")
    public StudyView cancel(@RestPath String id) {
        return studies.cancel(caller.actor(), id);
    }

    @POST
    @Path("{id}/resume")
    @Operation(summary = "Goes on with a study that was stopped.")
    public StudyView resume(@RestPath String id) {
        return studies.resume(caller.actor(), id);
    }

    @POST
    @Path("{id}/again")
    @ResponseStatus(202)
    @Operation(summary = "Runs the same settings on the same files, as a new study.")
    public StudyView again(@RestPath String id) {
        return studies.runAgain(caller.actor(), id);
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Deletes a study, with its jobs.")
    public void delete(@RestPath String id) {
        studies.delete(caller.actor(), id);
    }
}
