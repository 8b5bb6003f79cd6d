package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.account.Role;
import gridstep.report.Download;
import gridstep.storage.Schema;
import gridstep.storage.Sha256;
import gridstep.task.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What whoever runs the service does from its terminal: upgrade, back up, move, and reset a password. */
class MaintenanceIT {

    @ParameterizedTest
    @EnumSource(Store.class)
    void dataOfTheFirstSchemaBelongsToTheAdministrator(Store store) {
        Installation installation = new Installation(store);
        storeAsSingleUser(installation);

        try (Program server = installation.serve()) {
            Client admin = installation.admin();
            assertThat(admin.get("/api/cases/c").json().at("/owner/name").asText())
                    .isEqualTo("admin");
            assertThat(admin.get("/api/cases/c/file").bytes()).isEqualTo(Cases.SMALL);
            assertThat(admin.job("done").at("/result/message").asText()).isEqualTo("An earlier result.");
            assertThat(admin.ended("running").at("/result/flowsMw")).hasSize(4);
            Client other = admin.newUser(Role.ADMINISTRATOR);
            other.get("/api/cases/c").refused(404);
            other.get("/api/jobs/done").refused(404);
            assertThat(server.output()).doesNotContain("WARN", "ERROR");
        }
    }

    @Test
    void aRunningServersBackupMovesToPostgresAndBack(@TempDir Path folder) {
        SharedServer source = SharedServer.on(Store.H2);
        Client planner = source.user(Role.PLANNER);
        String caseId = planner.upload(Cases.withComment("Сеть"));
        String jobId = planner.run(Cases.safePlan(caseId));
        planner.shareWithEveryone(caseId);
        planner.post("/api/jobs/" + jobId + "/submit", null).expect(200);
        source.user(Role.APPROVER).post("/api/jobs/" + jobId + "/approve", null).expect(200);
        planner.send("PATCH", "/api/cases/" + caseId, Map.of("name", "Renamed since"))
                .expect(200);
        String first = folder.resolve("h2.zip").toString();
        String second = folder.resolve("postgres.zip").toString();
        Installation postgres = new Installation(Store.POSTGRESQL);
        Installation h2 = new Installation(Store.H2);

        source.installation().run("backup", first).requireSuccess();
        postgres.run("restore", first).requireSuccess();
        postgres.run("backup", second).requireSuccess();
        h2.run("restore", second).requireSuccess();

        assertRefused(h2.run("restore", first), "in use already");
        for (String column : List.of(
                "result from job_result", "octet_length(bytes) from file_content", "password_hash from account")) {
            String query = "select " + column + " order by id";
            assertThat(h2.sql(query)).isNotEmpty().isEqualTo(postgres.sql(query));
        }
        try (Program server = postgres.serve()) {
            Client same = new Client(postgres.origin(), planner.headers());
            assertThat(same.job(jobId)).isEqualTo(planner.job(jobId));
            assertThat(same.get("/api/cases/" + caseId + "/file").bytes()).isEqualTo(Cases.withComment("Сеть"));
            for (Download download : Download.values()) {
                String file = "/api/jobs/" + jobId + "/" + download.fileName();
                assertThat(same.get(file).bytes())
                        .isEqualTo(planner.get(file).expect(200).bytes());
            }
            same.run(Cases.flow(caseId));
            assertThat(server.output()).doesNotContain("ERROR");
        }
    }

    @Test
    void aPasswordIsResetWhileTheServerRuns() {
        SharedServer server = SharedServer.on(Store.H2);
        Client lost = server.user(Role.ADMINISTRATOR);
        String name = lost.name();

        Program.run(server.installation().command("password", name), "a new password\n")
                .requireSuccess();

        lost.get("/api/me").refused(401);
        lost.basic(name, "a new password").get("/api/users").expect(200);
    }

    @Test
    void theCatalogueCommandSaysWhatToDoWithoutANetwork() {
        assertRefused(SharedServer.on(Store.H2).installation().run("catalogue", "offline"), "upload the file");
    }

    @Test
    void mistakesGetPlainWords(@TempDir Path folder) throws IOException {
        Installation running = SharedServer.on(Store.H2).installation();
        Installation unused = new Installation(Store.H2);
        String text =
                Files.writeString(folder.resolve("notes.zip"), "no backup").toString();

        assertRefused(running.run("--port", "0"), "Another Gridstep");
        assertRefused(unused.run("--port", String.valueOf(running.port())), "--port");
        assertRefused(unused.run("backup", "backup.zip"), "no such data folder");
        assertRefused(running.run("backup", text), "exists already");
        assertRefused(unused.run("restore", text), "not a whole Gridstep backup");
        assertRefused(unused.with("ADMIN_PASSWORD", "short").run("--port", "0"), "GRIDSTEP_ADMIN_PASSWORD");
        assertRefused(unused.run("worker"), "GRIDSTEP_DATABASE_URL");
        assertRefused(
                unused.with("DATABASE_URL", "jdbc:postgresql://127.0.0.1:" + Scratch.freePort() + "/none")
                        .run("--port", "0"),
                "cannot be opened");
    }

    private static void assertRefused(Program program, String words) {
        assertThat(program.output()).contains(words).doesNotContain("\tat ");
        assertThat(program.status()).isEqualTo(2);
    }

    private static void storeAsSingleUser(Installation installation) {
        Schema.migrate(installation.database(), "1");
        installation.sql("insert into library_case values ('c', 'small', '', false, now(), now())");
        installation.sql(
                "insert into case_file values ('f', 'c', 'CASE', 1, 'small.m', ?, ?, 3, 4, 1, 0, '', now())",
                Sha256.of(Cases.SMALL),
                Cases.SMALL.length);
        installation.sql("insert into file_content values ('f', ?)", Cases.SMALL);
        for (String state : List.of("done", "running")) {
            installation.sql(
                    "insert into job (id, title, task, request, case_id, version_id, state, created_at) values (?, '', 'FLOW', ?, 'c', 'f', ?, now())",
                    state,
                    "{\"task\": \"flow\", \"case\": \"f\"}",
                    state.toUpperCase(Locale.ROOT));
        }
        installation.sql(
                "insert into job_result values ('done', ?)",
                Result.error("An earlier result.").toJson());
    }
}
