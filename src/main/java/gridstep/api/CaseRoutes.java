package gridstep.api;

import gridstep.library.CaseFilter;
import gridstep.library.CaseView;
import gridstep.library.Library;
import gridstep.library.Uploads;
import gridstep.library.Visibility;
import gridstep.storage.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("cases")
@Tag(name = "Cases")
public class CaseRoutes {
    private final Caller caller;
    private final Library library;
    private final Uploads uploads;

    public record Description(
            @Nullable String name,
            @Nullable String description,
            @Nullable List<String> tags) {}

    public record Sharing(
            @Nullable Visibility visibility, @Nullable String groupId) {}

    CaseRoutes(Caller caller, Library library, Uploads uploads) {
        this.caller = caller;
        this.library = library;
        this.uploads = uploads;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(201)
    @Operation(summary = "Uploads a case. The body is the file.")
    public CaseView upload(@RestQuery @DefaultValue("case") String name, InputStream body) {
        return uploads.addCase(caller.actor(), name, Given.file(body));
    }

    @GET
    @Operation(summary = "Lists the cases that you can see, the newest first.")
    public Page<CaseView> list(
            @RestQuery @DefaultValue("") String search,
            @RestQuery @Nullable String tag,
            @RestQuery boolean mine,
            @BeanParam PageQuery page) {
        return library.list(caller.actor(), new CaseFilter(search, tag, mine), page.paging());
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Gives a case's summary, versions, series and coordinates.")
    public CaseView get(@RestPath String id) {
        return library.get(caller.actor(), id);
    }

    @PATCH
    @Path("{id}")
    @Operation(summary = "Changes a case's name, description or tags.")
    public CaseView describe(@RestPath String id, @Nullable Description body) {
        Description given = Given.body(body);
        return library.describe(caller.actor(), id, given.name(), given.description(), given.tags());
    }

    @PUT
    @Path("{id}/sharing")
    @Operation(summary = "Makes a case private, or shares it with a group or with everyone.")
    public CaseView share(@RestPath String id, @Nullable Sharing body) {
        Sharing given = Given.body(body);
        return library.share(caller.actor(), id, Given.required("visibility", given.visibility()), given.groupId());
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Takes a case out of the library. Its jobs keep their results.")
    public void delete(@RestPath String id) {
        library.delete(caller.actor(), id);
    }
}
