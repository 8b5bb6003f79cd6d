package gridstep.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridstep.report.StudyConclusion;
import gridstep.study.Journal;
import gridstep.study.LocalStudyRunner;
import gridstep.study.Study;
import gridstep.study.StudyScenario;
import gridstep.study.StudySettings;
import gridstep.task.CaseData;
import gridstep.task.Request;
import gridstep.task.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the release offered is still offered, and what it wrote is still read. ReleasedDataIT has the server's part. */
class ReleaseTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Stream<String> endedJobs() {
        return Release.ANSWERS
                .get("jobs")
                .propertyStream()
                .map(job -> job.getKey())
                .filter(title -> Release.job(title) != null);
    }

    @Test
    void itsCommandsFieldsAndJavaMembersRemain() {
        assertThat(Release.lines("offers-classes.txt")).isNotEmpty().isSubsetOf(Offers.ofClasses());
    }

    @ParameterizedTest
    @MethodSource("endedJobs")
    void itsRequestsAndResultsAreReadWhole(String title) throws IOException {
        JsonNode job = Release.job(title);
        Result result = Result.parse(job.get("result").toString());
        Request request = Request.parse(job.get("request").toString());

        assertThat(result.engineVersion()).isEqualTo(1);
        assertThat(Release.lost(job.get("result"), JSON.readTree(result.toJson()), "result"))
                .isEmpty();
        assertThat(Release.lost(job.get("request"), JSON.readTree(request.toJson()), "request"))
                .isEmpty();
    }

    @Test
    void itsJournalAnswersEveryRequestOfTheStudy(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("journal.jsonl"), Release.read("journal.jsonl"));
        byte[] grid = Release.read("teaching6.m");
        byte[] series = Release.read("loads.csv");
        Study study = Study.of(
                StudySettings.parse("{}"), CaseData.read("teaching6.m", grid).withSeries("loads.csv", series));

        try (Journal journal = Journal.open(file, List.of(grid, series))) {
            List<StudyScenario> scenarios = LocalStudyRunner.through(
                    study,
                    request -> journal.answer(request, missing -> {
                        throw new AssertionError("The journal has no answer to " + missing);
                    }),
                    scenario -> {});

            assertThat(scenarios).extracting(StudyScenario::changes).containsExactly(3, 0);
            assertThat(StudyConclusion.of(study.settings(), scenarios).headline())
                    .contains("not known");
            assertThat(journal.oldestEngine()).isEqualTo(1);
        }
        assertThat(file).usingCharset(UTF_8).hasSameTextualContentAs(Release.FOLDER.resolve("journal.jsonl"));
    }
}
