package gridstep.cli;

import io.quarkus.runtime.Quarkus;
import picocli.CommandLine.Command;

/** {@code gridstep}: serves the web application. */
@Command(name = "gridstep", mixinStandardHelpOptions = true, description = "Serves the web application.")
final class ServeCommand implements Runnable {

    @Override
    public void run() {
        Quarkus.run();
    }
}
