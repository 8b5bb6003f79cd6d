package gridstep.cli;

import gridstep.grid.InputException;
import gridstep.storage.Database;
import gridstep.storage.Settings;
import io.quarkus.runtime.Quarkus;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code gridstep worker}: runs jobs, and serves nothing. */
@Command(
        name = "worker",
        mixinStandardHelpOptions = true,
        description = "Runs jobs from the PostgreSQL database in GRIDSTEP_DATABASE_URL.")
final class WorkerCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        if (!DataOption.namesPostgres()) {
            throw new InputException(
                    "A worker takes its jobs from PostgreSQL: set GRIDSTEP_DATABASE_URL. On H2, the server runs all jobs itself.");
        }
        Database database = new DataOption().sharedDatabase();
        return Service.run(Settings.Mode.WORKER, database, () -> {
            spec.commandLine().getOut().println("The worker is ready for jobs from " + database + " (Ctrl-C stops it)");
            Quarkus.waitForExit();
        });
    }
}
