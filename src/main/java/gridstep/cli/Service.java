package gridstep.cli;

import gridstep.grid.InputException;
import gridstep.storage.Database;
import gridstep.storage.Refusal;
import gridstep.storage.Settings;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.config.ConfigValidationException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.jspecify.annotations.Nullable;

/** Starts Quarkus for a command, runs the command's work in it, and stops it. */
public final class Service implements QuarkusApplication {
    /** Quarkus makes the instance itself, so the work is handed over here. */
    private static Runnable work = () -> {};

    /** @return the exit status */
    static int run(Settings.Mode mode, Database database, Runnable task) {
        System.setProperty("gridstep.mode", mode.name().toLowerCase(Locale.ROOT));
        System.setProperty(
                "gridstep.database.url", database.url().replace("\\", "/").replace("${", "\\${"));
        if (mode != Settings.Mode.SERVER) {
            System.setProperty("quarkus.http.host-enabled", "false");
        }
        work = task;
        AtomicInteger status = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Quarkus.run(Service.class, (code, thrown) -> {
            status.set(code);
            failure.set(thrown);
        });
        Throwable thrown = failure.get();
        if (thrown != null) {
            throw explained(thrown);
        }
        return status.get();
    }

    /** Digs out of Quarkus's wrapping a cause that the user can mend. */
    private static RuntimeException explained(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            if (cause instanceof InputException || cause instanceof Refusal) {
                return new InputException(message, cause);
            }
            if (cause instanceof ConfigValidationException || cause instanceof ConfigurationException) {
                return new InputException(
                        "A setting is wrong. " + message.replaceAll("[\\w.]+Exception: |SRCFG\\d+: ", ""), cause);
            }
            if (cause instanceof FlywayValidateException) {
                return new InputException(
                        "The database is from another release of Gridstep, probably a newer one. "
                                + message.lines().skip(1).findFirst().orElse(""),
                        cause);
            }
        }
        return new IllegalStateException("The service failed.", failure);
    }

    static <T> T get(Class<T> type) {
        return Arc.container().instance(type).get();
    }

    @Override
    public int run(String... arguments) {
        work.run();
        return 0;
    }
}
