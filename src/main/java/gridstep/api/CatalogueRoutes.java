package gridstep.api;

import gridstep.library.CaseView;
import gridstep.library.Catalogue;
import gridstep.library.CatalogueEntry;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("catalogue")
@Tag(name = "Cases")
public class CatalogueRoutes {
    private final Caller caller;
    private final Catalogue catalogue;

    CatalogueRoutes(Caller caller, Catalogue catalogue) {
        this.caller = caller;
        this.catalogue = catalogue;
    }

    @GET
    @Operation(summary = "Lists the public cases that can be installed.")
    public List<CatalogueEntry> list() {
        return catalogue.list(caller.actor());
    }

    @POST
    @Path("{name}/install")
    @Operation(summary = "Downloads a public case into the library, for everyone.")
    public CaseView install(@RestPath String name) {
        return catalogue.install(caller.actor(), name);
    }
}
