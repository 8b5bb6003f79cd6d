package gridstep.cli;

import gridstep.format.InputFiles;
import gridstep.grid.InputException;
import gridstep.grid.Series;
import gridstep.grid.Words;
import gridstep.report.EarlierEngine;
import gridstep.report.StudyConclusion;
import gridstep.report.StudyFolder;
import gridstep.report.StudyTable;
import gridstep.study.Journal;
import gridstep.study.LocalStudyRunner;
import gridstep.study.Study;
import gridstep.study.StudyRequest;
import gridstep.study.StudyScenario;
import gridstep.study.StudySettings;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridstep study}: walks a case through its series, and writes the tables, the charts and a CSV file. */
@Command(
        name = "study",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110,
        description =
                "Optimises the topology and plans the transition at each step of a series, and gives the statistics."
                        + " After an interruption, the same command goes on where it was.")
final class StudyCommand implements Callable<Integer> {
    private static final Request DEFAULTS = Request.of(Task.OTT).with(Field.PARTIAL_CHECK, "intersection");

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "The case file. Its series is by default NAME.series.csv beside it.")
    Path caseFile;

    @Option(names = "--out", paramLabel = "FOLDER", description = "Where the results go. By default NAME-study.")
    @Nullable
    Path out;

    @Option(
            names = "--first-step",
            paramLabel = "ROW",
            description = "The row of the series to start at. By default 1.")
    int firstStep = 1;

    @Option(names = "--steps", paramLabel = "N", description = "How many steps. By default to the end of the series.")
    @Nullable
    Integer steps;

    @Option(
            names = "--top-seconds",
            paramLabel = "S",
            description = "The time limit of each top. By default ${DEFAULT-VALUE}.")
    double topSeconds = StudySettings.DEFAULT_SECONDS;

    @Option(
            names = "--embedded-seconds",
            paramLabel = "S",
            description = "The time limit of each embedded model. By default ${DEFAULT-VALUE}.")
    double embeddedSeconds = StudySettings.DEFAULT_SECONDS;

    @Option(
            names = "--paper-steps",
            paramLabel = "N",
            description = "Times the paper's two methods too, on the first N steps.")
    int paperSteps;

    @Option(
            names = "--paper-seconds",
            paramLabel = "S",
            description = "The time limit of each of those. By default ${DEFAULT-VALUE}.")
    double paperSeconds = StudySettings.DEFAULT_PAPER_SECONDS;

    RequestOptions options;

    static CommandLine create() {
        StudyCommand study = new StudyCommand();
        CommandLine command = new CommandLine(study);
        CommandSpec spec = command.getCommandSpec();
        study.options = new RequestOptions(spec, DEFAULTS);
        for (OptionSpec option : List.copyOf(spec.options())) {
            String field = option.longestName().replace("-", "");
            if (Stream.concat(Stream.of(Field.TASK), StudySettings.RESERVED.stream())
                    .anyMatch(reserved -> reserved.name().equalsIgnoreCase(field))) {
                spec.remove(option);
            }
        }
        return command;
    }

    @Override
    public Integer call() {
        String name = String.valueOf(caseFile.getFileName()).replaceFirst("\\.[^.]*$", "");
        Request given = options.applyTo(DEFAULTS);
        Path seriesPath = given.find(Field.SERIES).map(Path::of).orElse(caseFile.resolveSibling(name + ".series.csv"));
        byte[] caseBytes = InputFiles.readCase(caseFile);
        byte[] seriesBytes = InputFiles.read(seriesPath);
        Series series = InputFiles.series(String.valueOf(seriesPath.getFileName()), seriesBytes);
        CaseData data =
                CaseData.read(String.valueOf(caseFile.getFileName()), caseBytes).withSeries(series);
        Study study = Study.of(settings(given, seriesPath), data);
        Path folderPath = out == null ? Path.of(name + "-study") : out;
        StudyFolder folder = new StudyFolder(folderPath);
        try (Journal journal = Journal.open(folder.journal(), List.of(caseBytes, seriesBytes))) {
            List<StudyScenario> scenarios = LocalStudyRunner.through(
                    study,
                    request -> journal.answer(request, LocalStudyRunner.engine(data)),
                    scenario -> tell(study, scenario));
            boolean outdated = EarlierEngine.is(journal.oldestEngine());
            folder.write(EarlierEngine.title("Study of " + name, outdated), study, scenarios, series);
            print(study, scenarios, folderPath);
            if (outdated) {
                spec.commandLine()
                        .getOut()
                        .println(EarlierEngine.STUDY + " To do so, delete " + folder.journal() + ".");
            }
            return 0;
        } catch (IOException | UncheckedIOException failure) {
            throw new InputException(
                    "The study cannot be written to " + folderPath + ": " + failure.getMessage(), failure);
        }
    }

    private StudySettings settings(Request given, Path seriesPath) {
        Request request = given.with(
                        Field.CASE, caseFile.toAbsolutePath().normalize().toString())
                .with(Field.SERIES, seriesPath.toAbsolutePath().normalize().toString());
        return new StudySettings(request, firstStep, steps, topSeconds, embeddedSeconds, paperSteps, paperSeconds);
    }

    private void tell(Study study, StudyScenario scenario) {
        int done = scenario.step() - study.settings().firstStep() + 1;
        String outcome = scenario.target().isPresent()
                ? Words.count(scenario.changes(), "change", "changes")
                : "no target ("
                        + scenario.finding(StudyRequest.TOP).orElseThrow().status() + ")";
        spec.commandLine().getErr().println(done + "/" + study.steps() + "  step " + scenario.step() + ": " + outcome);
    }

    private void print(Study study, List<StudyScenario> scenarios, Path folder) {
        PrintWriter printed = spec.commandLine().getOut();
        StudyConclusion conclusion = StudyConclusion.of(study.settings(), scenarios);
        printed.println(conclusion.headline() + ".\n" + conclusion.basis() + "\n" + conclusion.safety() + "\n");
        StudyTable.all(scenarios).forEach(table -> printed.println(table.text()));
        printed.println("The report with its charts, the CSV file and a request for each plan are in " + folder + ".");
    }
}
