package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.account.Role;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Thirty users upload, plan and read at once, on a server with a 1 GB heap; then lists of 100 and of 10,000 jobs are
 * paged. docs/server.md has the command. The arguments are h2 or postgresql, and the seconds of load.
 */
public final class LoadBenchmark {
    private static final int USERS = 30;
    private static final int WARM_UP_SECONDS = 30;

    /** Between two calls of one user: several times the pace of a person at a page. */
    private static final long PAUSE_MILLIS = 500;

    private final Installation installation;
    private final byte[] grid = Files.readAllBytes(Path.of("cases/meshed40.m"));
    private final Map<String, Queue<Double>> millis = new ConcurrentHashMap<>();
    private final Queue<Throwable> errors = new ConcurrentLinkedQueue<>();

    private LoadBenchmark(Store store) throws IOException {
        installation = new Installation(store).withJavaOptions("-Xmx1g");
    }

    public static void main(String[] arguments) throws IOException {
        LoadBenchmark benchmark = new LoadBenchmark(Store.valueOf(arguments[0].toUpperCase(Locale.ROOT)));
        try (Program server = benchmark.installation.serve()) {
            benchmark.run(Integer.parseInt(arguments[1]));
            System.out.print(server.output());
        }
        benchmark.errors.stream().limit(3).forEach(Throwable::printStackTrace);
        System.exit(benchmark.errors.isEmpty() ? 0 : 1);
    }

    private void run(int seconds) {
        if (seconds > 0) {
            List<Client> users = Stream.generate(this::newBrowser).limit(USERS).toList();
            load(users, WARM_UP_SECONDS);
            print("Warming up, from a cold start");
            load(users, seconds);
            print(USERS + " users for " + seconds + " s");
        }
        smallJobs(newBrowser());
        paging();
        print("One user");
    }

    private Client newBrowser() {
        return installation
                .anonymous()
                .session(installation.admin().newUser(Role.PLANNER).name(), Client.PASSWORD);
    }

    private void load(List<Client> users, int seconds) {
        Instant end = Instant.now().plusSeconds(seconds);
        List<CompletableFuture<Void>> working = users.stream()
                .map(user -> CompletableFuture.runAsync(() -> workUntil(user, end), task -> new Thread(task).start()))
                .toList();
        working.forEach(CompletableFuture::join);
    }

    private void workUntil(Client user, Instant end) {
        while (Instant.now().isBefore(end)) {
            try {
                String caseId = paced("upload", () -> user.upload(grid));
                String jobId =
                        paced("submit", () -> user.submit(Map.of("task", "ott", "case", caseId, "maxChanges", 2)));
                JsonNode job;
                do {
                    Stream.of("/api/cases", "/api/cases/" + caseId, "/api/jobs")
                            .forEach(path -> paced("read", () -> user.get(path).expect(200)));
                    job = paced("read", () -> user.job(jobId));
                } while (!job.has("endedAt"));
                assertThat(job.get("state").asText()).isEqualTo("done");
                paced(
                        "plan.csv",
                        () -> user.get("/api/jobs/" + jobId + "/plan.csv").expect(200));
            } catch (RuntimeException | AssertionError failure) {
                errors.add(failure);
            }
        }
    }

    private void smallJobs(Client user) {
        String teaching = user.get("/api/cases?search=teaching6").items("id").get(0);
        for (int i = 0; i < 20; i++) {
            timed("small job, submitted to done", () -> user.run(Map.of("task", "ott", "case", teaching)));
        }
    }

    private void paging() {
        Map<Integer, Client> owners = Map.of(100, withJobs(100), 10_000, withJobs(10_000));
        for (int round = 0; round < 60; round++) {
            owners.forEach((count, owner) -> {
                timed(
                        "first page of " + count + " jobs",
                        () -> owner.get("/api/jobs").expect(200));
                timed(
                        "last page of " + count + " jobs",
                        () -> owner.get("/api/jobs?before=0" + count + "x100050")
                                .expect(200));
            });
        }
    }

    /** Copies one finished job in the database, since running so many would take long. */
    private Client withJobs(int count) {
        Client owner = newBrowser();
        String model = owner.run(Cases.flow(owner.upload(grid)));
        String columns = "title, task, request, case_id, version_id, owner_id, state, status, created_at, ended_at";
        installation.sql(
                "insert into job (id, " + columns + ") select concat('0" + count + "x', n), " + columns
                        + " from job, generate_series(100000, " + (100_000 + count - 2) + ") as series(n) where id = ?",
                model);
        installation.sql("analyze");
        return owner;
    }

    private <T> T paced(String what, Supplier<T> call) {
        LockSupport.parkNanos(
                TimeUnit.MILLISECONDS.toNanos(ThreadLocalRandom.current().nextLong(2 * PAUSE_MILLIS)));
        return timed(what, call);
    }

    private <T> T timed(String what, Supplier<T> call) {
        long start = System.nanoTime();
        T answer = call.get();
        millis.computeIfAbsent(what, key -> new ConcurrentLinkedQueue<>()).add((System.nanoTime() - start) / 1e6);
        return answer;
    }

    private void print(String title) {
        System.out.printf(
                Locale.ROOT,
                "%s: %d errors, load average %.1f%n",
                title,
                errors.size(),
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        new TreeMap<>(millis).forEach((what, times) -> {
            List<Double> sorted = times.stream().sorted().toList();
            System.out.printf(
                    Locale.ROOT,
                    "  %-30s %5d calls, median %7.1f ms, 95th percentile %7.1f ms%n",
                    what,
                    sorted.size(),
                    sorted.get(sorted.size() / 2),
                    sorted.get(sorted.size() * 95 / 100));
        });
        millis.clear();
    }
}
