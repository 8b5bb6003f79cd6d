package gridstep.format.exchange;

import static gridstep.format.exchange.Imports.branch;
import static gridstep.format.exchange.Imports.read;
import static gridstep.format.exchange.RawSamples.VERSION_33;
import static gridstep.format.exchange.RawSamples.VERSION_34;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.iidm.network.Network;
import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.task.CaseData;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PsseTest {

    @Test
    void flowsAsPowsyblDoesOnTheVersionThatItReads() {
        ReadOnlyMemDataSource source = new ReadOnlyMemDataSource("case");
        source.putData("case.raw", VERSION_33.replace("O'N", "ON").getBytes(UTF_8));

        Imports.assertSameFlows(Network.read(source), Imports.acFlow(read(VERSION_33)));
    }

    @Test
    void keepsNumbersNamesAndEmergencyRatings() {
        Grid grid = read(VERSION_33).grid();

        assertThat(grid.buses()).extracting(Bus::number).containsExactly(10, 20, 30, 40, 50, 51);
        assertThat(grid.buses()).extracting(Bus::area).startsWith(1, 1, 2);
        assertThat(List.of(grid.busName(0), grid.busName(1))).containsExactly("bus 10 (NORTH / A)", "bus 20 (O'NEILL)");
        assertThat(grid.branchName(4)).isEqualTo("branch 5 (MAIN)");
        assertThat(grid.generator(1).regulatedBus()).isEqualTo(2);
        assertThat(grid.topology().openRows()).containsExactly(4);
        Branch line = branch(grid, "L-10-20-1");
        assertThat(line.rateA()).isCloseTo(120, within(1e-9));
        assertThat(line.rateC()).isCloseTo(150, within(1e-9));
        assertThat(line.ratingBasis().current()).as("NXFRAT is 1").isTrue();
        assertThat(branch(grid, "MAIN").rateC()).isEqualTo(110);
        assertThat(branch(grid, "MAIN").ratingBasis().current())
                .as("XFRRAT is 0")
                .isFalse();
        assertThat(branch(grid, "T-20-40-50-1#1").rateC()).isEqualTo(100);
        assertThat(branch(grid, "T-20-40-50-1#3").rateA()).isEqualTo(20);
    }

    static Stream<String> otherVersions() {
        return Stream.of(
                RawSamples.VERSION_30.replace("0, 100.0 /", "0, 100.0, 30, 0, 1 /"),
                RawSamples.VERSION_31,
                RawSamples.VERSION_32,
                VERSION_34,
                VERSION_34.replaceAll("GENERAL.*\n.*\n.*\n", ""),
                RawSamples.VERSION_35,
                VERSION_33.replace(",", " ").replace("\n", "\r\n").replace("0.12", "1.2D-1"));
    }

    @ParameterizedTest
    @MethodSource("otherVersions")
    void everyVersionGivesTheSameGrid(String text) {
        CaseData expected = read(VERSION_33);

        assertThat(read(text).grid()).isEqualTo(expected.grid());
        assertThat(read(text).notices()).isEqualTo(expected.notices());
    }

    @Test
    void anOldHeaderNamesItsVersionInItsCommentOrNotAtAll() {
        List<Bus> buses = read(VERSION_33).grid().buses();
        CaseData unnamed = read(RawSamples.VERSION_30.replace(" / PSS(tm)E-30 RAW", ""));

        assertThat(read(RawSamples.VERSION_30).grid().buses()).isEqualTo(buses);
        assertThat(unnamed.grid().buses()).isEqualTo(buses);
        assertThat(unnamed.notices()).anyMatch(notice -> notice.endsWith("RAW 30."));
    }

    @Test
    void aSystemSwitchingDeviceIsAnIdealSwitch() {
        CaseData data = read(VERSION_34.replace(
                "0 / END OF SYSTEM SW",
                "20,30,'@1',0.0001,400,0,500,0,0,0,0,0,0,0,0,0,1,1,1,2,'Tie'\n0 / END OF SYSTEM SW"));
        Branch tie = branch(data.grid(), "Tie");

        assertThat(tie.isSwitch() && tie.closed()).isTrue();
        assertThat(tie.rateC()).isCloseTo(500, within(1e-9));
        List<Double> angles = Imports.acFlow(data).anglesDeg();
        assertThat(angles.get(1)).isEqualTo(angles.get(2)).isNotZero();
    }

    @Test
    void aSubstationHasItsCouplerItsPositionAndItsEquipmentsStatus() {
        CaseData data = read(VERSION_34.replace("\nQ\n", "\n" + RawSamples.SUBSTATION));
        Grid grid = data.grid();

        assertThat(branch(grid, "Coupler").isSwitch()).isTrue();
        assertThat(branch(grid, "L-10-30-2").closed()).isFalse();
        assertThat(grid.bus(0).substation().name()).isEqualTo("North station");
        assertThat(data.positions().orElseThrow().positions().get(10).y()).isCloseTo(45.5, within(0.01));
        assertThat(Imports.acFlow(data).lossesMw())
                .isCloseTo(Imports.acFlow(read(VERSION_34)).lossesMw(), within(1e-6));
    }

    @Test
    void readsRawxWithItsFieldsInAnyOrder() {
        Grid grid = read("""
                {"general": {"version": "1.0"}, "network": {
                 "caseid": {"fields": ["ic", "sbase", "rev"], "data": [0, 50.0, 35]},
                 "bus": {"fields": ["name", "ibus", "baskv", "ide"], "data": [["A", 1, 110, 3], ["B", 2, 110, null], ["C", 3, 110, 4]]},
                 "load": {"fields": ["ibus", "pl", "yq"], "data": [[2, 30, -4], [3, 5, 0]]},
                 "generator": {"fields": ["ibus", "machid"], "data": [[1, "1"]]},
                 "acline": {"fields": ["ibus", "jbus", "xpu", "rate3", "rate1"], "data": [[1, 2, 0.1, 60, 40], [2, 3, 0.1, 0, 0]]},
                 "sysswd": {"fields": ["ibus", "jbus", "ckt", "stat"], "data": [[1, 2, "*1", 0]]}}}
                """).grid();

        assertThat(grid.baseMva()).isEqualTo(50);
        assertThat(grid.branch(0).reactance()).isCloseTo(0.1, within(1e-12));
        assertThat(grid.branch(0).rateC()).isEqualTo(60);
        assertThat(grid.branch(2).isSwitch()).isTrue();
        assertThat(grid.topology().openRows()).as("bus 3 is isolated").containsExactly(2, 3);
        assertThat(grid.bus(1).loadMvar()).as("a negative YQ is inductive").isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            40,1,0,1,1.05,0.95,0,100,,10.0,2,-20.0,3,5.0 | 10 | false
            40,1,0,1,1.05,0.95,0,100,,11.0,3,5.0         | 10 | true
            40,2,0,1,1.05,0.95,0,100,,11.0,3,5.0         | 11 | false
            40,0,0,1,1.05,0.95,0,100,,11.0               | 11 | false
            """)
    void aSwitchedShuntStaysAtItsStep(String record, double mvar, boolean moved) {
        CaseData data = read(VERSION_33.replace("40,1,0,1,1.05,0.95,0,100,'',10.0,3,5.0", record));

        assertThat(data.grid().bus(3).shuntMvar()).isCloseTo(mvar, within(1e-9));
        assertThat(data.notices().toString().contains("bus 40 (10 for 11 MVAr)"))
                .isEqualTo(moved);
    }

    @Test
    void namesWhatItLeavesOut() {
        String text = VERSION_33
                .replace("1.1,0.9,33,0,0,0,0\n1.0,0\n", "1.1,0.9,33,2,0,0,0\n1.0,0\n")
                .replace("Q\n", "0\n50,'1',1\n0\nQ\n");

        assertThat(read(text).notices())
                .containsExactly(
                        "Switched shunts stay where the file has them: bus 40.",
                        "Taps and phase shifters that regulate stay where the file has them: T-30-40-1.",
                        "Impedance correction tables are left out: T-30-40-1.",
                        "Induction machines are left out, with their load: from line 47.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            100.0, 33,          | 100.0, 36,           | RAW of version 36, and Gridstep reads versions 30 to 35
            100.0, 33,          | 100.0, 29,           | RAW of version 29
            0, 100.0, 33        | 1, 100.0, 33         | line 1: IC is not 0
            20,30,'1 ',0.01     | 20,31,'1 ',0.01      | line 20: it names bus 31, which the case does not have
            0.01,0.08           | 0.01,O.08            | line 20: XPU is "O.08", which is not a number
            50,'WORKS',20.0     | 40,'WORKS',20.0      | line 8: bus 40 is there twice
            'TOWN'              | 'TOWN                | line 7: a quote is not closed
            100,80.0,10.0       | 100,80.0,90.0        | Generator: 20 G2 Unexpected Pmin
            """)
    void aRefusalNamesItsCause(String right, String wrong, String cause) {
        assertThatThrownBy(() -> read(VERSION_33.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFileThatIsCutShortIsRefused() {
        assertThatThrownBy(() -> read(VERSION_33.substring(0, VERSION_33.indexOf("30,40,0"))))
                .hasMessageContaining("the file ends in the middle of its data");
    }
}
