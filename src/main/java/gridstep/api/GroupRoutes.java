package gridstep.api;

import gridstep.account.GroupView;
import gridstep.account.Groups;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("groups")
@Tag(name = "Administration")
public class GroupRoutes {
    private final Caller caller;
    private final Groups groups;

    public record NewGroup(@Nullable String name) {}

    public record Members(@Nullable List<String> userIds) {}

    GroupRoutes(Caller caller, Groups groups) {
        this.caller = caller;
        this.groups = groups;
    }

    @GET
    @Operation(summary = "Lists your groups; for an administrator, all.")
    public List<GroupView> list() {
        return groups.list(caller.actor());
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Creates a group.")
    public GroupView create(@Nullable NewGroup body) {
        return groups.create(
                caller.actor(), Given.required("name", Given.body(body).name()));
    }

    @PUT
    @Path("{id}/members")
    @Operation(summary = "Sets who is in a group.")
    public GroupView setMembers(@RestPath String id, @Nullable Members body) {
        return groups.setMembers(
                caller.actor(), id, Given.required("userIds", Given.body(body).userIds()));
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Deletes a group. The cases that were shared with it become private.")
    public void delete(@RestPath String id) {
        groups.delete(caller.actor(), id);
    }
}
