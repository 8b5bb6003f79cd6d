package gridstep.cli;

import gridstep.grid.InputException;
import gridstep.storage.Database;
import gridstep.storage.Refusal;
import gridstep.storage.Settings;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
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
        AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
        work = () -> {
            try {
                task.run();
            } catch (InputException refusal) {
                failure.set(refusal);
            } catch (Refusal refusal) {
                failure.set(new InputException(String.valueOf(refusal.getMessage()), refusal));
            }
        };
        AtomicInteger status = new AtomicInteger();
        Quarkus.run(Service.class, (code, crash) -> status.set(code));
        RuntimeException refusal = failure.get();
        if (refusal != null) {
            throw refusal;
        }
        return status.get();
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
