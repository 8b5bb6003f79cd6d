package gridstep.api;

import gridstep.grid.Coordinates;
import gridstep.library.CaseFiles;
import gridstep.library.CaseView;
import gridstep.library.FileView;
import gridstep.library.NamedBytes;
import gridstep.library.Uploads;
import gridstep.task.health.CaseHealth;
import gridstep.task.result.Health;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("cases")
@Tag(name = "Cases")
public class CaseFileRoutes {
    private final Caller caller;
    private final CaseFiles files;
    private final Uploads uploads;

    public record Layout(@Nullable Map<Integer, Coordinates.Position> positions, boolean geographic) {}

    CaseFileRoutes(Caller caller, CaseFiles files, Uploads uploads) {
        this.caller = caller;
        this.files = files;
        this.uploads = uploads;
    }

    @GET
    @Path("{id}/file")
    @Operation(summary = "Gives the newest version's bytes, as they were uploaded.")
    public Response newest(@RestPath String id) {
        return download(files.download(caller.actor(), id, null));
    }

    @GET
    @Path("{id}/files/{fileId}")
    @Operation(summary = "Gives the bytes of a version, a series or the coordinates.")
    public Response file(@RestPath String id, @RestPath String fileId) {
        return download(files.download(caller.actor(), id, fileId));
    }

    @DELETE
    @Path("{id}/files/{fileId}")
    @Operation(summary = "Removes a series or the coordinates.")
    public void remove(@RestPath String id, @RestPath String fileId) {
        uploads.remove(caller.actor(), id, fileId);
    }

    @POST
    @Path("{id}/versions")
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(201)
    @Operation(summary = "Uploads a new version. The body is the file.")
    public CaseView addVersion(@RestPath String id, @RestQuery @DefaultValue("case") String name, InputStream body) {
        return uploads.addVersion(caller.actor(), id, name, Given.file(body));
    }

    @POST
    @Path("{id}/costs")
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(201)
    @Operation(summary = "Gives an imported case its generators' costs, as a new version. The body is the CSV file.")
    public CaseView setCosts(@RestPath String id, @RestQuery @DefaultValue("costs.csv") String name, InputStream body) {
        return uploads.setCosts(caller.actor(), id, name, Given.file(body));
    }

    @POST
    @Path("{id}/series")
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(201)
    @Operation(summary = "Uploads a series. The body is the file, and the answer's id is a request's series.")
    public FileView addSeries(
            @RestPath String id, @RestQuery @DefaultValue("series.csv") String name, InputStream body) {
        return uploads.addSeries(caller.actor(), id, name, Given.file(body));
    }

    @POST
    @Path("{id}/coordinates")
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(201)
    @Operation(summary = "Replaces the coordinates. The body is the file.")
    public FileView setCoordinates(
            @RestPath String id, @RestQuery @DefaultValue("coordinates.csv") String name, InputStream body) {
        return uploads.setCoordinates(caller.actor(), id, name, Given.file(body));
    }

    @GET
    @Path("{id}/health")
    @Operation(summary = "Gives what the newest version has and lacks, and which jobs and models it supports.")
    public Health health(@RestPath String id) {
        return CaseHealth.of(files.data(caller.actor(), id, null));
    }

    @GET
    @Path("{id}/layout")
    @Operation(summary = "Gives where your drawing has each bus: your layout, else the owner's, else the coordinates.")
    public Coordinates layout(@RestPath String id) {
        return files.positions(caller.actor(), id).orElse(new Coordinates(Map.of(), false));
    }

    @PUT
    @Path("{id}/layout")
    @Operation(summary = "Keeps your layout. With no positions, forgets it.")
    public void keepLayout(@RestPath String id, @Nullable Layout body) {
        Layout given = Given.body(body);
        Map<Integer, Coordinates.Position> positions = Objects.requireNonNullElse(given.positions(), Map.of());
        files.keepLayout(
                caller.actor(), id, positions.isEmpty() ? null : new Coordinates(positions, given.geographic()));
    }

    private static Response download(NamedBytes file) {
        return FileResponse.of(file.name(), MediaType.APPLICATION_OCTET_STREAM, file.content());
    }
}
