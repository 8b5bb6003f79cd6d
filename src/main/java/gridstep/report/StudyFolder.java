package gridstep.report;

import gridstep.grid.Series;
import gridstep.study.Study;
import gridstep.study.StudyRequest;
import gridstep.study.StudyScenario;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that a study on the command line leaves. */
public record StudyFolder(Path path) {

    /** Makes the folder if need be. */
    public Path journal() throws IOException {
        return Files.createDirectories(path).resolve("journal.jsonl");
    }

    public void write(String title, Study study, List<StudyScenario> scenarios, Series series) throws IOException {
        Files.write(path.resolve("scenarios.csv"), StudyCsv.of(scenarios, series));
        Files.writeString(path.resolve("report.html"), StudyReport.html(title, study.settings(), scenarios));
        Path requests = Files.createDirectories(path.resolve("requests"));
        // Those of a run with other settings would pass for this one's.
        try (DirectoryStream<Path> earlier = Files.newDirectoryStream(requests, "step-[0-9]*-*.json")) {
            for (Path file : earlier) {
                Files.delete(file);
            }
        }
        for (StudyScenario scenario : scenarios) {
            for (StudyRequest item : StudyRequest.all()) {
                if (scenario.finding(item).isPresent()) {
                    Files.writeString(
                            requests.resolve("step-" + scenario.step() + "-" + item.key() + ".json"),
                            study.request(scenario, item).toJson() + "\n");
                }
            }
        }
    }
}
