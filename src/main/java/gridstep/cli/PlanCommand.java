package gridstep.cli;

import gridstep.format.InputFiles;
import gridstep.grid.InputException;
import gridstep.report.Download;
import gridstep.report.PlanSteps;
import gridstep.report.Provenance;
import gridstep.report.TextReport;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.request.FieldRules;
import gridstep.task.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridstep plan}: the main job, printed for a person. */
@Command(
        name = "plan",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110,
        description = "Finds the best topology and the best sequence of batches to it, and prints them.")
final class PlanCommand implements Callable<Integer> {
    /** A person gets every check, where a program's request gets only those that it asks for. */
    private static final Request DEFAULTS = Request.of(Task.OTT)
            .with(Field.ENSURE_SAFE, true)
            .with(Field.REDISPATCH_IF_NEEDED, true)
            .with(Field.VERIFY_AC, true)
            .with(Field.REVIEW, true);

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "A MATPOWER (.m, .mat) or PYPOWER (.py) file.")
    Path file;

    @Option(names = "--json", description = "Print the result as JSON instead.")
    boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write the result, the switching sheet and the CSV and case files there.")
    @Nullable
    Path out;

    RequestOptions options;

    static CommandLine create() {
        PlanCommand plan = new PlanCommand();
        CommandLine command = new CommandLine(plan);
        plan.options = new RequestOptions(command.getCommandSpec(), DEFAULTS);
        return command;
    }

    @Override
    public Integer call() {
        Request defaults = FieldRules.withoutUnused(
                DEFAULTS.with(Field.TASK, options.applyTo(DEFAULTS).task()));
        Request request = options.applyTo(defaults).with(Field.CASE, file.toString());
        if (request.has(Field.REDISPATCH)) {
            request = request.without(Field.REDISPATCH_IF_NEEDED);
        }
        CaseData data = CaseData.read(request, Path.of(""));
        Result result =
                Engine.run(request, data, new ProgressLines(spec.commandLine().getErr()));
        if (result.status() == Status.ERROR && !json) {
            throw new InputException(result.message().orElseThrow()).in(caseName());
        }
        spec.commandLine()
                .getOut()
                .print(
                        json
                                ? result.toJson() + "\n"
                                : TextReport.of(caseName(), data.gridFor(request), request, result));
        spec.commandLine().getOut().flush();
        if (out != null) {
            save(out, request, data, result);
        }
        return result.status() == Status.ERROR ? Main.REFUSED : 0;
    }

    private void save(Path folder, Request request, CaseData data, Result result) {
        Provenance provenance = new Provenance(caseName(), 1, DigestUtils.sha256Hex(InputFiles.read(file)), null);
        try {
            Files.createDirectories(folder);
            Files.writeString(folder.resolve("result.json"), result.toJson() + "\n");
            for (Download download : Download.values()) {
                if (download.existsFor(result)) {
                    Files.write(
                            folder.resolve(download.fileName()),
                            download.write(new PlanSteps(request, data, result), provenance));
                }
            }
        } catch (IOException e) {
            throw new InputException(
                    "--out: " + folder + " cannot be written to ("
                            + e.getClass().getSimpleName() + ": " + e.getMessage() + ").",
                    e);
        }
    }

    private String caseName() {
        return String.valueOf(file.getFileName());
    }
}
