package gridstep.storage;

import gridstep.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.h2.api.ErrorCode;
import org.h2.tools.Server;

/** The database as a command sees it, before or without Quarkus. */
public record Database(String url, String user, String password) {
    /** Where a running server tells other commands how to reach its H2 database, which only one process can open. */
    private static final String ADDRESS_FILE = "gridstep.address";

    /** The database that the environment names, or else H2 in the data folder, which is made if it is missing. */
    public static Database configured(Map<String, String> environment, Path data) {
        String url = environment.getOrDefault("GRIDSTEP_DATABASE_URL", "");
        if (url.isEmpty()) {
            return new Database("jdbc:h2:" + h2Name(folder(data)), "", "");
        }
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new InputException(
                    "GRIDSTEP_DATABASE_URL: it has the form jdbc:postgresql://HOST:PORT/DATABASE. Leave it out for H2.");
        }
        return new Database(
                url,
                environment.getOrDefault("GRIDSTEP_DATABASE_USER", ""),
                environment.getOrDefault("GRIDSTEP_DATABASE_PASSWORD", ""));
    }

    public boolean isH2() {
        return EitherDriver.isH2(url);
    }

    /** @throws InputException that says why not */
    public Connection connect() {
        try {
            return open();
        } catch (SQLException e) {
            throw refusal(e);
        }
    }

    /** @throws InputException that says why it does not */
    public void requireOpens() {
        try {
            open().close();
        } catch (SQLException e) {
            throw refusal(e);
        }
    }

    /** This database, or if a server has it open, the way to it through that server. */
    public Database reachable(Path data) {
        try {
            open().close();
            return this;
        } catch (SQLException e) {
            if (!isH2() || e.getErrorCode() != ErrorCode.DATABASE_ALREADY_OPEN_1) {
                throw refusal(e);
            }
            try {
                return new Database(Files.readString(data.resolve(ADDRESS_FILE)), "", "");
            } catch (IOException unshared) {
                throw refusal(e);
            }
        }
    }

    /**
     * Lets commands such as a backup reach this process's H2 database: on loopback only, and by a random name that only
     * the data folder's owner can read.
     */
    public static void shareH2(Path data) {

        String key = UUID.randomUUID().toString();
        try {
            Server server = Server.createTcpServer("-tcpPort", "0", "-tcpDaemon", "-key", key, h2Name(data))
                    .start();
            try (OutputStream out = PrivateFiles.replace(data.resolve(ADDRESS_FILE))) {
                out.write(("jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/" + key).getBytes(StandardCharsets.UTF_8));
            }
        } catch (SQLException | IOException e) {
            throw new InputException(data + ": the database cannot be opened to other commands: " + e.getMessage(), e);
        }
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "");
    }

    Connection open() throws SQLException {
        Properties properties = new Properties();
        if (!user.isEmpty()) {
            properties.setProperty("user", user);
        }
        if (!password.isEmpty()) {
            properties.setProperty("password", password);
        }
        return new EitherDriver().connect(url, properties);
    }

    private InputException refusal(SQLException e) {
        return new InputException(
                isH2() && e.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1
                        ? "Another Gridstep is using this data folder. Stop it, or choose another folder with --data."
                        : "The database " + this + " cannot be opened: " + e.getMessage(),
                e);
    }

    /** "retry" reopens the file after a thread that was using it is interrupted. */
    private static String h2Name(Path data) {
        return "retry:" + data.toAbsolutePath().normalize().resolve("gridstep");
    }

    private static Path folder(Path data) {
        if (data.toAbsolutePath().toString().contains(";")) {
            throw new InputException(
                    data.toAbsolutePath() + ": H2 cannot use a path with a semicolon. Choose another with --data.");
        }
        try {
            PrivateFiles.createFolder(data);
            return data;
        } catch (IOException e) {
            throw new InputException(data + ": this cannot be made the data folder. Choose another with --data.", e);
        }
    }
}
