package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.account.Role;
import gridstep.storage.Sha256;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Store.class)
class AccountsIT {
    private final SharedServer server;
    private final Client anonymous;

    AccountsIT(Store store) {
        server = SharedServer.on(store);
        anonymous = server.anonymous();
    }

    @Test
    void signingInLeadsOnlyToThisServer() {
        String name = server.user(Role.VIEWER).name();

        Reply reply = anonymous.signIn(name.toUpperCase(Locale.ROOT), Client.PASSWORD, "/jobs/a?batch=2");

        assertThat(reply.expect(303).header("Location")).isEqualTo("/jobs/a?batch=2");
        assertThat(reply.header("Set-Cookie")).containsIgnoringCase("HttpOnly").contains("SameSite=Lax");
        assertThat(anonymous.with("Cookie", reply.cookie("gridstep-session")).name())
                .isEqualTo(name);
        for (String elsewhere :
                List.of("//other.invalid", "/\\other.invalid", "https://other.invalid", "/\t/other.invalid")) {
            assertThat(anonymous.signIn(name, Client.PASSWORD, elsewhere).header("Location"))
                    .isEqualTo("/");
        }
    }

    @Test
    void guessingIsThrottledForThatNameAlone() {
        String name = server.user(Role.VIEWER).name();
        for (int guess = 0; guess < 5; guess++) {
            assertThat(anonymous.signIn(name, "guess " + guess, "/").header("Location"))
                    .startsWith("/login?error=wrong");
        }

        assertThat(anonymous.signIn(name, Client.PASSWORD, "/").header("Location"))
                .startsWith("/login?error=throttled");
        anonymous
                .basic(name, Client.PASSWORD)
                .with("X-Forwarded-For", "192.0.2.1")
                .get("/api/me")
                .refused(429, "minutes");
        assertThat(server.admin()
                        .get("/api/audit?search=session.refuse+" + name)
                        .items("user"))
                .filteredOn(name::equals)
                .hasSize(5);
    }

    @Test
    void secretsAreStoredHashedAndTokensCanBeRevoked() {
        Client user = server.user(Role.PLANNER);
        JsonNode token = user.post("/api/me/tokens", Map.of("name", "script")).json();
        String secret = token.get("secret").asText();
        Client script = anonymous.with("Authorization", "Bearer " + secret);

        assertThat(script.name()).isEqualTo(user.name());
        assertThat(user.get("/api/me/tokens").text())
                .contains("script", "lastUsedAt")
                .doesNotContain(secret);
        assertThat(server.installation().sql("select secret_hash from credential"))
                .contains(Sha256.of(secret))
                .doesNotContain(secret);
        assertThat(server.installation()
                        .sql("select password_hash from account where id = ?", user.id())
                        .get(0))
                .startsWith("$2a$");

        user.delete("/api/me/tokens/" + token.get("id").asText()).expect(204);
        script.get("/api/me").refused(401, "revoked");
    }

    @Test
    void aNewPasswordEndsTheOtherSessions() {
        Client user = server.user(Role.VIEWER);
        String name = user.name();
        Client here = anonymous.session(name, Client.PASSWORD);
        Client there = anonymous.session(name, Client.PASSWORD);
        String longPassword = "пароль".repeat(20);

        here.send("PUT", "/api/me/password", Map.of("current", "wrong", "password", longPassword))
                .refused(422, "current");
        here.send("PUT", "/api/me/password", Map.of("current", Client.PASSWORD, "password", longPassword))
                .expect(204);

        here.get("/api/me").expect(200);
        there.get("/api/me").refused(401);
        user.get("/api/me").refused(401);
        anonymous.basic(name, longPassword + "x").get("/api/me").refused(401);
        anonymous.basic(name, longPassword).get("/api/me").expect(200);
    }

    @Test
    void aDisabledAccountIsOutAtOnce() {
        Client user = server.user(Role.PLANNER);
        Client browser = anonymous.session(user.name(), Client.PASSWORD);

        server.admin()
                .send("PATCH", "/api/users/" + user.id(), Map.of("enabled", false))
                .expect(200);

        user.get("/api/me").refused(401);
        browser.get("/api/me").refused(401);
    }

