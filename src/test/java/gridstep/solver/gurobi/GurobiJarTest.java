package gridstep.solver.gurobi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.gurobi.gurobi.GRB;
import gridstep.grid.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GurobiJarTest {

    @Test
    void withoutTheSettingItSaysWhatToSet() {
        assertThatThrownBy(() -> GurobiJar.open(null))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Set GRIDSTEP_GUROBI_JAR", "highs");
    }

    @Test
    void aFileThatIsNotGurobisIsRefused(@TempDir Path folder) throws Exception {
        String other =
                Files.writeString(folder.resolve("other.jar"), "no archive").toString();

        assertThatThrownBy(() -> GurobiJar.open(other))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is not the jar of Gurobi 12");
        assertThatThrownBy(() -> GurobiJar.open(folder.resolve("absent.jar").toString()))
                .hasMessageContaining("does not name a file");
    }

    /** The jar that the adapter is compiled against goes through the same loader as a user's, as far as the licence. */
    @Test
    void theRealJarStartsOrAsksForALicence() throws Exception {
        String set = System.getenv(GurobiJar.SETTING);
        Path compiledAgainst = Path.of(
                GRB.class.getProtectionDomain().getCodeSource().getLocation().toURI());

        Throwable refusal = catchThrowable(() ->
                GurobiJar.open(set == null ? compiledAgainst.toString() : set).close());

        assertThat(refusal)
                .satisfiesAnyOf(
                        none -> assertThat(none).isNull(),
                        some -> assertThat(some)
                                .hasMessageContainingAll("Gurobi did not start", "license", "grbgetkey"));
    }
}
