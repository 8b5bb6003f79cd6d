package gridstep.storage;

import gridstep.grid.InputException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.internal.jdbc.DriverDataSource;

/** The tables of a database, and the Flyway migrations that make them. */
public final class Schema {
    public static final String LATEST = "latest";

    private Schema() {}

    /** @param version a migration's number, or {@link #LATEST} */
    public static void migrate(Database database, String version) {
        try {
            flyway(database, version).migrate();
        } catch (FlywayException e) {
            throw new InputException(
                    "The database " + database + " cannot be migrated. Is its data from a newer Gridstep? "
                            + e.getMessage(),
                    e);
        }
    }

    /** The number of the last migration; empty for a database that Gridstep has not used. */
    static Optional<String> version(Database database) {
        return Optional.ofNullable(flyway(database, LATEST).info().current())
                .map(MigrationInfo::getVersion)
                .map(Object::toString);
    }

    /** Gridstep's tables, each after those that it refers to. */
    static List<String> tables(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        Set<String> ordered = new LinkedHashSet<>();
        try (ResultSet tables =
                metadata.getTables(null, connection.getSchema(), "%", new String[] {"TABLE", "BASE TABLE"})) {
            for (String table : column(tables, "TABLE_NAME")) {
                addAfterParents(connection, table, ordered);
            }
        }
        ordered.remove("flyway_schema_history");
        return List.copyOf(ordered);
    }

    private static void addAfterParents(Connection connection, String table, Set<String> ordered) throws SQLException {
        try (ResultSet keys = connection.getMetaData().getImportedKeys(null, connection.getSchema(), table)) {
            for (String parent : column(keys, "PKTABLE_NAME")) {
                if (!parent.equals(table)) {
                    addAfterParents(connection, parent, ordered);
                }
            }
        }
        ordered.add(table);
    }

    private static List<String> column(ResultSet rows, String name) throws SQLException {
        List<String> values = new ArrayList<>();
        while (rows.next()) {
            values.add(rows.getString(name));
        }
        return values;
    }

    private static Flyway flyway(Database database, String target) {
        ClassLoader loader = Schema.class.getClassLoader();
        return Flyway.configure(loader)
                .dataSource(new DriverDataSource(
                        loader,
                        EitherDriver.class.getName(),
                        database.url(),
                        database.user().isEmpty() ? null : database.user(),
                        database.password()))
                .ignoreMigrationPatterns("*:pending")
                .target(target)
                .load();
    }
}
