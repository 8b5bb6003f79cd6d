package gridstep.storage;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;

/** Connects to H2 or to PostgreSQL, as the URL says, with the settings that the service relies on. */
public final class EitherDriver implements Driver {
    /** H2 speaks PostgreSQL's SQL, and writes each commit before it returns. The pool closes it, after the last job. */
    private static final String H2_SETTINGS = ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH"
            + ";WRITE_DELAY=0;LOCK_TIMEOUT=20000;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0";

    static {
        // H2 reads it once, as it loads. It binds the listener of Database.shareH2.
        System.setProperty("h2.bindAddress", "127.0.0.1");
    }

    static boolean isH2(String url) {
        return url.startsWith("jdbc:h2:");
    }

    @Override
    public Connection connect(String url, Properties given) throws SQLException {
        if (isH2(url)) {
            return new org.h2.Driver().connect(url + H2_SETTINGS, new Properties());
        }
        // Without these, a database that falls silent would hold its callers for ever. The URL can override them.
        Properties properties = new Properties();
        properties.setProperty("connectTimeout", "5");
        properties.setProperty("socketTimeout", "60");
        properties.putAll(given);
        Connection connection = new org.postgresql.Driver().connect(url, properties);
        if (connection == null) {
            throw new SQLException("Its URL must have the form jdbc:postgresql://HOST:PORT/DATABASE.");
        }
        return connection;
    }

    @Override
    public boolean acceptsURL(String url) {
        return isH2(url) || url.startsWith("jdbc:postgresql:");
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) {
        return new DriverPropertyInfo[0];
    }

    @Override
    public int getMajorVersion() {
        return 1;
    }

    @Override
    public int getMinorVersion() {
        return 0;
    }

    @Override
    public boolean jdbcCompliant() {
        return false;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }
}
