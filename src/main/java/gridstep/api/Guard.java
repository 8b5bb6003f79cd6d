package gridstep.api;

import gridstep.library.Uploads;
import gridstep.storage.Address;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.core.MediaType;
import java.util.Locale;
import java.util.Set;

/** What every request passes first: it sets the security headers, and refuses cross-site and oversized requests. */
@ApplicationScoped
class Guard {
    static final int PRIORITY = 1000;

    /** Vaadin's client needs inline and evaluated scripts. Nothing comes from, or goes to, another host. */
    private static final String PAGE_POLICY = "default-src 'self'; script-src 'self' 'unsafe-inline' 'unsafe-eval';"
            + " style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:;"
            + " object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'self'";

    /** What the routes serve holds users' text, so it runs no script at all. */
    private static final String API_POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");

    private final Address address;
    private final Uploads uploads;

    Guard(Address address, Uploads uploads) {
        this.address = address;
        this.uploads = uploads;
    }

    void register(@Observes Filters filters) {
        filters.register(this::guard, PRIORITY);
    }

    private void guard(RoutingContext context) {
        context.addHeadersEndHandler(nothing -> addHeaders(context));
        HttpServerRequest request = context.request();
        String length = request.getHeader("Content-Length");
        boolean acts = !READING.contains(request.method().name()) || request.getHeader("Sec-WebSocket-Key") != null;
        if (acts && isCrossSite(request)) {
            new Problem(403, "This request comes from another site. Behind a proxy, set GRIDSTEP_PUBLIC_URL.")
                    .send(context);
        } else if (length != null && Long.parseLong(length) > uploads.maxBytes()) {
            Problem.of(uploads.tooLarge()).send(context);
        } else {
            if (acts && request.getHeader("Content-Type") == null) {
                // So that a route whose JSON body is optional can be called with none.
                request.headers().set("Content-Type", MediaType.APPLICATION_JSON);
            }
            context.next();
        }
    }

    /** A browser tells where a request comes from, and no page can make it lie. Other clients send neither header. */
    private boolean isCrossSite(HttpServerRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.getHeader("Origin");
        return origin != null
                && !origin.equals(address.origin())
                && !origin.replaceFirst("^https?://", "").equals(String.valueOf(request.getHeader("Host")));
    }

    private void addHeaders(RoutingContext context) {
        MultiMap headers = context.response().headers();
        boolean api =
                context.request().path() != null && context.request().path().startsWith("/api/");
        headers.set("Content-Security-Policy", api ? API_POLICY : PAGE_POLICY)
                .set("X-Content-Type-Options", "nosniff")
                .set("X-Frame-Options", "SAMEORIGIN")
                .set("Referrer-Policy", "same-origin");
        if (api) {
            headers.set("Cache-Control", "no-store");
        }
        if (address.usesTls()) {
            headers.set("Strict-Transport-Security", "max-age=31536000");
        }
        headers.set(
                "Set-Cookie",
                headers.getAll("Set-Cookie").stream().map(this::hardened).toList());
        if (context.response().getStatusCode() == 401) {
            // A browser would answer a Basic challenge with a dialog of its own.
            boolean browser = context.request().getHeader("Sec-Fetch-Site") != null;
            headers.set("WWW-Authenticate", (browser ? "Bearer" : "Basic") + " realm=\"Gridstep\"");
        }
    }

    /** The servlet container sets a session cookie of its own, with no flags, and cannot know of the proxy. */
    private String hardened(String cookie) {
        String flags = cookie.toLowerCase(Locale.ROOT);
        return cookie
                + (flags.startsWith("jsessionid=") && !flags.contains("; httponly") ? "; HttpOnly" : "")
                + (address.usesTls() && !flags.contains("; secure") ? "; Secure" : "");
    }
}
