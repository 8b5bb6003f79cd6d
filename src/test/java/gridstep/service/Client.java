package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridstep.account.Role;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One user of the REST API. A body is sent as it is if it is bytes, and else as JSON. */
record Client(String origin, Map<String, String> headers) {
    static final ObjectMapper JSON = new ObjectMapper();
    static final String PASSWORD = "a test password";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final AtomicInteger USERS = new AtomicInteger();

    static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    Client with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Client(origin, more);
    }

    Client basic(String name, String password) {
        return with("Authorization", "Basic " + Base64.getEncoder().encodeToString(Cases.bytes(name + ":" + password)));
    }

    Reply get(String path) {
        return send("GET", path, null);
    }

    Reply post(String path, @Nullable Object body) {
        return send("POST", path, body);
    }

    Reply delete(String path) {
        return send("DELETE", path, null);
    }

    Reply send(String method, String path, @Nullable Object body) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(origin + path)).timeout(Program.PATIENCE);
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else if (body instanceof HttpRequest.BodyPublisher publisher) {
            request.method(method, publisher);
        } else if (body instanceof byte[] bytes) {
            // What curl and Python send unless told otherwise.
            request.header("Content-Type", "application/x-www-form-urlencoded")
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
        } else {
            request.header("Content-Type", "application/json")
                    .method(
                            method,
                            HttpRequest.BodyPublishers.ofString(
                                    JSON.valueToTree(body).toString()));
        }
        headers.forEach(request::setHeader);
        try {
            return new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Submits the sign-in form. */
    Reply signIn(String name, String password, String next) {
        return post(
                "/auth/password?next=" + encoded(next),
                Cases.bytes("username=" + encoded(name) + "&password=" + encoded(password)));
    }

    /** A browser that has signed in. */
    Client session(String name, String password) {
        return with("Cookie", signIn(name, password, "/").cookie("gridstep-session"));
    }

    /** As an administrator, makes a user. */
    Client newUser(Role role) {
        String name = role + "-" + USERS.incrementAndGet();
        post("/api/users", Map.of("name", name, "role", role.toString(), "password", PASSWORD))
                .expect(201);
        return basic(name, PASSWORD);
    }

    /** As an administrator, makes a group, and gives its id. */
    String newGroup(Client... members) {
        String id = post("/api/groups", Map.of("name", "group-" + USERS.incrementAndGet()))
                .id();
        send(
                        "PUT",
                        "/api/groups/" + id + "/members",
                        Map.of("userIds", Stream.of(members).map(Client::id).toList()))
                .expect(200);
        return id;
    }

    String id() {
        return get("/api/me").id();
    }

    String name() {
        return get("/api/me").json().get("name").asText();
    }

    String upload(byte[] content) {
        return post("/api/cases?name=grid.m", content).expect(201).id();
    }

    void shareWithEveryone(String caseId) {
        send("PUT", "/api/cases/" + caseId + "/sharing", Map.of("visibility", "everyone"))
                .expect(200);
    }

    void shareWithGroup(String caseId, String groupId) {
        send("PUT", "/api/cases/" + caseId + "/sharing", Map.of("visibility", "group", "groupId", groupId))
                .expect(200);
    }

    String submit(Map<String, Object> request) {
        return post("/api/jobs", request).expect(202).id();
    }

    /** Runs a request to its end, which must be {@code done}, and gives the job's id. */
    String run(Map<String, Object> request) {
        String id = submit(request);
        JsonNode job = ended(id);
        assertThat(job.get("state").asText()).as(job::toString).isEqualTo("done");
        return id;
    }

    JsonNode job(String id) {
        return get("/api/jobs/" + id).json();
    }

    JsonNode ended(String id) {
        return awaitJob(id, job -> job.has("endedAt"));
    }

    JsonNode running(String id) {
        JsonNode job = awaitJob(id, found -> found.has("startedAt"));
        assertThat(job.get("state").asText()).as(job::toString).isEqualTo("running");
        return job;
    }

    JsonNode awaitJob(String id, Predicate<JsonNode> condition) {
        return await().atMost(Program.PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(30))
                .until(() -> job(id), condition);
    }
}
