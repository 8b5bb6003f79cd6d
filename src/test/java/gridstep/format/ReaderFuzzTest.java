package gridstep.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.grid.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;

/** Whatever is done to a file, a reader gives a result or a refusal that names the file. */
class ReaderFuzzTest {
    private static final int TRIALS = Integer.getInteger("fuzzTrials", 2000);
    private static final String[] TOKENS =
            ("[ ] ( ) { } ' \" ; , : . ... = == - + * / ^ \\ ~ @ % # \n \t end if for try 0 -1"
                            + " 1e99 NaN Inf [] {} mpc ppc x def return function (:) (end) [0] [:,1] 'a' .' zeros size max")
                    .split(" ", -1);
    private static final String STATEMENTS = """
            define_constants; x = mpc.bus(:, [PD QD])'; c = {'a', 'b'; 'c', 'd'}; n = {'p'; 'q'; 'r'}; n{2} = 's';
            for k = 1:size(x, 2), if any(x(:, k) > 0) && k ~= 1, x(end, k) = max(x(1, :)); end, end
            x(:, 1) = []; y = reshape([x; repmat(2, 1, 2)], [], 1); y(find(y)) = 1; z = []; z(:, 2) = y; n(1) = [];
            s = struct('a', cell(1, 1)); switch numel(c), case {4}, s.b = sum(z, 2); end; mpc.bus_name = [n; {'t'}];
            """;

    @Test
    void matlab() {
        fuzzText(Samples.MATLAB, CaseReader::read);
        fuzzText(Samples.MATLAB.replaceAll("(?s)mpc.gencost.*", "") + STATEMENTS.repeat(2), CaseReader::read);
    }

    @Test
    void python() {
        String statements = "b = ppc['bus'].copy(); b[1:, [2, 3]] *= np.ones((2, 2)) / 2\n    return ppc";
        fuzzText(Samples.PYTHON.replace("return ppc", statements), CaseReader::read);
    }

    @Test
    void tables() {
        fuzzText("Loads\ntime;scale;pd:1\n\"a\";1,5;2\nb;1;3\n", InputFiles::series);
        fuzzText("bus,lon,lat\n1,2.5,3\n2,4,5\n", InputFiles::coordinates);
    }

    @Test
    void matFiles() throws IOException {
        Random random = new Random(2);
        List<byte[]> samples =
                List.of(MatFileTest.sample(Deflater.NO_COMPRESSION), MatFileTest.sample(Deflater.BEST_SPEED));
        fuzz(CaseReader::read, () -> {
            byte[] content = samples.get(random.nextInt(2)).clone();
            content[random.nextInt(120, content.length)] = (byte) random.nextInt();
            return content;
        });
    }

    private static void fuzzText(String sample, BiFunction<String, byte[], ?> reader) {
        Random random = new Random(1);
        fuzz(reader, () -> {
            StringBuilder text = new StringBuilder(sample);
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(3),
                        random.nextInt(5) == 0 ? " " : TOKENS[random.nextInt(TOKENS.length)]);
            }
            return text.toString().getBytes(UTF_8);
        });
    }

    private static void fuzz(BiFunction<String, byte[], ?> reader, Supplier<byte[]> files) {
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] content = files.get();
            try {
                reader.apply("file", content);
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageStartingWith("file: ").hasMessageNotContaining("not enough memory");
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError(new String(content, UTF_8), crash);
            }
        }
        assertThat(refused).as("both outcomes occur").isBetween(1, TRIALS - 1);
    }
}
