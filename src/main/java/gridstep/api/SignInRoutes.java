package gridstep.api;

import gridstep.account.Actor;
import gridstep.account.SignIn;
import gridstep.storage.Address;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/** Where the sign-in page sends the browser. Each route ends in a session cookie, or back on that page with a cause. */
@ApplicationScoped
class SignInRoutes {
    private static final Logger LOG = Logger.getLogger(SignInRoutes.class);
    private static final String SSO_COOKIE = "gridstep-sso";
    private static final int FORM_BYTES = 8192;

    /** A path on this server. Browsers read "//host" and "/\host" as another's. */
    private static final Pattern LOCAL_PATH = Pattern.compile("/(?![/\\\\])[!-~]{0,1000}");

    private final SignIn signIn;
    private final Authentication authentication;
    private final SingleSignOn sso;
    private final Address address;

    SignInRoutes(SignIn signIn, Authentication authentication, SingleSignOn sso, Address address) {
        this.signIn = signIn;
        this.authentication = authentication;
        this.sso = sso;
        this.address = address;
    }

    void register(@Observes Router router) {
        router.post("/auth/password")
                .handler(BodyHandler.create(false).setBodyLimit(FORM_BYTES))
                .blockingHandler(this::password, false);
        if (signIn.offersSingleSignOn()) {
            router.get("/auth/sso").blockingHandler(this::toProvider, false);
            router.get(SingleSignOn.CALLBACK).blockingHandler(this::fromProvider, false);
        }
    }

    private void password(RoutingContext context) {
        String next = next(context);
        try {
            String name = Objects.requireNonNullElse(context.request().getFormAttribute("username"), "");
            String password = Objects.requireNonNullElse(context.request().getFormAttribute("password"), "");
            enter(context, signIn.withPassword(name, password, authentication.clientAddress(context)), next);
        } catch (RuntimeException failure) {
            turnBack(
                    context,
                    switch (Problem.of(failure).status()) {
                        case 401 -> "wrong";
                        case 429 -> "throttled";
                        default -> "unavailable";
                    },
                    next);
        }
    }

    private void toProvider(RoutingContext context) {
        SingleSignOn.Visit visit = SingleSignOn.Visit.to(next(context));
        try {
            URI provider = sso.begin(visit);
            context.response()
                    .addCookie(cookie(SSO_COOKIE, visit.encoded())
                            .setMaxAge(Duration.ofMinutes(15).toSeconds()));
            redirect(context, provider.toString());
        } catch (SingleSignOn.Failure failure) {
            ssoFailed(context, failure, visit.next());
        }
    }

    private void fromProvider(RoutingContext context) {
        Cookie cookie = context.request().getCookie(SSO_COOKIE);
        String encoded = cookie == null ? "" : cookie.getValue();
        context.response().addCookie(cookie(SSO_COOKIE, "").setMaxAge(0));
        try {
            SingleSignOn.Visit visit = SingleSignOn.Visit.decode(encoded);
            enter(context, sso.finish(visit, String.valueOf(context.request().query())), local(visit.next()));
        } catch (SingleSignOn.Failure | RuntimeException failure) {
            ssoFailed(context, failure, "/");
        }
    }

    private void enter(RoutingContext context, Actor actor, String next) {
        context.response()
                .addCookie(cookie(
                        Authentication.SESSION_COOKIE,
                        signIn.startSession(actor, authentication.clientAddress(context))));
        redirect(context, next);
    }

    private Cookie cookie(String name, String value) {
        return Cookie.cookie(name, value)
                .setPath("/")
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.LAX)
                .setSecure(address.usesTls());
    }

    private static void ssoFailed(RoutingContext context, Exception failure, String next) {
        LOG.warnf("A single sign-on failed: %s", failure.getMessage());
        turnBack(context, "sso", next);
    }

    private static void turnBack(RoutingContext context, String cause, String next) {
        redirect(context, "/login?error=" + cause + "&next=" + URLEncoder.encode(next, StandardCharsets.UTF_8));
    }

    private static void redirect(RoutingContext context, String location) {
        context.response()
                .setStatusCode(303)
                .putHeader("Location", location)
                .putHeader("Cache-Control", "no-store")
                .end();
    }

    private static String next(RoutingContext context) {
        return local(context.request().getParam("next", "/"));
    }

    private static String local(String path) {
        return LOCAL_PATH.matcher(path).matches() ? path : "/";
    }
}
