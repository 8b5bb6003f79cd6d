package gridstep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridstep.grid.InputException;
import gridstep.study.TwoLines;
import gridstep.task.Engine;
import gridstep.task.Monitor;
import gridstep.task.Request;
import gridstep.task.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class StudyCommandTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @BeforeEach
    void writeInputs() throws IOException {
        Files.write(folder.resolve("two&lines.m"), TwoLines.CASE);
        Files.write(folder.resolve("two&lines.series.csv"), TwoLines.SERIES);
    }

    @Test
    void itShowsEveryStepAndLeavesItsFiles() throws IOException {
        Path results = folder.resolve("results");

        assertThat(study(results)).isZero();

        assertThat(err.toString()).contains("4/5  step 4: no target (infeasible)");
        assertThat(out.toString())
                // Line 2 alone brings 50 MW. The rest costs 40 more for each MW: 40 MW at step 2, and 90 MW at step 3.
                .startsWith("Switching saves 5,200.0 of cost in all, or 62.65%.")
                .contains("Over 4 steps", "cost 3,100.0, against 8,300.0")
                .contains("5 steps: 2 with a transition, 2 with no change, 1 with no target.")
                .containsPattern("r3 .* 0.50 \\(1 of 2\\)")
                .containsPattern("Best topology +infeasible +4 ");
        List<CSVRecord> rows = CSVParser.parse(
                        Files.readString(results.resolve("scenarios.csv")),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
        assertThat(rows).extracting(row -> row.get("top.cost")).containsExactly("400", "900", "1400", "", "400");
        assertThat(rows).extracting(row -> row.get("planAgents.violation")).containsExactly("", "0.3", "0", "", "");
        assertThat(rows.get(0).get("time")).isEqualTo("'=night");
        assertThat(Files.readString(results.resolve("report.html"))).contains("Study of two&amp;lines", "<svg");
        Result opened = Engine.run(
                Request.parse(Files.readString(results.resolve("requests/step-2-plan.json"))), results, Monitor.NONE);
        assertThat(opened.transition().orElseThrow().batches().get(0).close()).containsExactly(1);
    }

    @Test
    void aFolderThatCannotBeMadeIsNamed() {
        assertThatThrownBy(() -> study(folder.resolve("two&lines.m")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot be written to");
    }

    private int study(Path results) {
        CommandLine command = StudyCommand.create().setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
        command.parseArgs(folder.resolve("two&lines.m").toString(), "--model", "dc", "--out", results.toString());
        return command.<StudyCommand>getCommand().call();
    }
}
