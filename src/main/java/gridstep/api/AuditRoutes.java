package gridstep.api;

import gridstep.account.Audit;
import gridstep.account.AuditView;
import gridstep.storage.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;

@Path("audit")
@Tag(name = "Administration")
public class AuditRoutes {
    private final Caller caller;
    private final Audit audit;

    AuditRoutes(Caller caller, Audit audit) {
        this.caller = caller;
        this.audit = audit;
    }

    @GET
    @Operation(summary = "Lists who did what, the newest first.")
    public Page<AuditView> list(@RestQuery @DefaultValue("") String search, @BeanParam PageQuery page) {
        return audit.list(caller.actor(), search, page.paging());
    }
}
