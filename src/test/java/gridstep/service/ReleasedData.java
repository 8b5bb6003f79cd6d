package gridstep.service;

import gridstep.release.Release;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;

/** The ways in which the release's data reaches a later version. */
enum ReleasedData {
    H2_FILE(Store.H2),
    POSTGRESQL_DATABASE(Store.POSTGRESQL),
    BACKUP_ON_H2(Store.H2),
    BACKUP_ON_POSTGRESQL(Store.POSTGRESQL);

    private final Store store;

    ReleasedData(Store store) {
        this.store = store;
    }

    static Client planner(Installation installation) {
        return installation
                .anonymous()
                .with("Authorization", "Bearer " + Release.ANSWERS.get("token").asText());
    }

    static String job(String title) {
        return "/api/jobs/" + Release.jobId(title);
    }

    static String study(String title) {
        return "/api/studies/" + Release.ANSWERS.get("studies").get(title).asText();
    }

    /** The server has not yet started on it. */
    Installation install() throws IOException {
        Installation installation = new Installation(store).with("SOLVERS", 1);
        switch (this) {
            case H2_FILE ->
                Files.write(
                        Files.createDirectories(installation.data()).resolve("gridstep.mv.db"),
                        Release.read("gridstep.mv.db.gz"));
            case POSTGRESQL_DATABASE ->
                installation.sql(new String(Release.read("postgresql.sql.gz"), StandardCharsets.UTF_8));
            case BACKUP_ON_H2, BACKUP_ON_POSTGRESQL ->
                installation
                        .run("restore", Release.FOLDER.resolve("backup.zip").toString())
                        .requireSuccess();
        }
        // The queued job is due whatever this machine's clock says.
        installation.sql("update scheduled_tasks set execution_time = now()");
        return installation;
    }
}
