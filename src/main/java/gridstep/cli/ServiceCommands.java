package gridstep.cli;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Users;
import gridstep.grid.InputException;
import gridstep.library.Catalogue;
import gridstep.library.CatalogueEntry;
import gridstep.storage.Backup;
import gridstep.storage.Database;
import gridstep.storage.Settings;
import io.quarkus.runtime.Quarkus;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The subcommands for whoever runs the service. */
final class ServiceCommands {
    private ServiceCommands() {}

    static List<Object> all() {
        return List.of(new Worker(), new Password(), new CatalogueCommand(), new BackupCommand(), new Restore());
    }

    @Command(
            name = "worker",
            mixinStandardHelpOptions = true,
            description = "Runs jobs from the PostgreSQL database in GRIDSTEP_DATABASE_URL.")
    static final class Worker implements Callable<Integer> {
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
                spec.commandLine()
                        .getOut()
                        .println("The worker is ready for jobs from " + database + " (Ctrl-C stops it)");
                Quarkus.waitForExit();
            });
        }
    }

    @Command(
            name = "password",
            mixinStandardHelpOptions = true,
            description = "Sets a user's password, read from the terminal or from standard input.")
    static final class Password implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        DataOption data;

        @Parameters(paramLabel = "USER", defaultValue = "admin", description = "By default ${DEFAULT-VALUE}.")
        String user;

        @Override
        public Integer call() throws IOException {
            Database database = data.usedDatabase();
            String password = ask();
            return Service.run(Settings.Mode.COMMAND, database, () -> {
                Service.get(Users.class).resetPassword(user, password);
                spec.commandLine().getOut().println("The password of " + user + " is set.");
            });
        }

        @SuppressWarnings("SystemConsoleNull") // Where a pipe counts as a console, the second read finds its end.
        private String ask() throws IOException {
            Console console = System.console();
            if (console == null) {
                return Objects.requireNonNullElse(
                        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine(), "");
            }
            char[] first = console.readPassword("New password for %s: ", user);
            char[] second = console.readPassword("Once more: ");
            if (first == null || (second != null && !Arrays.equals(first, second))) {
                throw new InputException("The two passwords differ, so nothing is changed.");
            }
            return new String(first);
        }
    }

    @Command(
            name = "catalogue",
            mixinStandardHelpOptions = true,
            description = "Lists the public cases, or downloads some into the library.")
    static final class CatalogueCommand implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        DataOption data;

        @Parameters(paramLabel = "NAME", description = "The cases to install. With none, all are listed.")
        List<String> names = List.of();

        @Override
        public Integer call() {
            PrintWriter out = spec.commandLine().getOut();
            return Service.run(Settings.Mode.COMMAND, data.sharedDatabase(), () -> {
                Catalogue catalogue = Service.get(Catalogue.class);
                Actor administrator = Service.get(Access.class).administrator();
                if (names.isEmpty()) {
                    catalogue.list(administrator).forEach(entry -> out.println(line(entry)));
                }
                for (String name : names) {
                    out.println(name + " is in the library, with the id "
                            + catalogue.install(administrator, name).id() + ".");
                }
            });
        }

        private static String line(CatalogueEntry entry) {
            return String.format(
                    Locale.ROOT,
                    "%-30s %5d kB  %-9s  %s (licence: %s)",
                    entry.name(),
                    (entry.size() + 999) / 1000,
                    entry.caseId() == null ? "" : "installed",
                    entry.description(),
                    entry.licence());
        }
    }

    @Command(
            name = "backup",
            mixinStandardHelpOptions = true,
            description = "Writes all the service's data to a file. The server may be running.")
    static final class BackupCommand implements Runnable {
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

    @Command(
            name = "restore",
            mixinStandardHelpOptions = true,
            description = "Fills a new database, H2 or PostgreSQL, from a backup of either.")
    static final class Restore implements Runnable {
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
}
