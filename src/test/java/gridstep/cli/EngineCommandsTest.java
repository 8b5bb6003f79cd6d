package gridstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.task.Result;
import gridstep.task.result.Status;
import gridstep.task.result.Target;
import gridstep.task.result.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EngineCommandsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void planPrintsTheSavingTheBatchesAndTheObviousOrder() {
        assertThat(gridstep("plan", "cases/teaching6.m", "--details", "--out", folder.toString()))
                .isZero();

        assertThat(out.toString())
                .contains(
                        "Verdict: Safe under the AC model",
                        "For a clean plan, ensureSafe planned under full AC",
                        "a saving of 904.",
                        "The generators stand at:",
                        "Batch 1: worst loading",
                        "Open branch 1 (1-2)",
                        "Move ",
                        "N-1:",
                        "way back")
                .containsPattern("generator 1 \\(bus 5\\) from [\\d.]+ to [\\d.]+ pu")
                .containsPattern("Close, then open: 2 batches, violation 0\\.\\d+, peak 1\\d\\d%");
        assertThat(folder.resolve("sheet.html")).isNotEmptyFile();
        assertThat(folder.resolve("result.json")).content().contains("\"batches\"");
    }

    @Test
    void aTripIsRestoredOnOneScreen() {
        assertThat(gridstep("plan", "cases/feeder30.m", "--tripped", "5")).isZero();

        assertThat(out.toString())
                .containsSubsequence(
                        "Verdict: Safe",
                        "Target: close 30",
                        "Supply returns to 1.1 MW",
                        "1. Batch 1: close branch 30",
                        "--details")
                .doesNotContain("way back:", "--return");
        assertThat(out.toString().lines()).hasSizeLessThan(24);
    }

    @Test
    void theReturnUndoesTheWork() {
        assertThat(gridstep(
                        "plan",
                        "cases/feeder30.m",
                        "--isolate-buses",
                        "5",
                        "--return",
                        "--json",
                        "--out",
                        folder.toString()))
                .isZero();

        List<Target> moves = out.toString()
                .lines()
                .map(line -> Result.parse(line).target().orElseThrow())
                .toList();
        assertThat(moves.get(0).targetOpen()).containsExactly(4, 5, 31, 32, 33, 34);
        assertThat(moves.get(1).initialOpen()).isEqualTo(moves.get(0).targetOpen());
        assertThat(moves.get(1).targetOpen()).containsExactly(30, 31, 32, 33, 34);
        assertThat(folder.resolve("sheet.html")).content().contains("Isolate bus 5", "Now dead: bus 5, with 0.28 MW");
        assertThat(folder.resolve("return/sheet.html")).content().contains("Supply returns to bus 5, with 0.28 MW");
        assertThat(gridstep("plan", "cases/feeder30.m", "--tripped", "5", "--return"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("it has no return");
    }

    @Test
    void aMeshedCaseWithNoCostsIsRelieved() throws IOException {
        Path bare = Files.writeString(
                folder.resolve("bare.m"),
                Files.readString(Path.of("cases/teaching6.m")).replaceAll("(?s)mpc.gencost = \\[.*?];", ""));

        assertThat(gridstep("plan", bare.toString(), "--rating-scale", "0.7", "--model", "dc", "--no-review"))
                .isZero();

        assertThat(out.toString())
                .containsPattern("Overload [\\d.]+ MW, against")
                .contains("--objective movedMw");
    }

    @Test
    void withoutEnsureSafeTheDcPlanKeepsItsTrueVerdict() {
        gridstep("plan", "cases/teaching6.m", "--no-ensure-safe");

        assertThat(out.toString())
                .contains("Verdict: Unsafe under full AC, though the DC model allows it.")
                .doesNotContain("ensureSafe");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--no-redispatch", "--no-redispatch-if-needed"})
    void ensureSafeMovesNoGeneratorIfToldNotTo(String option) {
        gridstep("plan", "cases/teaching6.m", "--json", "--no-review", option);

        var plan = Result.parse(out.toString()).transition().orElseThrow();
        assertThat(plan.metrics().movedMw()).isNull();
        assertThat(plan.verdict().level()).isNotEqualTo(Verdict.Level.UNSAFE);
    }

    @Test
    void whereNoPlanIsCleanTheReportSaysWhatToSetBeforeItShowsATarget() {
        gridstep("plan", "cases/teaching6.m", "--no-review", "--voltage-range", "0.999,1.001", "--max-changes", "1");

        assertThat(out.toString().replaceAll("\\s+", " "))
                .containsSubsequence(
                        "Verdict: Unsafe", "ensureSafe found no plan", "To allow for that, set", "Target: ");
    }

    @Test
    void optionsMirrorTheFields() {
        gridstep(
                "plan",
                "cases/teaching6.m",
                "--json",
                "--no-redispatch",
                "--no-ensure-safe",
                "--no-review",
                "--max-batch-size",
                "1",
                "--switchable",
                "1,6,9",
                "--weights",
                "{\"switchingCost\": {\"6\": 3}}");

        var plan = Result.parse(out.toString()).transition().orElseThrow();
        assertThat(plan.metrics().batches()).isEqualTo(3);
        assertThat(plan.metrics().switchingCost()).isEqualTo(5);
        assertThat(plan.metrics().movedMw()).isNull();
        assertThat(plan.start().outages()).isNull();
        assertThat(plan.acReplay()).isNotNull();
    }

    @Test
    void refusedInputGivesItsCauseAndStatusTwo() {
        assertThat(gridstep("plan", "cases/teaching6.m", "--target-open", "99")).isEqualTo(2);
        assertThat(gridstep("plan", "cases/teaching6.m", "--max-changes", "few"))
                .isEqualTo(2);
        assertThat(gridstep("plan", "README.md")).isEqualTo(2);

        assertThat(out.toString()).isEmpty();
        assertThat(err.toString())
                .contains(
                        "teaching6.m: targetOpen: there is no branch 99",
                        "maxChanges: expected a whole number",
                        "README.md: ")
                .doesNotContain("Exception");
    }

    @Test
    void runAnswersEachRequestWhateverTheOthersAre() throws IOException {
        Files.copy(Path.of("cases/teaching6.m"), folder.resolve("grid.m"));
        Path misspelt = Files.writeString(folder.resolve("a.json"), "{\"task\": \"flow\", \"cse\": \"grid.m\"}");
        Path good = Files.writeString(folder.resolve("b.json"), "{\"task\": \"flow\", \"case\": \"grid.m\"}");

        assertThat(gridstep(
                        "run", misspelt.toString(), folder.resolve("none.json").toString(), good.toString()))
                .isEqualTo(2);

        assertThat(out.toString().lines().map(Result::parse))
                .extracting(Result::status)
                .containsExactly(Status.ERROR, Status.ERROR, Status.FEASIBLE);
        assertThat(out.toString()).contains("a.json: There is no field");
    }

    private int gridstep(String... arguments) {
        return Main.commands()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
    }
}
