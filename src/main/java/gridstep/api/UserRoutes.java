package gridstep.api;

import gridstep.account.Enrolment;
import gridstep.account.Invitation;
import gridstep.account.Invitations;
import gridstep.account.Role;
import gridstep.account.UserView;
import gridstep.account.Users;
import gridstep.storage.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("users")
@Tag(name = "Administration")
public class UserRoutes {
    private final Caller caller;
    private final Users users;
    private final Invitations invitations;
    private final Enrolment enrolment;

    public record NewUser(
            @Nullable String name,
            @Nullable String displayName,
            @Nullable Role role,
            @Nullable String password) {}

    public record UserChanges(
            @Nullable String displayName,
            @Nullable Role role,
            @Nullable Boolean enabled) {}

    UserRoutes(Caller caller, Users users, Invitations invitations, Enrolment enrolment) {
        this.caller = caller;
        this.users = users;
        this.invitations = invitations;
        this.enrolment = enrolment;
    }

    @GET
    @Operation(summary = "Lists the users, by name.")
    public Page<UserView> list(@RestQuery @DefaultValue("") String search, @BeanParam PageQuery page) {
        return users.list(caller.actor(), search, page.paging());
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Creates a user. One with no password needs an invitation.")
    public UserView create(@Nullable NewUser body) {
        NewUser given = Given.body(body);
        return users.create(
                caller.actor(),
                Given.required("name", given.name()),
                Objects.requireNonNullElse(given.displayName(), ""),
                Given.required("role", given.role()),
                given.password());
    }

    @PATCH
    @Path("{id}")
    @Operation(summary = "Changes a user's display name or role, or disables the account.")
    public UserView update(@RestPath String id, @Nullable UserChanges body) {
        UserChanges given = Given.body(body);
        return users.update(caller.actor(), id, given.displayName(), given.role(), given.enabled());
    }

    @POST
    @Path("{id}/invitation")
    @ResponseStatus(201)
    @Operation(summary = "Makes a one-time link with which the user sets a password.")
    public Invitation invite(@RestPath String id) {
        return invitations.invite(caller.actor(), id);
    }

    @POST
    @Path("enrolment")
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(201)
    @Operation(summary = "Enrols a class. The body is a CSV file, and the answer has a link for each new user.")
    public List<Invitation> enrol(@RestQuery @DefaultValue("") String group, InputStream body) {
        return enrolment.enrol(caller.actor(), "The list", Given.file(body), group);
    }
}
