package gridstep.service;

import gridstep.storage.Database;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A data folder or a database, with settings, on which the packaged application's commands are run. */
final class Installation {
    static final String ADMIN_PASSWORD = "the administrator's password";

    static final Path JAR = Path.of("target/quarkus-app/quarkus-run.jar").toAbsolutePath();

    private final Path folder = Scratch.folder();
    private final int port = Scratch.freePort();
    private final Map<String, String> environment = new HashMap<>(Map.of("GRIDSTEP_ADMIN_PASSWORD", ADMIN_PASSWORD));

    private List<String> javaOptions = QuickStart.javaOptions();

    Installation(Store store) {
        if (store == Store.POSTGRESQL) {
            with("DATABASE_URL", Postgres.get().newDatabase()).with("DATABASE_USER", "gridstep");
        }
    }

    /** @param setting without the leading GRIDSTEP_ */
    Installation with(String setting, Object value) {
        environment.put("GRIDSTEP_" + setting, value.toString());
        return this;
    }

    Installation withJavaOptions(String... options) {
        javaOptions = List.of(options);
        return this;
    }

    Installation withJavaOption(String option) {
        javaOptions = Stream.concat(javaOptions.stream(), Stream.of(option)).toList();
        return this;
    }

    Program serve() {
        return start("--port", String.valueOf(port));
    }

    /** Starts a server or a worker, and waits until it is ready. */
    Program start(String... arguments) {
        return new Program(command(arguments), "").whenReady();
    }

    Program run(String... arguments) {
        return Program.run(command(arguments), "");
    }

    ProcessBuilder command(String... arguments) {
        List<String> line = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        line.addAll(javaOptions);
        line.addAll(List.of("-Djava.io.tmpdir=" + folder, "-jar", JAR.toString()));
        line.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(line).directory(folder.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("GRIDSTEP_"));
        builder.environment().putAll(environment);
        return builder;
    }

    int port() {
        return port;
    }

    String origin() {
        return "http://127.0.0.1:" + port;
    }

    Client anonymous() {
        return new Client(origin(), Map.of());
    }

    Client admin() {
        return anonymous().basic("admin", ADMIN_PASSWORD);
    }

    Path data() {
        return folder.resolve("data");
    }

    Database database() {
        return Database.configured(environment, data()).reachable(data());
    }

    /** Runs SQL, and gives the first column of its rows. */
    List<String> sql(String sql, Object... values) {
        try (Connection connection = database().connect();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            List<String> column = new ArrayList<>();
            if (statement.execute()) {
                ResultSet rows = statement.getResultSet();
                while (rows.next()) {
                    column.add(rows.getString(1));
                }
            }
            return column;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
