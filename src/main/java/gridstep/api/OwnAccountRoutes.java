package gridstep.api;

import gridstep.account.TokenView;
import gridstep.account.Tokens;
import gridstep.account.UserView;
import gridstep.account.Users;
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

@Path("me")
@Tag(name = "Your account")
public class OwnAccountRoutes {
    private final Caller caller;
    private final Users users;
    private final Tokens tokens;

    public record PasswordChange(
            @Nullable String current, @Nullable String password) {}

    public record NewToken(@Nullable String name, @Nullable Integer days) {}

    OwnAccountRoutes(Caller caller, Users users, Tokens tokens) {
        this.caller = caller;
        this.users = users;
        this.tokens = tokens;
    }

    @GET
    @Operation(summary = "Gives your account.")
    public UserView me() {
        return users.me(caller.actor());
    }

    @PUT
    @Path("password")
    @Operation(summary = "Changes your password, and ends your other sessions.")
    public void changePassword(@Nullable PasswordChange body) {
        PasswordChange given = Given.body(body);
        users.changePassword(
                caller.actor(),
                Given.required("current", given.current()),
                Given.required("password", given.password()));
    }

    @GET
    @Path("tokens")
    @Operation(summary = "Lists your tokens.")
    public List<TokenView> tokens() {
        return tokens.list(caller.actor());
    }

    @POST
    @Path("tokens")
    @ResponseStatus(201)
    @Operation(summary = "Makes a token. Its secret is given only this once.")
    public TokenView createToken(@Nullable NewToken body) {
        NewToken given = Given.body(body);
        return tokens.create(caller.actor(), Given.required("name", given.name()), given.days());
    }

    @DELETE
    @Path("tokens/{id}")
    @Operation(summary = "Revokes a token.")
    public void revokeToken(@RestPath String id) {
        tokens.revoke(caller.actor(), id);
    }
}
