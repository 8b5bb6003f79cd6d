package gridstep.cli;

import gridstep.storage.Backup;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridstep backup}: all the data, to a file. */
@Command(
        name = "backup",
        mixinStandardHelpOptions = true,
        description = "Writes all the service's data to a file. The server may be running.")
final class BackupCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    DataOption data;

    @Parameters(paramLabel = "FILE.zip")
    Path file;

    @Override
    public void run() {
        Backup.write(data.usedDatabase(), file);
        spec.commandLine().getOut().println("The backup is in " + file + ".");
    }
}
