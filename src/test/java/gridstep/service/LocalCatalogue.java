package gridstep.service;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import gridstep.storage.Sha256;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A catalogue whose cases are on a server on loopback: one that is there, and one for each way to fail. */
final class LocalCatalogue {
    static final byte[] CASE = Cases.withComment("from the catalogue");
    static final List<String> FETCHED = new CopyOnWriteArrayList<>();
    static final Path FILE = start();

    private LocalCatalogue() {}

    private static Path start() {
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            server.createContext("/", LocalCatalogue::serve);
            server.start();
            int port = server.getAddress().getPort();
            byte[] other = Cases.withComment("what should arrive");
            return Files.writeString(
                    Scratch.folder().resolve("catalogue.csv"),
                    "name,description,source,licence,size,sha256,address\n"
                            + row("good.m", CASE, port)
                            + row("altered.m", other, port)
                            + row("moved.m", other, port)
                            + row("offline.m", other, Scratch.freePort()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String row(String name, byte[] content, int port) {
        return "%s,A test case,the tests,Apache-2.0,%d,%s,http://127.0.0.1:%d/%s\n"
                .formatted(name, content.length, Sha256.of(content), port, name);
    }

    private static void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            FETCHED.add(path);
            exchange.getResponseHeaders().add("Location", "/elsewhere.m");
            exchange.sendResponseHeaders(path.equals("/moved.m") ? 302 : 200, CASE.length);
            exchange.getResponseBody().write(CASE);
        }
    }
}
