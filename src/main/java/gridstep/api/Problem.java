package gridstep.api;

import gridstep.grid.InputException;
import gridstep.storage.Ids;
import gridstep.storage.Refusal;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import org.jboss.logging.Logger;

/** A failure as the client sees it: a status, and JSON with a message. */
record Problem(int status, String message) {
    private static final Logger LOG = Logger.getLogger(Problem.class);

    static final Problem NO_ROUTE = new Problem(404, "There is no such route. /q/openapi lists them.");

    static Problem of(Throwable failure) {
        if (failure instanceof InputException) {
            return new Problem(422, String.valueOf(failure.getMessage()));
        }
        return Refusal.behind(failure)
                .map(refusal -> new Problem(status(refusal.reason()), String.valueOf(refusal.getMessage())))
                .orElseGet(() -> {
                    String reference = Ids.next();
                    LOG.errorf(failure, "A request failed, with the reference %s.", reference);
                    return new Problem(
                            500,
                            "Gridstep failed on this request. The server's log has the cause, under " + reference
                                    + ".");
                });
    }

    String json() {
        return JsonObject.of("message", message).encode();
    }

    /** Answers at once, and lets the rest of the request go by, so that a client which is still sending gets to read it. */
    void send(RoutingContext context) {
        HttpServerResponse response = context.response();
        if (!response.ended() && !response.closed()) {
            response.setStatusCode(status)
                    .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                    .end(json());
        }
        context.request().resume();
    }

    private static int status(Refusal.Reason reason) {
        return switch (reason) {
            case UNSIGNED -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case TOO_LARGE -> 413;
            case TOO_MANY -> 429;
            case UNAVAILABLE -> 503;
        };
    }
}
