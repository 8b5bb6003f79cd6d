package gridstep.storage;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** Compacts a server's H2 database every few seconds. */
@ApplicationScoped
class CompactionTimer {
    private static final Logger LOG = Logger.getLogger(CompactionTimer.class);
    private static final long PERIOD_SECONDS = 3;

    private final DataSource database;
    private final Settings settings;
    private final Compaction compaction = new Compaction();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    CompactionTimer(DataSource database, Settings settings) {
        this.database = database;
        this.settings = settings;
    }

    /** Last of all, since a start that is refused sends no event to stop the timer. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failures.
    void start(@Observes @Priority(Integer.MAX_VALUE) StartupEvent start) {
        if (settings.mode() == Settings.Mode.SERVER
                && EitherDriver.isH2(settings.database().url())) {
            timer.scheduleWithFixedDelay(this::compact, PERIOD_SECONDS, PERIOD_SECONDS, TimeUnit.SECONDS);
        }
    }

    /** Lets a step end before the pool closes the database. */
    void stop(@Observes ShutdownEvent shutdown) throws InterruptedException {
        timer.shutdown();
        timer.awaitTermination(1, TimeUnit.MINUTES);
    }

    private void compact() {
        try (Connection connection = database.getConnection()) {
            compaction.step(connection);
        } catch (SQLException | RuntimeException failure) {
            LOG.warn("The database's file could not be compacted.", failure);
        }
    }
}
