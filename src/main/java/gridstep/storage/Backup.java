package gridstep.storage;

import gridstep.grid.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies all the data to a zip file and back. The file is the same for both databases, so it also moves data from one to
 * the other. It holds the schema's version, and a {@link TableFile} for each table.
 */
public final class Backup {
    private static final String VERSION = "schema-version";
    private static final String SUFFIX = ".json";

    private Backup() {}

    /** Writes one consistent snapshot, while the service goes on. The file appears only once it is whole. */
    public static void write(Database database, Path file) {
        if (Files.exists(file)) {
            throw new InputException(file + ": it exists already. Choose another name.");
        }
        String version = Schema.version(database)
                .orElseThrow(() ->
                        new InputException("The database " + database + " holds no Gridstep data. Is --data right?"));
        Path partial = file.resolveSibling(file.getFileName() + ".partial");
        try (Connection connection = database.connect()) {
            // H2 gives a snapshot of all tables only at its highest level.
            connection.setTransactionIsolation(
                    database.isH2() ? Connection.TRANSACTION_SERIALIZABLE : Connection.TRANSACTION_REPEATABLE_READ);
            connection.setAutoCommit(false);
            try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(PrivateFiles.replace(partial)))) {
                zip.putNextEntry(new ZipEntry(VERSION));
                zip.write(version.getBytes(StandardCharsets.UTF_8));
                for (String table : Schema.tables(connection)) {
                    zip.putNextEntry(new ZipEntry(table + SUFFIX));
                    TableFile.write(connection, table, zip);
                }
            }
            Files.move(partial, file);
        } catch (IOException | SQLException e) {
            partial.toFile().delete();
            throw new InputException(file + ": the backup could not be written: " + cause(e), e);
        }
    }

    /** Fills a database that Gridstep has not used, so nothing is ever overwritten. The next start migrates it. */
    public static void restore(Path file, Database database) {
        try (ZipFile zip = new ZipFile(file.toFile());
                Connection connection = database.connect()) {
            if (holdsData(connection)) {
                throw new InputException("The database " + database
                        + " is in use already. Restore into a new database, or a new --data folder.");
            }
            try (InputStream version = zip.getInputStream(entry(zip, VERSION))) {
                Schema.migrate(database, new String(version.readAllBytes(), StandardCharsets.UTF_8));
            }
            connection.setAutoCommit(false);
            try (Statement statement = connection.createStatement()) {
                List<String> tables = Schema.tables(connection);
                if (tables.contains("account")) {
                    statement.execute("delete from account");
                }
                for (String table : tables) {
                    TableFile.read(zip.getInputStream(entry(zip, table + SUFFIX)), table, connection);
                }
            }
            connection.commit();
        } catch (IOException | SQLException e) {
            throw new InputException(file + ": it cannot be restored: " + cause(e), e);
        }
    }

    /** Tables alone do not count, nor does the account that the schema creates: a restore that failed leaves those. */
    private static boolean holdsData(Connection connection) throws SQLException {
        for (String table : Schema.tables(connection)) {
            String rows = table.equals("account") ? "account where password_hash is not null" : '"' + table + '"';
            try (Statement statement = connection.createStatement();
                    ResultSet first = statement.executeQuery("select 1 from " + rows + " limit 1")) {
                if (first.next()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static ZipEntry entry(ZipFile zip, String name) throws ZipException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it has no " + name);
        }
        return entry;
    }

    private static String cause(Exception e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file or folder.";
        }
        return e instanceof ZipException
                ? "it is not a whole Gridstep backup (" + e.getMessage() + ")."
                : String.valueOf(e.getMessage());
    }
}
