package gridstep.job.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolverCommandTest {
    @Test
    void theSolversShareTheProcessors(@TempDir Path scratch) throws IOException {
        assertThat(SolverCommand.line(1 << 30, SolverCommand.processorShare(16, 3), scratch))
                .contains("-XX:ActiveProcessorCount=5");
        assertThat(SolverCommand.processorShare(2, 3)).isEqualTo(1);
    }
}
