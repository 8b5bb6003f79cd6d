package gridstep.cli;

import gridstep.format.InputFiles;
import gridstep.format.Text;
import gridstep.grid.InputException;
import gridstep.task.Engine;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.result.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridstep run}: one line of result JSON for each request file. */
@Command(
        name = "run",
        mixinStandardHelpOptions = true,
        description = "Prints one line of result JSON for each request, in order.")
final class RunCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "REQUEST.json",
            description = "Its case and series are paths relative to it.")
    List<Path> files;

    @Override
    public Integer call() {
        boolean refused = false;
        for (Path file : files) {
            Result result = answer(file);
            refused |= result.status() == Status.ERROR;
            spec.commandLine().getOut().println(result.toJson());
        }
        return refused ? Main.REFUSED : 0;
    }

    private Result answer(Path file) {
        try {
            Request request = read(file);
            return Engine.run(
                    request,
                    file.toAbsolutePath().resolveSibling(""),
                    new ProgressLines(spec.commandLine().getErr()));
        } catch (InputException refusal) {
            return Result.error(String.valueOf(refusal.getMessage()));
        } catch (RuntimeException | OutOfMemoryError failure) {
            // One request's failure must not cost the answers to the others.
            return Result.error(file.getFileName() + ": Gridstep failed on this request: " + failure);
        }
    }

    private static Request read(Path file) {
        byte[] content = InputFiles.read(file);
        try {
            return Request.parse(Text.decode(content));
        } catch (InputException refusal) {
            throw refusal.in(String.valueOf(file.getFileName()));
        }
    }
}
