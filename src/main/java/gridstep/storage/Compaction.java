package gridstep.storage;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.RandomAccessStore;

/**
 * Keeps H2's file in proportion to its data. H2 writes each commit as a new chunk, which one live page keeps from being
 * reused. The thread that would gather those pages does not run under {@code WRITE_DELAY=0}, and SQL can compact only a
 * database that it closes, so this takes that thread's two steps through H2's storage classes.
 */
final class Compaction {
    private static final int LEAST_FILL_PERCENT = 50;

    /** A smaller file is left alone. */
    private static final long SMALL_BYTES = 1 << 20;

    /** Commits wait while a step copies this much. */
    private static final int STEP_BYTES = 4 << 20;

    /** A step leaves dead chunks of its own, so an idle database would never come to rest. These span two retention times. */
    private static final int FRUITLESS_STEPS = 40;

    private long ownVersion = -1;
    private long leastBytes = Long.MAX_VALUE;
    private int fruitless;

    /** Does nothing through a connection to another process. H2 itself spares the chunks of the last 45 s. */
    void step(Connection connection) throws SQLException {
        if (connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session) {
            MVStore store = session.getDatabase().getStore().getMvStore();
            if (store.getFileStore() instanceof RandomAccessStore file
                    && file.size() > SMALL_BYTES
                    && isWorthwhile(store, file)) {
                store.compact(LEAST_FILL_PERCENT, STEP_BYTES);
                store.commit();
                // Puts the copies on the disk before their originals are overwritten.
                store.sync();
                file.compactMoveChunks(LEAST_FILL_PERCENT, STEP_BYTES, store);
                ownVersion = store.getCurrentVersion();
            }
        }
    }

    /** Whether someone has lately committed, or the file or its occupied part has lately shrunk. */
    private boolean isWorthwhile(MVStore store, RandomAccessStore file) {
        long bytes = file.size() + file.size() * file.getFillRate() / 100;
        if (store.getCurrentVersion() != ownVersion || bytes < leastBytes) {
            leastBytes = bytes;
            fruitless = 0;
        } else if (fruitless < FRUITLESS_STEPS) {
            fruitless++;
        }
        return fruitless < FRUITLESS_STEPS;
    }
}
