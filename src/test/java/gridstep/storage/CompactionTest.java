package gridstep.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompactionTest {
    private static final int ROWS = 600;

    private final Compaction compaction = new Compaction();

    @Test
    void manySmallCommitsLeaveASmallFileThatHoldsThemAll(@TempDir Path data, @TempDir Path copy) throws Exception {
        Path file = data.resolve("gridstep.mv.db");
        try (Connection connection = Database.configured(Map.of(), data).connect();
                Statement sql = connection.createStatement()) {
            sql.execute("create table job (id int primary key, text varchar)");
            for (int row = 0; row < ROWS; row++) {
                sql.execute("insert into job values (" + row + ", repeat('x', 500))");
            }
            // As if the 45 s for which H2 spares a chunk had passed.
            sql.execute("set retention_time 0");
            assertThat(Files.size(file)).isGreaterThan(5_000_000);

            for (int step = 0; step < 5; step++) {
                compaction.step(connection);
            }

            assertThat(Files.size(file)).isLessThan(1_500_000);
            byte[] compacted = Files.readAllBytes(file);
            compaction.step(connection);
            assertThat(file).as("an idle database is left alone").hasBinaryContent(compacted);

            sql.execute("insert into job values (-1, repeat('x', 500))");
            // This is what a killed server would leave.
            Files.copy(file, copy.resolve(file.getFileName()));
        }
        try (Connection connection = Database.configured(Map.of(), copy).connect();
                ResultSet total = connection.createStatement().executeQuery("select sum(length(text)) from job")) {
            total.next();
            assertThat(total.getInt(1)).isEqualTo(500 * (ROWS + 1));
        }
    }
}
