package gridstep.cli;

import gridstep.grid.InputException;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;

/** The entry point. Quarkus starts only for the commands that need it, so the others answer at once. */
@QuarkusMain
public final class Main {
    /** The exit status when any input was refused. */
    static final int REFUSED = 2;

    private Main() {}

    public static void main(String[] arguments) {
        CommandLine commands = commands()
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        System.exit(commands.execute(arguments));
    }

    static CommandLine commands() {
        CommandLine commands = new CommandLine(new ServeCommand());
        commands.addSubcommand(PlanCommand.create());
        commands.addSubcommand(new RunCommand());
        commands.addSubcommand(StudyCommand.create());
        commands.addSubcommand(new InspectCommand());
        commands.addSubcommand(new WorkerCommand());
        commands.addSubcommand(new PasswordCommand());
        commands.addSubcommand(new CatalogueCommand());
        commands.addSubcommand(new BackupCommand());
        commands.addSubcommand(new RestoreCommand());
        commands.getCommandSpec().versionProvider(new Version());
        commands.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().versionProvider(new Version()));
        return commands.setExpandAtFiles(false).setExecutionExceptionHandler((failure, command, parsed) -> {
            if (!(failure instanceof InputException)) {
                throw failure;
            }
            command.getErr().println(failure.getMessage());
            return REFUSED;
        });
    }
}
