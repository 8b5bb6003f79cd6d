package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.account.Role;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What was acknowledged survives {@code kill -9} and outages, and each job ends once. */
class CrashIT {
    private static final int SECONDS = 3;

    @ParameterizedTest
    @EnumSource(Store.class)
    void theServerIsKilledAmidUploadsAndJobs(Store store) {
        Installation installation = new Installation(store).with("HEARTBEAT", "1s");
        Program server = installation.serve();
        Client admin = installation.admin();
        Client planner = admin.newUser(Role.PLANNER);
        Traffic traffic = new Traffic(planner);
        traffic.awaitJobs(10);
        String interrupted = admin.submit(Cases.lasting(admin.upload(Cases.HARD), SECONDS));
        admin.running(interrupted);
        Map<String, JsonNode> endedBefore = traffic.endedJobs();
        List<ProcessHandle> solvers = server.children();

        server.kill();

        traffic.awaitFailure();
        try (Program restarted = installation.serve()) {
            assertThat(solvers).isNotEmpty().noneMatch(CrashIT::runs);
            traffic.cases.forEach((id, content) -> assertThat(
                            planner.get("/api/cases/" + id + "/file").bytes())
                    .isEqualTo(content));
            assertThat(traffic.jobs)
                    .allSatisfy(id ->
                            assertThat(planner.ended(id).get("state").asText()).isEqualTo("done"));
            endedBefore.forEach((id, before) -> assertThat(planner.job(id)).isEqualTo(before));
            assertDoneOnSecondAttempt(admin, interrupted);
            assertNothingIsLeft(installation);
            assertThat(restarted.output()).doesNotContain("ERROR");
        }
    }

    /** The commands are those of docker/compose.yaml. Each worker has one solver, so two jobs at once need both. */
    @Test
    void workersOutliveEachOtherAndTheDatabase() {
        Installation installation = new Installation(Store.POSTGRESQL).with("HEARTBEAT", "1s");
        try (Program server = installation.with("SOLVERS", 0).serve()) {
            Program first = installation.with("SOLVERS", 1).start("worker");
            Client admin = installation.admin();
            String hard = admin.upload(Cases.HARD);
            String interrupted = admin.submit(Cases.lasting(hard, 600));
            admin.running(interrupted);
            assertThat(server.children()).isEmpty();

            try (Program second = installation.start("worker")) {
                String alongside = admin.submit(Cases.lasting(hard, SECONDS));
                admin.running(alongside);
                assertThat(admin.job(interrupted).get("state").asText()).isEqualTo("running");

                first.kill();

                assertThat(admin.ended(alongside).get("attempts").asInt()).isEqualTo(1);
                await().atMost(Program.PATIENCE)
                        .until(() -> admin.job(interrupted).get("attempts").asInt() == 2);
                admin.post("/api/jobs/" + interrupted + "/cancel", null).expect(200);
                assertThat(admin.ended(interrupted).get("state").asText()).isEqualTo("cancelled");
                outliveAnOutage(installation, hard);
                assertThat(server.output() + second.output()).doesNotContain("SQLException");
                assertNothingIsLeft(installation);

                String unfinished = admin.submit(Cases.lasting(hard, 600));
                admin.running(unfinished);
                second.close();
                assertThat(admin.job(unfinished).get("state").asText()).isEqualTo("queued");
                assertThat(admin.job(unfinished).get("attempts").asInt()).isZero();
            }
        }
    }

    private static void outliveAnOutage(Installation installation, String hard) {
        Client admin = installation.admin();
        String during = admin.submit(Cases.lasting(hard, SECONDS));
        admin.running(during);

        Postgres.get().crash();
        try {
            admin.get("/api/cases").refused(503, "database");
            admin.post("/api/cases", Cases.SMALL).refused(503, "database");
            assertThat(installation
                            .anonymous()
                            .signIn("admin", Installation.ADMIN_PASSWORD, "/")
                            .header("Location"))
                    .contains("unavailable");
            await().pollDelay(Duration.ofSeconds(SECONDS))
                    .atMost(Program.PATIENCE)
                    .until(() -> admin.get("/q/health/ready").status() == 503);
        } finally {
            Postgres.get().start();
        }

        await().atMost(Program.PATIENCE).until(() -> admin.get("/api/cases").status() == 200);
        assertThat(admin.ended(during).get("state").asText()).isEqualTo("done");
        admin.run(Cases.flow(hard));
    }

    private static void assertDoneOnSecondAttempt(Client owner, String id) {
        JsonNode job = owner.ended(id);
        assertThat(job.get("state").asText()).as(job::toString).isEqualTo("done");
        assertThat(job.get("attempts").asInt()).isEqualTo(2);
    }

    private static void assertNothingIsLeft(Installation installation) {
        await().atMost(Program.PATIENCE)
                .until(() -> installation
                        .sql("select task_instance from scheduled_tasks")
                        .isEmpty());
        assertThat(installation.sql("select id from job_result order by id"))
                .isEqualTo(installation.sql("select id from job order by id"));
        assertThat(installation.sql("select id from library_case where id not in (select case_id from case_file)"))
                .isEmpty();
    }

    /** An orphan that has ended stays in the process table, without its command, until something reaps it. */
    private static boolean runs(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    /** Uploads cases and submits jobs until the server stops answering, and notes what was acknowledged. */
    private static final class Traffic {
        private final Map<String, byte[]> cases = new ConcurrentHashMap<>();
        private final List<String> jobs = new CopyOnWriteArrayList<>();
        private final Client client;
        private final CompletableFuture<Void> sending;

        Traffic(Client client) {
            this.client = client;
            sending = CompletableFuture.runAsync(this::send, task -> new Thread(task).start());
        }

        void awaitJobs(int count) {
            await().atMost(Program.PATIENCE).until(() -> jobs.size() >= count);
            client.ended(jobs.get(0));
        }

        Map<String, JsonNode> endedJobs() {
            return Map.of(jobs.get(0), client.job(jobs.get(0)));
        }

        void awaitFailure() {
            assertThatThrownBy(sending::join).hasCauseInstanceOf(UncheckedIOException.class);
        }

        private void send() {
            while (true) {
                byte[] content = Cases.withComment("upload " + cases.size());
                String id = client.upload(content);
                cases.put(id, content);
                Reply reply = client.post("/api/jobs", Cases.flow(id));
                if (reply.status() != 429) {
                    jobs.add(reply.id());
                }
            }
        }
    }
}
