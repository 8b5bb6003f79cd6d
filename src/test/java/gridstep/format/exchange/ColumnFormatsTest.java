package gridstep.format.exchange;

import static gridstep.format.exchange.Imports.branch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.result.FlowReport;
import java.util.List;
import org.junit.jupiter.api.Test;

/** UCTE-DEF and IEEE CDF, whose values stand in fixed columns. */
class ColumnFormatsTest {
    private static final String UCTE = """
            ##C 2007.05.01
            Three nodes
            ##N
            ##ZFR
            FNORD111 Nord         0 3 400.00 0.00000 0.00000 -300.00 0.00000 0.00000 -900.00 500.000 -500.00
            FSUD_111 Sud 1        0 0        200.000 40.0000 0.00000 0.00000
            FSUD_112 Sud 2        0 0        100.000 10.0000 0.00000 0.00000
            ##L
            FNORD111 FSUD_111 1 0 1.0000 10.000 50.00000   1000 Nord-Sud
            FNORD111 FSUD_112 1 0 1.0000 30.000 50.00000   1500
            FSUD_111 FSUD_112 1 2 0.0000 0.0000 0.000000    800
            """;

    private static final String CDF = """
             1 Jan 26 THREE BUSES          100.0  2026 W A test
            BUS DATA FOLLOWS                             3 ITEMS
               1 North     HV  1  1  3 1.020    0.00      0.0      0.0     60.0     0.0   110.0  1.020    90.0   -90.0   0.0    0.0        0
               5 East      HV  2  1  0 1.000    0.00     50.0     10.0      8.0     0.0   110.0  0.0       0.0     0.0   0.0    0.05       0
               9 Town      LV  2  1  0 1.000    0.00     20.0      5.0      0.0     0.0    20.0  0.0       0.0     0.0   0.02   0.0        0
            -999
            BRANCH DATA FOLLOWS                          3 ITEMS
               1    5  1  1 1 0  0.01000   0.10000     0.0200    70    80    90    0 0  0.0       0.0 0.0    0.0     0.0    0.0   0.0
               1    5  1  1 1 0  0.01000   0.20000     0.0200    40     0     0    0 0  0.0       0.0 0.0    0.0     0.0    0.0   0.0
               5    9  1  1 1 1  0.0       0.15000     0.0       30     0     0    0 0  0.975     0.0 0.0    0.0     0.0    0.0   0.0
            -999
            END OF DATA
            """;

    @Test
    void readsUcteWithItsCouplerAndItsNames() {
        CaseData data = Imports.read(UCTE);
        Branch coupler = branch(data.grid(), "FSUD_111 FSUD_112 1");

        assertThat(coupler.isSwitch()).isTrue();
        assertThat(coupler.rateA()).isCloseTo(Math.sqrt(3) * 380 * 0.8, within(1e-9));
        assertThat(data.grid().branchName(0)).isEqualTo("branch 1 (Nord-Sud)");
        FlowReport flow = Engine.run(Request.of(Task.FLOW), data).flow().orElseThrow();
        assertThat(flow.busIds()).containsExactly("FNORD111", "FSUD_111", "FSUD_112");
        assertThat(flow.flowsMw())
                .zipSatisfy(
                        List.of(225.0, 75.0, 25.0),
                        (one, other) -> assertThat(one).isCloseTo(other, within(1e-6)));
    }

    @Test
    void readsCdfWithItsNumbersAndItsRatings() {
        CaseData data = Imports.read(CDF);
        Grid grid = data.grid();

        assertThat(grid.buses()).extracting(Bus::number).containsExactly(1, 5, 9);
        assertThat(grid.buses()).extracting(Bus::loadMw).containsExactly(0.0, 42.0, 20.0);
        assertThat(grid.branches()).extracting(Branch::rateA).containsExactly(70.0, 40.0, 30.0);
        assertThat(grid.branch(0).rateC()).isEqualTo(90);
        assertThat(grid.branch(2).tap()).isCloseTo(0.975, within(1e-12));
        assertThat(data.notices()).contains("The conductance of bus shunts is left out: bus 9.");
    }

    @Test
    void aFileThatIsCutShortIsRefused() {
        assertThatThrownBy(() -> Imports.read(CDF.substring(0, CDF.indexOf("   5    9"))))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Imports.read(UCTE.replace("FSUD_112 Sud 2", "FSUD_113 Sud 2")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("UCTE-DEF", "FSUD_112");
    }
}
