package gridstep.api;

import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.account.SignIn;
import gridstep.storage.Refusal;
import gridstep.storage.Settings;
import gridstep.storage.Texts;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds out who sends a request, from its Authorization header or its session cookie. A filter does the work, which needs
 * the database; as Quarkus's mechanism, it then makes the {@link Actor} the principal that the pages see.
 */
@ApplicationScoped
class Authentication implements HttpAuthenticationMechanism {
    static final String SESSION_COOKIE = "gridstep-session";
    static final Problem UNSIGNED =
            new Problem(401, "Sign in: send a bearer token, or your name and password by Basic authentication.");

    private static final String ACTOR = Actor.class.getName();

    /** These are the same for everyone, and so need no visit to the database. */
    private static final Pattern OPEN =
            Pattern.compile("/(VAADIN/(build|static)|webjars|frontend|icons|auth|q/health|q/openapi)(/.*)?");

    /** The query of Vaadin's own requests. They include heartbeats and polls, so the pages renew the session instead. */
    private static final Pattern VAADIN_QUERY = Pattern.compile("(^|&)v-r=");

    private final SignIn signIn;
    private final Settings settings;

    Authentication(SignIn signIn, Settings settings) {
        this.signIn = signIn;
        this.settings = settings;
    }

    static Optional<Actor> actor(RoutingContext context) {
        return Optional.ofNullable(context.get(ACTOR));
    }

    void register(@Observes Filters filters) {
        filters.register(this::identify, Guard.PRIORITY - 1);
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager providers) {
        return Uni.createFrom()
                .optional(actor(context)
                        .map(actor -> QuarkusSecurityIdentity.builder()
                                .setPrincipal(actor)
                                .addRoles(Arrays.stream(Role.values())
                                        .filter(actor::has)
                                        .map(Role::toString)
                                        .collect(Collectors.toSet()))
                                .build()));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().item(new ChallengeData(UNSIGNED.status()));
    }

    /** Where a request comes from. Each trusted proxy adds the address that it heard from to the end of the header. */
    String clientAddress(RoutingContext context) {
        Set<String> proxies = settings.trustedProxies().orElse(Set.of());
        Deque<String> hops = new ArrayDeque<>();
        context.request()
                .headers()
                .getAll("X-Forwarded-For")
                .forEach(header -> hops.addAll(List.of(header.split(",", -1))));
        String address = context.request().remoteAddress().hostAddress();
        while (proxies.contains(address) && !hops.isEmpty()) {
            address = Texts.shortened(hops.removeLast().strip(), Texts.NAME_LENGTH);
        }
        return address;
    }

    private void identify(RoutingContext context) {
        String header = context.request().getHeader("Authorization");
        Cookie cookie = context.request().getCookie(SESSION_COOKIE);
        if ((header == null && cookie == null)
                || OPEN.matcher(context.normalizedPath()).matches()) {
            proceed(context, Optional.empty());
            return;
        }
        context.vertx()
                .executeBlocking(
                        () -> header == null ? fromCookie(cookie, context) : Optional.of(fromHeader(header, context)),
                        false)
                .onSuccess(actor -> proceed(context, actor))
                .onFailure(failure -> Problem.of(failure).send(context));
    }

    private static void proceed(RoutingContext context, Optional<Actor> actor) {
        actor.ifPresent(found -> context.put(ACTOR, found));
        if (actor.isEmpty() && context.normalizedPath().startsWith("/q/metrics")) {
            UNSIGNED.send(context);
        } else {
            context.next();
        }
    }

    private Optional<Actor> fromCookie(Cookie cookie, RoutingContext context) {
        return VAADIN_QUERY.matcher(String.valueOf(context.request().query())).find()
                ? signIn.withSessionUnrenewed(cookie.getValue())
                : signIn.withSession(cookie.getValue());
    }

    private Actor fromHeader(String header, RoutingContext context) {
        String[] words = header.strip().split(" +", 2);
        if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
            return signIn.withToken(words[1])
                    .orElseThrow(() -> Refusal.unsigned("This token is unknown, revoked or too old."));
        }
        String[] pair = words.length == 2 && words[0].equalsIgnoreCase("Basic")
                ? decoded(words[1]).split(":", 2)
                : new String[0];
        if (pair.length != 2) {
            throw Refusal.unsigned(UNSIGNED.message());
        }
        return signIn.withPassword(pair[0], pair[1], clientAddress(context));
    }

    private static String decoded(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }
}
