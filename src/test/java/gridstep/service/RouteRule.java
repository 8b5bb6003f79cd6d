package gridstep.service;

import gridstep.account.Role;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Who may call a route, and a call that succeeds for them.
 *
 * @param route the method and the path, as OpenAPI has them
 * @param status what a caller who is allowed gets
 */
record RouteRule(String route, Role role, Need need, int status, Function<Subjects, @Nullable Object> body) {

    /** What the caller must be to the case or job that the call is about. */
    enum Need {
        NOTHING,
        TO_SEE,
        TO_OWN_OR_ADMINISTER,
        TO_OWN,
        NOT_TO_OWN,
        /** It is nobody else's to see. */
        TO_HOLD
    }

    /** The ids of the things that calls are about. */
    record Subjects(
            String caseId,
            String seriesId,
            String jobId,
            String tokenId,
            String userId,
            String groupId,
            String studyId) {}

    private static final Map<String, Object> COMMENT = Map.of("comment", "Seen.");

    /** In an order in which each call can succeed. Approving a draft conflicts, which only an allowed caller learns. */
    static final List<RouteRule> ALL = List.of(
            rule("GET /api/me", Role.VIEWER, Need.NOTHING, 200),
            rule("PUT /api/me/password", Role.VIEWER, Need.NOTHING, 422)
                    .with(Map.of("current", Client.PASSWORD, "password", "short")),
            rule("GET /api/me/tokens", Role.VIEWER, Need.NOTHING, 200),
            rule("POST /api/me/tokens", Role.VIEWER, Need.NOTHING, 201).with(Map.of("name", "script")),
            rule("DELETE /api/me/tokens/{id}", Role.VIEWER, Need.TO_HOLD, 204),
            rule("GET /api/users", Role.ADMINISTRATOR, Need.NOTHING, 200),
            rule("POST /api/users", Role.ADMINISTRATOR, Need.NOTHING, 201)
                    .from(of -> Map.of("name", of.jobId(), "role", "viewer")),
            rule("PATCH /api/users/{id}", Role.ADMINISTRATOR, Need.NOTHING, 200).with(Map.of("displayName", "Renamed")),
            rule("POST /api/users/{id}/invitation", Role.ADMINISTRATOR, Need.NOTHING, 201),
            rule("POST /api/users/enrolment", Role.ADMINISTRATOR, Need.NOTHING, 201)
                    .with(Cases.bytes("name\nenrolled")),
            rule("GET /api/groups", Role.VIEWER, Need.NOTHING, 200),
            rule("POST /api/groups", Role.ADMINISTRATOR, Need.NOTHING, 201).from(of -> Map.of("name", of.jobId())),
            rule("PUT /api/groups/{id}/members", Role.ADMINISTRATOR, Need.NOTHING, 200)
                    .with(Map.of("userIds", List.of())),
            rule("DELETE /api/groups/{id}", Role.ADMINISTRATOR, Need.NOTHING, 204),
            rule("GET /api/audit", Role.ADMINISTRATOR, Need.NOTHING, 200),
            rule("GET /api/catalogue", Role.VIEWER, Need.NOTHING, 200),
            rule("POST /api/catalogue/{name}/install", Role.ADMINISTRATOR, Need.NOTHING, 503),
            rule("GET /api/cases", Role.VIEWER, Need.NOTHING, 200),
            rule("POST /api/cases", Role.PLANNER, Need.NOTHING, 201).with(Cases.SMALL),
            rule("GET /api/cases/{id}", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/cases/{id}/file", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/cases/{id}/files/{fileId}", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/cases/{id}/health", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/cases/{id}/layout", Role.VIEWER, Need.TO_SEE, 200),
            rule("PUT /api/cases/{id}/layout", Role.VIEWER, Need.TO_SEE, 204).with(Map.of()),
            rule("GET /api/studies", Role.VIEWER, Need.NOTHING, 200),
            rule("POST /api/studies", Role.PLANNER, Need.TO_SEE, 202).from(of -> Cases.study(of.caseId())),
            rule("GET /api/studies/{id}", Role.VIEWER, Need.TO_HOLD, 200),
            rule("GET /api/studies/{id}/scenarios.csv", Role.VIEWER, Need.TO_HOLD, 200),
            rule("GET /api/studies/{id}/report.html", Role.VIEWER, Need.TO_HOLD, 200),
            rule("POST /api/studies/{id}/resume", Role.PLANNER, Need.TO_HOLD, 200),
            rule("POST /api/studies/{id}/cancel", Role.PLANNER, Need.TO_HOLD, 200),
            rule("POST /api/studies/{id}/again", Role.PLANNER, Need.TO_HOLD, 202),
            rule("DELETE /api/studies/{id}", Role.PLANNER, Need.TO_HOLD, 204),
            rule("PATCH /api/cases/{id}", Role.PLANNER, Need.TO_OWN_OR_ADMINISTER, 200)
                    .with(Map.of("name", "Renamed")),
            rule("POST /api/cases/{id}/versions", Role.PLANNER, Need.TO_OWN_OR_ADMINISTER, 201)
                    .with(Cases.SMALL),
            rule("POST /api/cases/{id}/series", Role.PLANNER, Need.TO_OWN_OR_ADMINISTER, 201)
                    .with(Cases.bytes("scale\n1")),
            // Whoever may give costs learns that the MATPOWER case takes none.
            rule("POST /api/cases/{id}/costs", Role.PLANNER, Need.TO_OWN_OR_ADMINISTER, 422)
                    .with(Cases.bytes("generator,linear\n1,20")),
            rule("POST /api/cases/{id}/coordinates", Role.PLANNER, Need.TO_OWN_OR_ADMINISTER, 201)
                    .with(Cases.bytes("bus,x,y\n1,0,0")),
            rule("DELETE /api/cases/{id}/files/{fileId}", Role.PLANNER, Need.TO_OWN_OR_ADMINISTER, 204),
            rule("GET /api/jobs", Role.VIEWER, Need.NOTHING, 200),
            rule("POST /api/jobs", Role.PLANNER, Need.TO_SEE, 202).from(of -> Cases.flow(of.caseId())),
            rule("GET /api/jobs/{id}", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/jobs/{id}/result.json", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/jobs/{id}/plan.csv", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/jobs/{id}/flows.csv", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/jobs/{id}/sheet.html", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/jobs/{id}/cases.zip", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/jobs/{id}/findings.csv", Role.VIEWER, Need.TO_SEE, 200),
            rule("GET /api/jobs/{id}/outages.csv", Role.VIEWER, Need.TO_SEE, 200),
            rule("POST /api/jobs/{id}/reverse", Role.PLANNER, Need.TO_SEE, 409),
            rule("POST /api/jobs/{id}/again", Role.PLANNER, Need.TO_SEE, 202),
            rule("POST /api/jobs/{id}/check", Role.PLANNER, Need.TO_SEE, 202),
            rule("PATCH /api/jobs/{id}", Role.PLANNER, Need.TO_OWN, 200).with(Map.of("title", "Renamed")),
            rule("POST /api/jobs/{id}/cancel", Role.PLANNER, Need.TO_OWN, 200),
            rule("POST /api/jobs/{id}/approve", Role.APPROVER, Need.NOT_TO_OWN, 409)
                    .with(COMMENT),
            rule("POST /api/jobs/{id}/return", Role.APPROVER, Need.NOT_TO_OWN, 409)
                    .with(COMMENT),
            rule("POST /api/jobs/{id}/submit", Role.PLANNER, Need.TO_OWN, 200).with(COMMENT),
            rule("POST /api/jobs/{id}/withdraw", Role.PLANNER, Need.TO_OWN, 200),
            rule("DELETE /api/jobs/{id}", Role.PLANNER, Need.TO_OWN, 204),
            rule("PUT /api/cases/{id}/sharing", Role.PLANNER, Need.TO_OWN_OR_ADMINISTER, 200)
                    .with(Map.of("visibility", "private")),
            rule("DELETE /api/cases/{id}", Role.PLANNER, Need.TO_OWN_OR_ADMINISTER, 204));

