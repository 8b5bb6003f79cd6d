package gridstep.task;

import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.task.result.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Outside a feeder, an island of the start stays in one piece, however many reference buses it has. */
class OnePieceTest {
    /**
     * Branch 3 and the open branch 6 are all that join the halves. Bus 4 is dear and leads in angle, so the halves would be cheaper apart, and both ties
     * together overload branches 4 and 5.
     */
    private static Grid halves(double kv) {
        return new GridBuilder()
                .bus(bus(1, Bus.Type.REFERENCE, 0, 0, kv))
                .bus(bus(2, Bus.Type.LOAD, 100, 0, kv))
                .bus(bus(3, Bus.Type.LOAD, 10, 0, kv))
                .bus(bus(4, Bus.Type.REFERENCE, 0, 3, kv))
                .line(1, 2, 0.1, 200)
                .line(1, 2, 0.1, 200)
                .line(2, 3, 0.1, 200)
                .line(3, 4, 0.1, 32)
                .line(3, 4, 0.1, 32)
                .line(2, 3, 0.1, 200)
                .open()
                .generator(1, 50, 400, 20)
                .generator(4, 60, 400, 50)
                .build();
    }

    private static Bus bus(int number, Bus.Type type, double loadMw, double angleDeg, double kv) {
        return new Bus(number, type, loadMw, 0, 0, 0, 1, 1, angleDeg, kv, 0.9, 1.1, "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'task':'top'",
                "'task':'top','model':'lpac'",
                "'task':'top','model':'ac'",
                "'task':'ott'",
                "'task':'embedded'",
                "'task':'embedded','method':'direct','partialCheck':'intersection'"
            })
    void noChosenTargetPartsTheHalves(String fields) {
        Result result = run(halves(220), "{'maxChanges':2," + fields + "}");

        List<Integer> open = result.target().orElseThrow().targetOpen();
        assertThat(List.of(
                        open.containsAll(List.of(1, 2)),
                        open.containsAll(List.of(3, 6)),
                        open.containsAll(List.of(4, 5))))
                .containsOnly(false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'model':'dc'",
                "'model':'lpac'",
                "'model':'ac'",
                "'partialCheck':'intersection'",
                "'redispatch':true",
                "'method':'direct','partialCheck':'intersection'",
                "'method':'algorithm1','partialCheck':'intersection'"
            })
    void aPlanClosesTheNewTieBeforeItOpensTheOld(String fields) {
        Result result = run(halves(220), "{'task':'ott','targetOpen':[3],'extraActions':0," + fields + "}");

        assertThat(result.transition().orElseThrow().batches())
                .extracting(batch -> batch.close())
                .containsExactly(List.of(6), List.of());
    }

    @Test
    void aGivenTargetOrPlanThatPartsThemIsTurnedDown() {
        assertThat(run(halves(220), "{'task':'ott','targetOpen':[3,6]}")
                        .message()
                        .orElseThrow())
                .contains("targetOpen", "in two", "bus 3 and bus 4");
        assertThat(run(halves(220), "{'task':'check','batches':[{'open':[3]},{'close':[6]}]}")
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aSecureTargetKeepsASecondTie() {
        Result result = run(halves(220), "{'task':'top','initialOpen':[],'secureTarget':true,'ratingScale':5}");

        assertThat(result.target().orElseThrow().targetOpen()).isEmpty();
    }

    @Test
    void halvesThatStartApartMayBeJoinedAndPartedAgain() {
        Result result = run(
                halves(220),
                "{'task':'check','initialOpen':[3,6],'batches':[{'close':[3]},{'open':[1]},{'open':[3]}]}");

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    }

    @ParameterizedTest
    @CsvSource({
        "20, dc, FEASIBLE",
        "0, ac, FEASIBLE",
        "220, distflow, FEASIBLE",
        "220, dc, INFEASIBLE",
        "220, ac, INFEASIBLE"
    })
    void onlyAFeedersBusMayPassToAnotherReferenceBus(double kv, String model, Status expected) {
        Result result = run(
                halves(kv),
                "{'task':'check','model':'" + model
                        + "','initialOpen':[3,6],'batches':[{'close':[3]},{'open':[4,5]}]}");

        assertThat(result.status()).isEqualTo(expected);
    }
}
