package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.account.Role;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every route, for every role, on things that the caller owns, is shown, or is not shown. */
@ParameterizedClass
@EnumSource(Store.class)
class RouteAccessIT {
    enum Relation {
        OWNER,
        SAME_GROUP,
        EVERYONE,
        OTHER_GROUP,
        PRIVATE
    }

    private final SharedServer server;

    RouteAccessIT(Store store) {
        server = SharedServer.on(store);
    }

    @Test
    void everyRouteHasARule() {
        JsonNode paths = server.anonymous().get("/q/openapi?format=json").json().get("paths");
        Stream<String> routes = paths.propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()));

        assertThat(routes)
                .containsExactlyInAnyOrderElementsOf(
                        RouteRule.ALL.stream().map(RouteRule::route).toList());
    }

    @Test
    void unsignedCallsGet401() {
        RouteRule.Subjects any = new RouteRule.Subjects("a", "b", "c", "d", "e", "f", "g");
        for (RouteRule rule : RouteRule.ALL) {
            rule.call(server.anonymous(), any).refused(401, "Sign in");
        }
        server.anonymous().get("/q/metrics").refused(401);
        server.anonymous()
                .with("Authorization", "Bearer nothing")
                .get("/api/me")
                .refused(401, "token");
        server.anonymous().with("Authorization", "Basic %%%").get("/api/me").refused(401);
    }

    @Test
    void unknownRoutesGet404() {
        for (String path : List.of("/api", "/api/nothing", "/api/jobs/a/b.csv", "/q/nothing")) {
            server.anonymous().get(path).refused(404, "no such route");
            server.admin().post(path, Cases.SMALL).refused(404, "no such route");
        }
    }

    @ParameterizedTest
    @EnumSource(Role.class)
    void eachRuleHolds(Role role) {
        Client caller = server.user(role);
        Client other = server.user(Role.APPROVER);
        SoftAssertions all = new SoftAssertions();
        for (Relation relation : Relation.values()) {
            boolean owns = relation == Relation.OWNER;
            boolean sees = relation != Relation.OTHER_GROUP && relation != Relation.PRIVATE;
            Client owner = owns ? caller : other;
            Consumer<String> share = sharing(relation, caller, other);
            setRole(caller, Role.PLANNER);
            RouteRule.Subjects subjects = subjects(owner, share);
            setRole(caller, role);

            all.assertThat(caller.get("/api/cases").items("id").contains(subjects.caseId()))
                    .isEqualTo(sees);
            all.assertThat(caller.get("/api/jobs?scope=shared").items("id").contains(subjects.jobId()))
                    .isEqualTo(sees && !owns);
            for (RouteRule rule : RouteRule.ALL) {
                Reply reply = rule.call(caller, subjects);
                all.assertThat(reply.status())
                        .as("%s as %s, %s: %.200s", rule.route(), role, relation, reply.text())
                        .isEqualTo(rule.expected(role, sees, owns));
                if (reply.status() == 202) {
                    // What waits counts toward the caller's limits.
                    String kind = rule.route().contains("/studies") ? "/api/studies/" : "/api/jobs/";
                    caller.post(kind + reply.id() + "/cancel", null).expect(200);
                }
                if (rule.route().endsWith("/sharing") && reply.status() == 200) {
                    share.accept(subjects.caseId());
                }
            }
        }
        all.assertAll();
    }

    private Consumer<String> sharing(Relation relation, Client caller, Client other) {
        Client admin = server.admin();
        return switch (relation) {
            case OWNER -> id -> caller.shareWithGroup(id, admin.newGroup(caller, other));
            case SAME_GROUP -> id -> other.shareWithGroup(id, admin.newGroup(caller, other));
            case EVERYONE -> other::shareWithEveryone;
            case OTHER_GROUP -> id -> other.shareWithGroup(id, admin.newGroup(other));
            case PRIVATE -> id -> {};
        };
    }

    private RouteRule.Subjects subjects(Client owner, Consumer<String> share) {
        String caseId = owner.upload(Cases.SMALL);
        share.accept(caseId);
        String jobId = owner.run(Cases.safePlan(caseId));
        owner.send("PATCH", "/api/jobs/" + jobId, Map.of("shared", true)).expect(200);
        return new RouteRule.Subjects(
                caseId,
                owner.post("/api/cases/" + caseId + "/series", Cases.bytes("scale\n1"))
                        .id(),
                jobId,
                owner.post("/api/me/tokens", Map.of("name", "script")).id(),
                owner.id(),
                server.admin().newGroup(),
                owner.post("/api/studies", Cases.study(caseId)).id());
    }

    private void setRole(Client user, Role role) {
        server.admin()
                .send("PATCH", "/api/users/" + user.id(), Map.of("role", role.toString()))
                .expect(200);
    }
}
