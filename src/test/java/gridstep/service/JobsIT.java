package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.account.Role;
import gridstep.storage.Sha256;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Store.class)
class JobsIT {
    private static final int LONG = 600;

    private final SharedServer server;
    private final Client planner;
    private final String small;
    private final String hard;

    JobsIT(Store store) {
        server = SharedServer.on(store);
        planner = server.user(Role.PLANNER);
        small = planner.upload(Cases.SMALL);
        hard = planner.upload(Cases.HARD);
    }

    @Test
    void aPlanComesWithItsFiles() {
        String id = planner.run(Cases.safePlan(small));
        String path = "/api/jobs/" + id;

        JsonNode job = planner.job(id);
        assertThat(job.at("/result/targetOpen").toString()).isEqualTo("[3]");
        assertThat(job.get("verdict")).isEqualTo(job.at("/result/verdict/level"));
        assertThat(planner.get(path + "/result.json").json()).isEqualTo(job.get("result"));
        assertThat(planner.get(path + "/plan.csv").text())
                .containsIgnoringCase("close")
                .containsIgnoringCase("open");
        assertThat(planner.get(path + "/sheet.html").text()).contains(Sha256.of(Cases.SMALL));
        planner.get("/api/jobs/" + planner.run(Cases.flow(small)) + "/plan.csv").refused(409, "no switching plan");
    }

    @Test
    void theReturnIsAJobOfItsOwnThatASearchFinds() {
        String work =
                planner.run(Map.of("task", "ott", "case", small, "objective", "overload", "mustOpen", List.of(3)));

        String back =
                planner.post("/api/jobs/" + work + "/reverse", null).expect(202).id();

        JsonNode result = planner.ended(back).get("result");
        assertThat(result.get("initialOpen").toString()).isEqualTo("[3,4]");
        assertThat(result.get("targetOpen").toString()).isEqualTo("[4]");
        assertThat(planner.job(work).get("purpose").asText()).isEqualTo("Take out branch 3");
        assertThat(planner.get("/api/jobs?search=RETURN+branch").items("id")).containsExactly(back);
        planner.post("/api/jobs/" + back + "/reverse", null).refused(409, "no return");
    }

    @Test
    void aBadRequestIsRefusedBeforeItIsAJob() {
        for (String path : List.of("cases/teaching6.m", "../data/gridstep.mv.db", "C:\\grid.m", "grid.m")) {
            planner.post("/api/jobs", Cases.flow(path)).refused(422, "library id");
        }
        planner.post("/api/jobs", Map.of("task", "flow", "case", small, "series", "load.csv", "step", 1))
                .refused(422, "library id");
        planner.post("/api/jobs", Map.of("task", "top", "case", small, "maxChange", 1))
                .refused(422, "maxChanges");
        planner.post("/api/jobs", Map.of("task", "ott", "case", small, "targetOpen", List.of(9)))
                .refused(422, "targetOpen");
        planner.post("/api/jobs", Cases.lasting(hard, 1_000_000)).refused(422, "timeLimitSeconds", "3600");
        planner.post("/api/jobs", Cases.bytes("{")).refused(422, "JSON");

        assertThat(planner.get("/api/jobs").items("id")).isEmpty();
    }

    @Test
    void stoppingKeepsTheBestAnswerSoFar() {
        String id = planner.submit(Cases.lasting(hard, LONG));
        double shown = planner.awaitJob(id, job -> job.at("/progress/best").isNumber())
                .at("/progress/best")
                .asDouble();
        planner.delete("/api/jobs/" + id).refused(409, "Stop it first");

        planner.post("/api/jobs/" + id + "/cancel", null).expect(200);

        JsonNode job = planner.ended(id);
        assertThat(job.get("state").asText()).isEqualTo("cancelled");
        assertThat(job.at("/result/status").asText()).isEqualTo("feasible");
        assertThat(job.at("/result/cost").asDouble()).isPositive().isLessThanOrEqualTo(shown * (1 + 1e-6));
    }

    @Test
    void oneUserCannotStarveAnother() {
        String first = planner.submit(Cases.lasting(hard, LONG));
        planner.running(first);
        List<String> waiting = Stream.generate(() -> planner.submit(Cases.flow(small)))
                .limit(SharedServer.QUEUED_PER_USER)
                .toList();
        planner.post("/api/jobs", Cases.flow(small)).refused(429, "waiting");

        Client other = server.user(Role.PLANNER);
        other.run(Cases.flow(other.upload(Cases.SMALL)));

        assertThat(planner.get("/api/jobs?state=queued").items("id")).containsExactlyInAnyOrderElementsOf(waiting);
        assertThat(planner.post("/api/jobs/" + waiting.get(0) + "/cancel", null)
                        .json()
                        .get("state")
                        .asText())
                .isEqualTo("cancelled");
        planner.post("/api/jobs/" + first + "/cancel", null).expect(200);
        assertThat(waiting.stream()
                        .skip(1)
                        .map(id -> planner.ended(id).get("state").asText()))
                .containsOnly("done");
        assertThat(planner.get("/api/jobs?limit=2&before=" + waiting.get(2)).items("id"))
                .containsExactly(waiting.get(1), waiting.get(0));
    }

    @Test
    void aSolverThatCrashesFailsOneJob() {
        String id = planner.submit(Cases.lasting(hard, LONG));
        planner.awaitJob(id, job -> job.at("/progress/best").isNumber());

        for (ProcessHandle solver : server.process().children()) {
            Program.run(new ProcessBuilder("sh", "-c", "kill -SEGV " + solver.pid()), "");
        }

        JsonNode job = planner.ended(id);
        assertThat(job.get("state").asText()).isEqualTo("failed");
        assertThat(job.get("message").asText()).contains("crashed");
        assertThat(job.get("attempts").asInt()).isOne();
        planner.run(Cases.flow(small));
    }

    @Test
    void aJobThatIsKilledRunsAgainABoundedNumberOfTimes() {
        String id = planner.submit(Cases.lasting(hard, LONG));

        for (int attempt : List.of(1, 2, 3)) {
            planner.awaitJob(
                    id,
                    job -> job.get("attempts").asInt() == attempt
                            && !job.at("/progress/stage").asText("Starting").equals("Starting"));
            server.process().children().forEach(ProcessHandle::destroyForcibly);
        }

        JsonNode job = planner.ended(id);
        assertThat(job.get("state").asText()).isEqualTo("failed");
        assertThat(job.get("message").asText()).contains("interrupted 3 times");
    }
}