    Reply call(Client client, Subjects of) {
        String path = route.substring(route.indexOf(' ') + 1)
                .replace("cases/{id}", "cases/" + of.caseId())
                .replace("{fileId}", of.seriesId())
                .replace("jobs/{id}", "jobs/" + of.jobId())
                .replace("tokens/{id}", "tokens/" + of.tokenId())
                .replace("users/{id}", "users/" + of.userId())
                .replace("groups/{id}", "groups/" + of.groupId())
                .replace("studies/{id}", "studies/" + of.studyId())
                .replace("{name}", "offline.m");
        return client.send(route.substring(0, route.indexOf(' ')), path, body.apply(of));
    }

    int expected(Role callerRole, boolean sees, boolean owns) {
        if (need == Need.TO_HOLD ? !owns : need != Need.NOTHING && !sees) {
            return 404;
        }
        boolean met =
                switch (need) {
                    case NOTHING, TO_SEE, TO_HOLD -> true;
                    case TO_OWN_OR_ADMINISTER -> owns || callerRole == Role.ADMINISTRATOR;
                    case TO_OWN -> owns;
                    case NOT_TO_OWN -> !owns;
                };
        return met && callerRole.includes(role) ? status : 403;
    }

    private static RouteRule rule(String route, Role role, Need need, int status) {
        return new RouteRule(route, role, need, status, of -> null);
    }

    private RouteRule with(Object fixed) {
        return from(of -> fixed);
    }

    private RouteRule from(Function<Subjects, @Nullable Object> other) {
        return new RouteRule(route, role, need, status, other);
    }
}
