package gridstep.service;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridstep.storage.Database;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A private PostgreSQL on loopback, started when first needed. Without its programs, the test that asks is skipped. */
final class Postgres {
    private static final AtomicInteger DATABASES = new AtomicInteger();
    private static @Nullable Postgres instance;

    private final Path programs;
    private final Path folder = Scratch.folder();
    private final int port = Scratch.freePort();

    /** PostgreSQL will not run as root. */
    private final List<String> asUser =
            System.getProperty("user.name").equals("root") ? List.of("runuser", "-u", "nobody", "--") : List.of();

    private Postgres(Path programs) {
        this.programs = programs;
        if (!asUser.isEmpty()) {
            Program.run(new ProcessBuilder("chown", "nobody", folder.toString()), "")
                    .requireSuccess();
        }
        run("initdb", "--no-sync", "--auth=trust", "--username=gridstep", "--encoding=UTF8", "--locale=C.UTF-8");
        start();
        Scratch.atExit(this::crash);
    }

    static synchronized Postgres get() {
        if (instance == null) {
            Optional<Path> programs = findPrograms();
            assumeTrue(programs.isPresent(), "PostgreSQL (initdb) is not installed");
            instance = new Postgres(programs.orElseThrow());
        }
        return instance;
    }

    /** Makes an empty database, and gives its URL. */
    String newDatabase() {
        String name = "test" + DATABASES.incrementAndGet();
        try (Connection connection = new Database(url("postgres"), "gridstep", "").connect();
                Statement statement = connection.createStatement()) {
            statement.execute("create database " + name);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return url(name);
    }

    void start() {
        run("pg_ctl", "start", "--wait", "--log=" + folder.resolve("log"), "--options=-h 127.0.0.1 -k '' -p " + port);
    }

    void crash() {
        run("pg_ctl", "stop", "--mode=immediate");
    }

    private String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
    }

    private void run(String program, String... arguments) {
        List<String> line = new ArrayList<>(asUser);
        line.add(programs.resolve(program).toString());
        line.add("--pgdata=" + folder.resolve("data"));
        line.addAll(List.of(arguments));
        Program.run(new ProcessBuilder(line).directory(folder.toFile()), "").requireSuccess();
    }

    private static Optional<Path> findPrograms() {
        File[] debian = Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        return Stream.concat(
                        Stream.of(debian).map(version -> version.toPath().resolve("bin")),
                        Stream.of(System.getenv("PATH").split(File.pathSeparator))
                                .map(Path::of))
                .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
                .findFirst();
    }
}
