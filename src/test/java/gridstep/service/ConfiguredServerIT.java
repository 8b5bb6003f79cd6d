package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jwt.JWTClaimsSet;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** A server behind a proxy that ends TLS, with single sign-on, short sessions, little memory and no administrator yet. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConfiguredServerIT {
    private static final String PUBLIC_URL = "https://gridstep.invalid";
    private static final Duration IDLE = Duration.ofSeconds(5);

    private final LocalProvider provider = new LocalProvider();
    private final Installation installation = new Installation(Store.H2)
            .with("ADMIN_PASSWORD", "")
            .with("PUBLIC_URL", PUBLIC_URL)
            .with("TRUSTED_PROXIES", "127.0.0.1")
            .with("SESSION_IDLE", IDLE)
            .with("SOLVER_MEMORY", "40M")
            .with("OIDC_ISSUER", provider.issuer())
            .with("OIDC_CLIENT_SECRET", LocalProvider.SECRET)
            .with("OIDC_ROLE", "planner");
    private final Program server = installation.serve();
    private final Client browser = installation.anonymous();

    ConfiguredServerIT() throws IOException {}

    @AfterAll
    void stop() {
        server.close();
        provider.close();
    }

    @Test
    void aFirstStartPrintsALinkAndHasNoDefaultPassword() {
        assertThat(server.output()).containsPattern(PUBLIC_URL + "/setup\\?token=[0-9a-f]{64}");
        for (String password : List.of("", "admin")) {
            browser.basic("admin", password).get("/api/me").refused(401);
        }
    }

    @Test
    void singleSignOnMakesAnAccountOnceAndNeverTakesOneOver() throws JOSEException {
        Reply first = signOn(provider.key(), claims -> claims.subject("1").claim("preferred_username", "admin"));

        assertThat(first.header("Location")).isEqualTo("/jobs/a.b");
        JsonNode account = sessionOf(first).get("/api/me").json();
        assertThat(account.get("name").asText()).isEqualTo("admin-2");
        assertThat(account.get("role").asText()).isEqualTo("planner");
        assertThat(signedOn("1").id()).isEqualTo(account.get("id").asText());
    }

    @Test
    void anIdTokenThatIsNotRightIsRefused() throws JOSEException {
        List<Reply> replies = List.of(
                signOn(LocalProvider.newKey(), claims -> claims.subject("2")),
                signOn(provider.key(), claims -> claims.subject("2").audience("another client")),
                signOn(provider.key(), claims -> claims.subject("2").claim("nonce", "another visit")),
                signOn(provider.key(), claims -> claims.subject("2").expirationTime(Date.from(Instant.EPOCH))),
                browser.get("/auth/sso/callback?code=a&state=b"));

        assertThat(replies).allSatisfy(reply -> {
            assertThat(reply.header("Location")).startsWith("/login?error=sso");
            assertThat(reply.cookie("gridstep-session")).isEmpty();
        });
    }

    @Test
    void theNamesComeFromUserInfo() throws JOSEException {
        provider.know("ada", Map.of("sub", "ada", "preferred_username", "ada", "name", "Ada Byron"));
        provider.know(
                "eve",
                Map.of(
                        "sub",
                        "eve",
                        "preferred_username",
                        "no valid name",
                        "email",
                        "eve@example.org",
                        "given_name",
                        "Eve",
                        "family_name",
                        "Curie"));

        assertThat(names("ada")).containsExactly("ada", "Ada Byron");
        assertThat(names("eve")).containsExactly("eve@example.org", "Eve Curie");
    }

    @Test
    void userInfoAboutSomeoneElseIsNotUsed() throws JOSEException {
        provider.know("6", Map.of("sub", "7", "preferred_username", "other", "name", "Other"));

        assertThat(names("6")).allMatch(name -> name.matches("user(-\\d+)?"));
        assertThat(server.output()).contains("about the ID token's subject");
    }

    @Test
    void anAccountThatWasMadeWithoutANameKeepsItAndGainsADisplayName() throws JOSEException {
        String name = names("8").get(0);
        assertThat(name).matches("user(-\\d+)?");
        assertThat(server.output()).contains("without UserInfo: the endpoint refused (status 401");

        provider.know("8", Map.of("sub", "8", "preferred_username", "mary", "name", "Mary Somerville"));
        assertThat(names("8")).containsExactly(name, "Mary Somerville");
        provider.know("8", Map.of("sub", "8", "name", "Someone Else"));
        assertThat(names("8")).containsExactly(name, "Mary Somerville");
    }

    @Test
    void theProvidersReasonForARefusalIsLogged() {
        for (String answer : List.of("code=unknown", "error=access_denied&error_description=Not+assigned")) {
            Reply away = browser.get("/auth/sso");
            String state = away.header("Location").replaceFirst(".*[?&](state=[^&]+).*", "$1");
            Reply back = browser.with("Cookie", away.cookie("gridstep-sso"))
                    .get("/auth/sso/callback?" + answer + "&" + state);
            assertThat(back.header("Location")).startsWith("/login?error=sso");
        }

        assertThat(server.output())
                .contains(
                        "the token endpoint refused (status 400, invalid_grant, The code is unknown)",
                        "the provider refused (access_denied, Not assigned)");
    }

    @Test
    void theDatabasesFileShrinksWhileTheServerRuns() {
        File file = installation.data().resolve("gridstep.mv.db").toFile();
        installation.sql("create table filler as select repeat('x', 2000) as text from system_range(1, 3000)");
        assertThat(file.length()).isGreaterThan(5_000_000);

        installation.sql("drop table filler");
        // As if the 45 s for which H2 spares a chunk had passed.
        installation.sql("set retention_time 0");

        await().atMost(Program.PATIENCE).until(() -> file.length() < 2_000_000);
    }

    @Test
    void anIdleSessionExpires() throws JOSEException {
        Client session = signedOn("3");
        session.get("/api/me").expect(200);

        await().pollDelay(IDLE)
                .atMost(IDLE.multipliedBy(2))
                .until(() -> session.get("/api/me").status() == 401);
    }

    @Test
    void theProxysTlsAndAddressAreHonoured() throws JOSEException {
        Reply reply = signOn(provider.key(), claims -> claims.subject("4"));
        for (Reply secured : List.of(reply, browser.get("/login"))) {
            assertThat(secured.header("Set-Cookie").lines())
                    .isNotEmpty()
                    .allMatch(cookie -> cookie.toLowerCase(Locale.ROOT).contains("; secure"));
            assertThat(secured.header("Set-Cookie")).containsIgnoringCase("; HttpOnly");
            assertThat(secured.header("Strict-Transport-Security")).startsWith("max-age=");
        }
        sessionOf(reply)
                .with("Origin", PUBLIC_URL)
                .post("/api/cases", Cases.SMALL)
                .expect(201);

        browser.with("X-Forwarded-For", "192.0.2.1, 192.0.2.2").signIn("nobody", "a guess", "/");
        assertThat(installation.sql("select detail from audit_entry where action = 'session.refuse'"))
                .contains("from 192.0.2.2");
    }

    @Test
    void aSolverThatOutgrowsItsMemoryFailsItsJob() throws JOSEException {
        Client planner = browser.with(
                "Authorization",
                "Bearer "
                        + signedOn("5")
                                .post("/api/me/tokens", Map.of("name", "test"))
                                .json()
                                .get("secret")
                                .asText());

        JsonNode queued = planner.post("/api/jobs", Cases.lasting(planner.upload(Cases.HARD), 60))
                .expect(202)
                .json();
        JsonNode job = planner.ended(queued.get("id").asText());

        assertThat(queued.get("notice").asText()).contains("likely to need", "GRIDSTEP_SOLVER_MEMORY");
        assertThat(job.get("state").asText()).isEqualTo("failed");
        assertThat(job.get("message").asText()).contains("40 MB", "GRIDSTEP_SOLVER_MEMORY");
    }

    private List<String> names(String subject) throws JOSEException {
        JsonNode account = signedOn(subject).get("/api/me").json();
        return List.of(account.get("name").asText(), account.get("displayName").asText());
    }

    private Client signedOn(String subject) throws JOSEException {
        return sessionOf(signOn(provider.key(), claims -> claims.subject(subject)));
    }

    private Client sessionOf(Reply reply) {
        return browser.with("Cookie", reply.cookie("gridstep-session"));
    }

    private Reply signOn(RSAKey signer, UnaryOperator<JWTClaimsSet.Builder> person) throws JOSEException {
        Reply away = browser.get("/auth/sso?next=/jobs/a.b").expect(303);
        assertThat(away.header("Location"))
                .startsWith(provider.issuer())
                .contains(Client.encoded(PUBLIC_URL + "/auth/sso/callback"));
        String answer = provider.authorize(URI.create(away.header("Location")), signer, person);
        return browser.with("Cookie", away.cookie("gridstep-sso")).get("/auth/sso/callback?" + answer);
    }
}