    @Test
    void aClassIsEnrolledWholeOrNotAtAll() {
        Client admin = server.admin();
        String list = "Name;Display name;Role\nstudent-a;Student A;\nstudent-b;\"B; the second\";%s\n";

        admin.post("/api/users/enrolment?group=Lab", Cases.bytes(list.formatted("boss")))
                .refused(422, "line 3", "boss");
        assertThat(admin.get("/api/users?search=student-").items("name")).isEmpty();

        JsonNode links = admin.post("/api/users/enrolment?group=Lab", Cases.bytes(list.formatted("viewer")))
                .json();
        assertThat(links.findValuesAsText("link"))
                .hasSize(2)
                .allMatch(link -> link.startsWith(admin.origin() + "/setup?token="));
        Reply students = admin.get("/api/users?search=student-");
        assertThat(students.items("role")).containsExactly("planner", "viewer");
        assertThat(students.items("displayName")).containsExactly("Student A", "B; the second");
        assertThat(students.json().at("/items/1/groups/0").asText()).isEqualTo("Lab");
        anonymous.basic("student-a", "").get("/api/me").refused(401);
    }

    @Test
    void badInputNamesItsField() {
        Client admin = server.admin();
        admin.post("/api/users", Map.of("name", "a b", "role", "viewer")).refused(422, "name");
        admin.post("/api/users", Map.of("name", "ADMIN", "role", "viewer")).refused(409, "already");
        admin.post("/api/users", Map.of("name", "x", "role", "boss")).refused(422, "role");
        admin.post("/api/users", Map.of("name", "x", "rolle", "viewer")).refused(422, "rolle");
        admin.post("/api/users", Map.of("name", "x", "role", "viewer", "password", "short"))
                .refused(422, "password");
        admin.with("Content-Type", "application/json")
                .post("/api/users", Cases.bytes("{"))
                .refused(422, "JSON");
        admin.post("/api/users", Cases.bytes("name=x")).refused(415, "JSON");
        admin.post("/api/users", null).refused(422, "JSON");
        admin.send("PUT", "/api/groups/a/members", Map.of("userIds", Arrays.asList("admin", null)))
                .refused(422, "userIds");
        admin.get("/api/users?limit=0").refused(422, "limit");
        admin.get("/api/jobs?state=lost").refused(422, "state", "queued");
        admin.get("/api/jobs/%00").refused(404);
        admin.get("/api/cases?search=%00&tag=%00").expect(200);
    }

    @Test
    void requestsFromOtherSitesAreRefused() {
        Client browser = anonymous.session(server.user(Role.PLANNER).name(), Client.PASSWORD);

        browser.with("Origin", "https://other.invalid")
                .post("/api/cases", Cases.SMALL)
                .refused(403, "another site");
        browser.with("Origin", "null").post("/api/cases", Cases.SMALL).refused(403);
        browser.with("Sec-Fetch-Site", "same-site")
                .post("/api/cases", Cases.SMALL)
                .refused(403);
        anonymous
                .with("Sec-Fetch-Site", "cross-site")
                .signIn("admin", Installation.ADMIN_PASSWORD, "/")
                .refused(403);
        assertThat(browser.get("/api/cases?mine=true").items("id")).isEmpty();

        browser.with("Origin", browser.origin()).post("/api/cases", Cases.SMALL).expect(201);
        browser.with("Sec-Fetch-Site", "cross-site").get("/api/cases").expect(200);
    }

    @Test
    void pagesAndRoutesCarrySecurityHeaders() {
        for (String path : List.of("/login", "/api/me")) {
            Reply reply = anonymous.get(path);
            assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
            assertThat(reply.header("Content-Security-Policy")).contains("default-src", "frame-ancestors 'self'");
        }
    }

    @Test
    void healthIsOpenAndMetricsNeedAnAccount() {
        assertThat(anonymous.get("/q/health/ready").json().get("status").asText())
                .isEqualTo("UP");
        assertThat(server.user(Role.VIEWER).get("/q/metrics").expect(200).text())
                .contains("gridstep_jobs{state=\"queued\"", "http_server_requests");
    }

    @Test
    void theAuditLogTellsWhoDidWhat() {
        String name = server.user(Role.PLANNER).name();
        Client user = anonymous.session(name, Client.PASSWORD);
        String caseId = user.upload(Cases.SMALL);
        user.shareWithEveryone(caseId);
        user.delete("/api/jobs/" + user.run(Cases.flow(caseId))).expect(204);
        user.delete("/api/cases/" + caseId).expect(204);

        assertThat(server.admin().get("/api/audit?search=" + name).items("action"))
                .startsWith("case.delete", "job.delete", "job.run", "case.share", "case.upload", "session.start");
    }
}
