package gridstep.format.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridstep.task.CaseData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportLimitsTest {
    private static final String ROOT = "<network xmlns=\"http://www.powsybl.org/schema/iidm/1_11\">";
    private static final byte[] CASE = RawSamples.VERSION_33.getBytes(UTF_8);

    @Test
    void anOutsideEntityIsNeverRead(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "marker");
        String text = "<?xml version=\"1.0\"?><!DOCTYPE network [<!ENTITY other SYSTEM \"" + other.toUri() + "\">]>"
                + ROOT + "&other;</network>";

        assertThatThrownBy(() -> Imports.read(text))
                .hasMessageContaining("DOCTYPE")
                .hasMessageNotContaining("marker");
    }

    @Test
    void nestingIsLimited() {
        byte[] nested = CASE;
        for (int depth = 1; depth <= ZipContents.MAX_DEPTH; depth++) {
            nested = Imports.zip(Map.of("inner", nested));
        }
        byte[] tooDeep = Imports.zip(Map.of("inner", nested));

        assertThat(CaseData.read("case", nested).grid().buses()).hasSize(6);
        assertThatThrownBy(() -> CaseData.read("case", tooDeep)).hasMessageContaining("nested more than 3 deep");
        assertThatThrownBy(() -> Imports.read(ROOT + "<a>".repeat(100_000)))
                .hasMessageContaining("nested more than 32 deep");
        assertThatThrownBy(() -> Imports.read("{\"network\": {\"caseid\": {\"data\": " + "[".repeat(2000)))
                .hasMessageContaining("nested too deeply");
    }

    @Test
    void entriesAreLimited() {
        Map<String, byte[]> files = new HashMap<>();
        IntStream.rangeClosed(0, ZipContents.MAX_ENTRIES).forEach(number -> files.put("file" + number, new byte[1]));

        assertThatThrownBy(() -> CaseData.read("case", Imports.zip(files)))
                .hasMessageContaining("more than 500 entries");
    }

    @Test
    void whatWouldNotFitTheHeapIsRefusedBeforeItIsRead() {
        byte[] zeros = Imports.zip(Map.of("zeros", new byte[4 << 20]));
        Map<ExchangeFormat, String> large = Map.of(
                ExchangeFormat.XIIDM, ROOT + "<a/>".repeat(100_000),
                ExchangeFormat.CGMES, ROOT + "<a/>".repeat(100_000),
                ExchangeFormat.RAW, "0,100,33\n\n\n" + "1\n".repeat(10_000));

        assertThatThrownBy(() -> ZipContents.of(zeros, new HeapBudget(8 << 20)))
                .hasMessageContaining("too large to read in 8 MB");
        large.forEach((format, text) -> assertThatThrownBy(() -> ExchangeReader.read(
                        format, List.of(new ZipContents.Entry("case", text.getBytes(UTF_8))), new HeapBudget(8 << 20)))
                .hasMessageContaining("too large to read in 8 MB"));
    }

    @Test
    void aTapChangerCannotAskForBillionsOfSteps() {
        String text =
                "<RDF xmlns=\"http://iec.ch/TC57/CIM100#\"><TapChanger.highStep>2000000000</TapChanger.highStep></RDF>";

        assertThatThrownBy(() -> Imports.read(text)).hasMessageContaining("between -999 and 999");
    }

    @Test
    void aZipHoldsOneWholeCase() {
        byte[] whole = Imports.zip(Map.of("case.raw", CASE));

        assertThatThrownBy(() -> CaseData.read("case", Imports.zip(Map.of("a.raw", CASE, "b.raw", CASE))))
                .hasMessageContaining("several cases, a.raw and b.raw");
        assertThatThrownBy(() -> CaseData.read("case", Arrays.copyOf(whole, whole.length / 2)))
                .hasMessageContaining("cannot be unpacked");
    }
}
