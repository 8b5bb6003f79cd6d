package gridstep.cli;

import gridstep.grid.InputException;
import gridstep.storage.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where a command finds the service's data. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:GRIDSTEP_DATA:-data}",
            description =
                    "The folder of the H2 database (${DEFAULT-VALUE}). GRIDSTEP_DATABASE_URL chooses PostgreSQL instead.")
    Path folder = Path.of("data");

    Database database() {
        return Database.configured(System.getenv(), folder);
    }

    /** As {@link #database}, for a command that may run beside the server. */
    Database sharedDatabase() {
        return database().reachable(folder);
    }

    /** As {@link #sharedDatabase}, for a command that makes no sense on a new one. */
    Database usedDatabase() {
        if (!Files.isDirectory(folder) && !namesPostgres()) {
            throw new InputException(folder + ": there is no such data folder. Name the server's with --data.");
        }
        return sharedDatabase();
    }

    static boolean namesPostgres() {
        return !System.getenv().getOrDefault("GRIDSTEP_DATABASE_URL", "").isEmpty();
    }
}
