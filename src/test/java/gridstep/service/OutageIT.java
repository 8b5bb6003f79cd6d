package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A database outage that outlasts the heartbeats, after which one worker is back before the other. */
class OutageIT {
    private static final Duration HEARTBEAT = Duration.ofSeconds(1);

    private final Installation installation = new Installation(Store.POSTGRESQL).with("HEARTBEAT", HEARTBEAT);
    private final String url = installation.database().url();
    private final int port = URI.create(url.substring("jdbc:".length())).getPort();

    @Test
    void runningJobsGoOnAndKeepTheirAttempts() throws IOException {
        try (Relay early = new Relay(port);
                Relay late = new Relay(port);
                Program server = installation.with("SOLVERS", 0).serve();
                Program first = worker(early);
                Program second = worker(late)) {
            Client admin = installation.admin();
            String hard = admin.upload(Cases.HARD);
            List<String> jobs = List.of(admin.submit(Cases.lasting(hard, 600)), admin.submit(Cases.lasting(hard, 600)));
            jobs.forEach(admin::running);
            List<String> versions = versions();

            early.cut();
            late.cut();
            awaitSilent(2);
            early.mend();
            awaitSilent(1);
            // Meanwhile the worker that is back looks for dead jobs, every second heartbeat.
            await().pollDelay(HEARTBEAT.multipliedBy(3)).until(() -> true);
            late.mend();
            awaitSilent(0);

            assertThat(versions())
                    .as("the scheduler has handed no job out again")
                    .isEqualTo(versions);
            for (String id : jobs) {
                admin.post("/api/jobs/" + id + "/cancel", null).expect(200);
                assertThat(admin.ended(id).get("attempts").asInt()).isEqualTo(1);
            }
            assertThat(server.output() + first.output() + second.output()).doesNotContain("SQLException");
        }
    }

    /** With one solver, so that each worker takes one of the jobs. */
    private Program worker(Relay relay) {
        Program worker = installation
                .with("SOLVERS", 1)
                .with("DATABASE_URL", url.replace(":" + port, ":" + relay.port()))
                .start("worker");
        installation.with("DATABASE_URL", url);
        return worker;
    }

    private List<String> versions() {
        return installation.sql("select version from scheduled_tasks order by task_instance");
    }

    /** Waits until no more and no fewer jobs than this have missed six heartbeats. */
    private void awaitSilent(int jobs) {
        await().atMost(Program.PATIENCE)
                .until(() -> installation
                                .sql(
                                        "select task_instance from scheduled_tasks where last_heartbeat < ?",
                                        OffsetDateTime.now(ZoneOffset.UTC).minus(HEARTBEAT.multipliedBy(6)))
                                .size()
                        == jobs);
    }
}
