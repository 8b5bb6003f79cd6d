package gridstep.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridstep.grid.InputException;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;

/** Runs another program to its end. */
final class Commands {
    private Commands() {}

    static String output(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            int status = process.waitFor();
            if (status != 0) {
                throw new InputException(String.join(" ", command) + " ended with status " + status + ".");
            }
            return output.strip();
        } catch (IOException failure) {
            throw new InputException(String.valueOf(failure.getMessage()), failure);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(stop);
        }
    }
}
