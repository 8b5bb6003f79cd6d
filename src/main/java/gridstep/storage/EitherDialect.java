package gridstep.storage;

import org.eclipse.microprofile.config.ConfigProvider;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolutionInfo;
import org.hibernate.engine.jdbc.dialect.spi.DialectResolver;
import org.jspecify.annotations.Nullable;

/** Gives Hibernate H2's dialect for an H2 URL. Otherwise it keeps PostgreSQL's, which the build names. */
public final class EitherDialect implements DialectResolver {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable Dialect resolveDialect(DialectResolutionInfo info) {
        return ConfigProvider.getConfig()
                .getOptionalValue("gridstep.database.url", String.class)
                .filter(EitherDriver::isH2)
                .map(url -> new H2Dialect())
                .orElse(null);
    }
}
