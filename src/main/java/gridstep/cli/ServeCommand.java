package gridstep.cli;

import gridstep.account.Invitations;
import gridstep.grid.InputException;
import gridstep.storage.Address;
import gridstep.storage.Database;
import gridstep.storage.Settings;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gridstep}: serves the web application. */
@Command(name = "gridstep", mixinStandardHelpOptions = true, description = "Serves the web application.")
final class ServeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            defaultValue = "${env:GRIDSTEP_PORT:-8080}",
            description = "The port to listen on (${DEFAULT-VALUE}); 0 for any free one.")
    int port;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            defaultValue = "${env:GRIDSTEP_HOST:-127.0.0.1}",
            description = "The address to listen on (${DEFAULT-VALUE}). 0.0.0.0 serves other machines too.")
    String host;

    @Mixin
    DataOption data;

    @Override
    public Integer call() {
        System.setProperty("quarkus.http.host", host);
        System.setProperty("quarkus.http.port", String.valueOf(freePort()));
        Database database = data.database();

        database.requireOpens();
        return Service.run(Settings.Mode.SERVER, database, () -> {
            if (database.isH2()) {
                Database.shareH2(data.folder);
            }
            greet(spec.commandLine().getOut());
            Quarkus.waitForExit();
        });
    }

    private void greet(PrintWriter out) {
        Address address = Service.get(Address.class);
        if (!address.usesTls() && !new InetSocketAddress(host, 0).getAddress().isLoopbackAddress()) {
            out.println("Passwords and cases cross the network unencrypted. docs/server.md tells how to add TLS.");
        }
        Service.get(Invitations.class)
                .forFirstStart()
                .ifPresent(invitation -> out.printf(
                        "This is a first start. Open this link, which works once, to choose a password for \"%s\":%n%n    %s%n%n",
                        invitation.user().name(), invitation.link()));
        out.println("Gridstep is ready at " + address.origin() + " (Ctrl-C stops it)");
    }

    private int freePort() {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return socket.getLocalPort();
        } catch (IllegalArgumentException e) {
            throw new InputException("--port: a port is a number from 0 to 65535.", e);
        } catch (UnknownHostException e) {
            throw new InputException("--host: no address has the name " + host + ".", e);
        } catch (IOException e) {
            throw new InputException(
                    "Gridstep cannot listen on " + host + ":" + port + ": " + e.getMessage()
                            + ". Choose another with --port or --host.",
                    e);
        }
    }
}
