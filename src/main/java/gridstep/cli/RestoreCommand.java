package gridstep.cli;

import gridstep.storage.Backup;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridstep restore}: a new database, from a backup. */
@Command(
        name = "restore",
        mixinStandardHelpOptions = true,
        description = "Fills a new database, H2 or PostgreSQL, from a backup of either.")
final class RestoreCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    DataOption data;

    @Parameters(paramLabel = "FILE.zip")
    Path file;

    @Override
    public void run() {
        Backup.restore(file, data.database());
        spec.commandLine().getOut().println(file + " is restored.");
    }
}
