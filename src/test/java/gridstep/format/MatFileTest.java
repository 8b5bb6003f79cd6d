package gridstep.format;

import static gridstep.format.Samples.MATLAB;
import static gridstep.format.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.format.matlab.Matrix;
import gridstep.format.matlab.Script;
import gridstep.format.matlab.Value;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

class MatFileTest {
    private static final int HEADER = 128;

    static byte[] sample(int compression) throws IOException {
        Struct struct = Mat5.newStruct().set("notes", Mat5.newCell(1, 1).set(0, Mat5.newComplexScalar(1, 2)));
        fields().forEach(struct::set);
        return bytes(Mat5.newMatFile().addArray("feeder", struct), compression, ByteOrder.LITTLE_ENDIAN);
    }

    private static Map<String, Array> fields() {
        Map<String, Array> fields = new TreeMap<>(Map.of("version", Mat5.newString("2")));
        ((Value.Struct) Script.parse(MATLAB).run().get("mpc")).fields().forEach((name, value) -> {
            if (value instanceof Matrix matrix) {
                var array = Mat5.newMatrix(matrix.rows(), matrix.columns());
                IntStream.range(0, matrix.size()).forEach(i -> array.setDouble(i, matrix.get(i)));
                fields.put(name, array);
            }
        });
        return fields;
    }

    private static byte[] bytes(MatFile file, int compression, ByteOrder order) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(order);
        Mat5.newWriter(Sinks.wrap(buffer).order(order))
                .setDeflateLevel(compression)
                .writeMat(file);
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    @ParameterizedTest
    @ValueSource(ints = {Deflater.NO_COMPRESSION, Deflater.BEST_SPEED})
    void readsAStructOfAnyNameWhateverTheFileIsCalled(int compression) throws IOException {
        assertThat(CaseReader.read("case.txt", sample(compression))).isEqualTo(Samples.read(MATLAB));
    }

    @Test
    void readsLooseVariablesAndNames() throws IOException {
        MatFile file = Mat5.newMatFile();
        fields().forEach(file::addArray);
        file.addArray(
                "bus_name", Mat5.newCell(3, 1).set(0, Mat5.newString("Süd")).set(2, Mat5.newString("c")));

        Grid grid = CaseReader.read("case.mat", bytes(file, Deflater.BEST_SPEED, ByteOrder.LITTLE_ENDIAN))
                .grid();

        assertThat(grid.branches()).isEqualTo(Samples.grid(MATLAB).branches());
        assertThat(grid.buses()).extracting(Bus::name).containsExactly("Süd", "", "c");
    }

    @Test
    void saysHowToSaveOtherVersionsAgain() {
        assertThat(refusal("MATLAB 7.3 MAT-file, Platform: GLNXA64")).contains("version 7.3", "'-v7'");
        assertThat(refusal("# Created by Octave 8\n# name: mpc\n")).contains("Octave's own", "'-v7'");
    }

    @Test
    void refusesAFileThatIsCutShort() throws IOException {
        byte[] cut = Arrays.copyOf(sample(Deflater.BEST_SPEED), 300);

        assertThat(refusal(() -> CaseReader.read("case.mat", cut))).contains("damaged or cut short");
    }

    @Test
    void refusesWhatUnpacksWithoutEnd() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream stream = new DeflaterOutputStream(packed)) {
            stream.write(ByteBuffer.allocate(1 << 20)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(14)
                    .putInt(-8)
                    .array());
        }
        byte[] bomb = ByteBuffer.allocate(HEADER + 8 + packed.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(sample(Deflater.BEST_SPEED), 0, HEADER)
                .putInt(15)
                .putInt(packed.size())
                .put(packed.toByteArray())
                .array();

        assertThat(refusal(() -> CaseReader.read("case.mat", bomb))).contains("unpacks to more than 96 MB");
    }

    @Test
    void refusesDeepNesting() throws IOException {
        Array nest = Mat5.newScalar(1);
        for (int depth = 0; depth < 150; depth++) {
            nest = Mat5.newCell(1, 1).set(0, nest);
        }
        byte[] content = bytes(Mat5.newMatFile().addArray("a", nest), Deflater.NO_COMPRESSION, ByteOrder.LITTLE_ENDIAN);

        assertThat(refusal(() -> CaseReader.read("case.mat", content))).contains("nested more than 100 deep");
    }
}
