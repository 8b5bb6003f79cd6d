package gridstep.cli;

import gridstep.account.Users;
import gridstep.grid.InputException;
import gridstep.storage.Database;
import gridstep.storage.Settings;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridstep password}: the way back in for whoever has lost theirs. */
@Command(
        name = "password",
        mixinStandardHelpOptions = true,
        description = "Sets a user's password, read from the terminal or from standard input.")
final class PasswordCommand implements Callable<Integer> {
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
