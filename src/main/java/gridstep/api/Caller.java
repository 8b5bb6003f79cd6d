package gridstep.api;

import gridstep.account.Actor;
import gridstep.storage.Refusal;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Who calls a route. No route is reached, and no body read, unless somebody does. */
@Singleton
public class Caller {
    private final RoutingContext context;

    Caller(RoutingContext context) {
        this.context = context;
    }

    public Actor actor() {
        return Authentication.actor(context).orElseThrow(() -> Refusal.unsigned(Authentication.UNSIGNED.message()));
    }

    @ServerRequestFilter
    void requireActor() {
        actor();
    }
}
