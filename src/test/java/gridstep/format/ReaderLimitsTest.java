package gridstep.format;

import static gridstep.format.Samples.MATLAB;
import static gridstep.format.Samples.PYTHON;
import static gridstep.format.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderLimitsTest {

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            x = zeros(1e9); => too large
            x = 1:Inf; => too large
            x(1e5, 1e5) = 1; => too large
            x = ones(1e4, 1) * ones(1, 1e4); => too large
            x = ones(2000) * ones(2000); => million steps
            while true, end => endless loop
            s = 1; for k = 1:1000, s = {s}; end => nested more than 100 deep
            s.a = 1; for k = 1:90, t.a = s; t.b = s; s = t; end => too much data
            s = 'ab'; while true, s = [s s]; end => too much data
            """)
    void refusesWhatWouldNotEndOrFit(String statement, String cause) {
        assertThat(refusal(MATLAB + statement)).contains("line 21", cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[", "(", "{", "-", "f("})
    void refusesDeepNesting(String opener) {
        assertThat(refusal(MATLAB + "x = " + opener.repeat(100_000))).contains("nested more than 100 deep");
        assertThat(refusal(PYTHON.replace("100.0", opener.repeat(100_000) + "1")))
                .contains("nested more than 100 deep");
    }

    @Test
    void refusesDeepBlocksAndLongChains() {
        assertThat(refusal(MATLAB + "if 1\n".repeat(100_000))).contains("nested more than 100 deep");
        assertThat(refusal(MATLAB + "x = 1" + "+1".repeat(100_000))).contains("more than 500 operations");
    }

    @Test
    void loopsOverTheRowsOfALargeTableWithinTheStepLimit() {
        String loop = "mpc.big = ones(100000, 13); for k = 1:size(mpc.big, 1), mpc.big(k, 3) = k; end;";

        assertThat(Samples.loads(MATLAB + loop + "mpc.bus(1, 3) = sum(mpc.big(:, 3));"))
                .startsWith(5_000_050_000.0);
    }

    @Test
    void refusesAnOversizedFileAFolderAndAMissingFile(@TempDir Path folder) {
        assertThat(refusal(() -> CaseReader.read("big.m", new byte[InputFiles.MAX_BYTES + 1])))
                .contains("larger than 64 MB");
        assertThat(refusal(() -> InputFiles.read(folder))).contains("a folder");
        assertThat(refusal(() -> InputFiles.read(folder.resolve("x.m")))).contains("x.m: there is no such file");
    }
}
