package gridstep.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridstep.grid.InputException;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final List<byte[]> INPUTS = List.of(TwoLines.CASE, TwoLines.SERIES);

    @TempDir
    Path folder;

    private final List<Request> solved = new ArrayList<>();

    @Test
    void anInterruptedStudySolvesOnlyWhatItLacks() throws IOException {
        List<StudyScenario> whole = walk("", INPUTS);
        List<Request> all = List.copyOf(solved);
        List<String> lines = Files.readAllLines(file());
        Files.writeString(
                file(),
                String.join("\n", lines.subList(0, 4)) + "\n" + lines.get(4).substring(0, 90));

        List<StudyScenario> resumed = walk("", INPUTS);

        assertThat(solved).isEqualTo(all.subList(4, all.size()));
        assertThat(resumed)
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes(".*seconds")
                .isEqualTo(whole);
        assertThat(walk("", INPUTS)).isEqualTo(resumed);
        assertThat(solved).isEmpty();
    }

    @Test
    void otherSettingsOrFilesBringNoStaleAnswer() throws IOException {
        walk("", INPUTS);
        int all = solved.size();

        walk(", \"embeddedSeconds\": 20", INPUTS);
        assertThat(solved).extracting(Request::task).containsOnly(Task.EMBEDDED);

        walk("", List.of(TwoLines.CASE, new byte[1]));
        assertThat(solved).hasSize(all);
    }

    @Test
    void aFailureIsTriedAgain() throws IOException {
        try (Journal journal = Journal.open(file(), INPUTS)) {
            Request request = Request.of(Task.TOP);
            journal.answer(request, asked -> ResultSummary.none(Status.ERROR, "Out of memory."));

            assertThat(journal.answer(request, asked -> ResultSummary.none(Status.INFEASIBLE, ""))
                            .status())
                    .isEqualTo(Status.INFEASIBLE);
        }
    }

    @Test
    void twoStudiesCannotShareIt() throws IOException {
        Journal first = Journal.open(file(), INPUTS);
        try (first) {
            assertThatThrownBy(() -> Journal.open(file(), INPUTS))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("Another study");
        }
    }

    private List<StudyScenario> walk(String fields, List<byte[]> inputs) throws IOException {
        solved.clear();
        Function<Request, ResultSummary> engine = LocalStudyRunner.engine(TwoLines.data());
        Function<Request, ResultSummary> noting = request -> {
            solved.add(request);
            return engine.apply(request);
        };
        try (Journal journal = Journal.open(file(), inputs)) {
            return LocalStudyRunner.through(
                    TwoLines.study(fields), request -> journal.answer(request, noting), scenario -> {});
        }
    }

    private Path file() {
        return folder.resolve("journal.jsonl");
    }
}
