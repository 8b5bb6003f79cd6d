package gridstep.api;

import gridstep.job.JobView;
import gridstep.job.approval.Approvals;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("jobs")
@Tag(name = "Approval")
public class ApprovalRoutes {
    private final Caller caller;
    private final Approvals approvals;

    public record Remark(@Nullable String comment) {}

    ApprovalRoutes(Caller caller, Approvals approvals) {
        this.caller = caller;
        this.approvals = approvals;
    }

    @POST
    @Path("{id}/submit")
    @Operation(summary = "Submits your plan for approval.")
    public JobView submit(@RestPath String id, @Nullable Remark body) {
        return approvals.submit(caller.actor(), id, comment(body));
    }

    @POST
    @Path("{id}/withdraw")
    @Operation(summary = "Takes back a plan that you have submitted.")
    public JobView withdraw(@RestPath String id) {
        return approvals.withdraw(caller.actor(), id);
    }

    @POST
    @Path("{id}/approve")
    @Operation(summary = "Approves another's plan, for good. An unsafe one needs a comment.")
    public JobView approve(@RestPath String id, @Nullable Remark body) {
        return approvals.approve(caller.actor(), id, comment(body));
    }

    @POST
    @Path("{id}/return")
    @Operation(summary = "Returns a plan to its planner, with a comment.")
    public JobView sendBack(@RestPath String id, @Nullable Remark body) {
        return approvals.sendBack(caller.actor(), id, comment(body));
    }

    private static String comment(@Nullable Remark body) {
        return body == null ? "" : Objects.requireNonNullElse(body.comment(), "");
    }
}
