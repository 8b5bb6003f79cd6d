package gridstep.cli;

import gridstep.format.InputFiles;
import gridstep.grid.InputException;
import gridstep.report.Download;
import gridstep.report.OperatorJobs;
import gridstep.report.PlanSteps;
import gridstep.report.Provenance;
import gridstep.report.TextReport;
import gridstep.report.Worth;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.SplitCase;
import gridstep.task.mapping.Replay;
import gridstep.task.request.FieldRules;
import gridstep.task.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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
        description = "Plans the switching that relieves, takes out, restores or saves, and prints it.")
final class PlanCommand implements Callable<Integer> {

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

    @Option(
            names = "--details",
            description = "Also print every finding, the dispatches, N-1, the ways back and other orders.")
    boolean details;

    @Option(
            names = "--tripped",
            split = ",",
            paramLabel = "ROW",
            description = "Branches that have tripped. They stay open, and what they cut off is restored.")
    List<Integer> tripped = new ArrayList<>();

    @Option(names = "--return", description = "Also plan the return, which puts back what was taken out.")
    boolean andReturn;

    RequestOptions options;

    static CommandLine create() {
        PlanCommand plan = new PlanCommand();
        CommandLine command = new CommandLine(plan);
        plan.options = new RequestOptions(command.getCommandSpec(), OperatorJobs.DEFAULTS);
        return command;
    }

    @Override
    public Integer call() {
        Request defaults = FieldRules.withoutUnused(OperatorJobs.DEFAULTS.with(
                Field.TASK, options.applyTo(OperatorJobs.DEFAULTS).task()));
        Request request = options.applyTo(defaults).with(Field.CASE, file.toString());
        if (request.has(Field.REDISPATCH)) {
            request = request.without(Field.REDISPATCH_IF_NEEDED);
        }
        CaseData data = CaseData.read(request, Path.of(""));
        request = completed(request, data);
        Result result = report(caseName(), request, data, out);
        if (andReturn && result.status() != Status.ERROR) {
            if (!hasReturn(request, data, result)) {
                throw new InputException(
                        "--return: this job has taken nothing out and put nothing in, so it has no return.");
            }
            spec.commandLine().getOut().print(json ? "" : "\n");
            result = report(
                    "The return, on " + caseName(),
                    new Replay(request, data, result).returning(),
                    data,
                    out == null ? null : out.resolve("return"));
        }
        return result.status() == Status.ERROR ? Main.REFUSED : 0;
    }

    private Request completed(Request given, CaseData data) {
        if (tripped.stream()
                .anyMatch(row -> row < 1 || row > data.grid().branches().size())) {
            throw new InputException("--tripped: the case has the branch rows 1 to "
                    + data.grid().branches().size() + ".");
        }
        Request request;
        try {
            request = data.resolved(given);
        } catch (InputException unknown) {
            // The engine refuses it in the same words, and as a result.
            return given;
        }
        return OperatorJobs.suited(
                tripped.isEmpty() ? request : OperatorJobs.tripped(request, data.grid(), tripped), data.grid());
    }

    private Result report(String name, Request request, CaseData data, @Nullable Path folder) {
        Result result =
                Engine.run(request, data, new ProgressLines(spec.commandLine().getErr()));
        if (result.status() == Status.ERROR && !json) {
            throw new InputException(result.message().orElseThrow()).in(name);
        }
        spec.commandLine().getOut().print(json ? result.toJson() + "\n" : text(name, request, data, result));
        spec.commandLine().getOut().flush();
        if (folder != null) {
            save(folder, request, data, result);
        }
        return result;
    }

    private String text(String name, Request request, CaseData data, Result result) {
        boolean brief = !details && result.transition().isPresent();
        Map<String, String> next = new LinkedHashMap<>();
        if (Worth.of(request, result).filter(Worth::leavesOverload).isPresent()
                && OperatorJobs.canRedispatch(data.grid())) {
            next.put("--objective movedMw", "moves the generators too, as switching alone is not enough");
        }
        if (result.outages().filter(outages -> outages.insecureOutages() > 0).isPresent()) {
            next.put("--objective overload --secure-target", "plans the relief, in place of --task");
        }
        if (!andReturn && hasReturn(request, data, result)) {
            next.put("--return", "plans the return too");
        }
        if (brief) {
            next.put("--details", "prints every finding and notice, the dispatches, N-1 and the ways back");
        }
        return (brief
                        ? TextReport.brief(name, new PlanSteps(request, data, result))
                        : TextReport.of(name, new SplitCase(request, data, result).grid(), request, result))
                + next.entrySet().stream()
                        .map(option -> option.getKey() + " " + option.getValue() + ".\n")
                        .collect(Collectors.joining("", next.isEmpty() ? "" : "\n", ""));
    }

    private static boolean hasReturn(Request request, CaseData data, Result result) {
        return result.transition().isPresent() && new Replay(request, data, result).hasReturn();
    }

    private void save(Path folder, Request request, CaseData data, Result result) {
        Provenance provenance = new Provenance(
                caseName(),
                1,
                DigestUtils.sha256Hex(InputFiles.readCase(file)),
                null,
                new Provenance.Job(
                        "",
                        "",
                        "",
                        seriesTime(request, result),
                        data.positions().orElse(null)));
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

    private static String seriesTime(Request request, Result result) {
        return request.find(Field.SERIES)
                .filter(any -> result.transition().isPresent())
                .map(name -> InputFiles.series(name, InputFiles.read(Path.of(name)))
                        .step(request.get(Field.STEP))
                        .time())
                .orElse("");
    }

    private String caseName() {
        return String.valueOf(file.getFileName());
    }
}
