package gridstep.task;

import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.task.result.Status;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An open branch whose flow the model cannot tell stays open, and stops only a request that must close it. An ideal switch may close. */
class OpenCouplerTest {
    /** A triangle whose cheap unit is held back by branch 1, with the open coupler as branch 5. */
    private static Grid grid(double resistance, double tap) {
        return new GridBuilder()
                .bus(0)
                .bus(150)
                .bus(0)
                .line(1, 2, 0.05, 60)
                .line(1, 2, 0.05, 100)
                .open()
                .line(1, 3, 0.05, 100)
                .line(3, 2, 0.05, 100)
                .branch(new Branch(2, 1, resistance, 0, 0, 100, 0, 0, tap, 0, false, 0, 0))
                .generator(1, 150, 400, 10)
                .generator(2, 0, 400, 50)
                .build();
    }

    static Stream<Arguments> jobs() {
        return Stream.of("dc", "lpac", "distflow", "ac")
                .flatMap(model -> Stream.of(
                                "'task':'top'",
                                "'task':'embedded','extraActions':2",
                                "'task':'embedded','method':'direct','partialCheck':'intersection','maxChanges':1",
                                "'task':'ott','targetOpen':[1,5],'maxBatchSize':1,'ratingScale':0.5,'review':true,'verifyAc':true",
                                "'task':'ott','targetOpen':[1,5],'ratingScale':0.5,'method':'direct','partialCheck':'intersection','maxBatches':2")
                        .map(fields -> Arguments.of(model, fields)));
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void itStaysOpenWithANotice(String model, String fields) {
        Result result = run(grid(0, 1.05), "{'model':'" + model + "'," + fields + "}");

        assertThat(result.status()).as(result.toJson()).isNotEqualTo(Status.ERROR);
        assertThat(result.notices()).anyMatch(notice -> notice.startsWith("Kept open") && notice.contains("branch 5"));
        result.target().ifPresent(target -> assertThat(target.targetOpen()).contains(5));
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void anIdealSwitchIsAnActionLikeAnyOther(String model, String fields) {
        Result result = run(grid(0, 0), "{'model':'" + model + "'," + fields.replace("[1,5]", "[1]") + "}");

        assertThat(result.status()).as(result.toJson()).isNotIn(Status.ERROR, Status.UNKNOWN);
        assertThat(result.notices()).noneMatch(notice -> notice.startsWith("Kept open"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'task':'top','secureTarget':true",
                "'task':'embedded','secureTarget':true",
                "'task':'ott','redispatch':true,'review':true,'verifyAc':true",
                "'task':'ott','redispatch':true,'model':'lpac'"
            })
    void outagesAndRedispatchPassItBy(String fields) {
        Result result = run(grid(0, 1.05), "{" + fields + "}");

        assertThat(result.target().orElseThrow().targetOpen()).contains(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'task':'ott','targetOpen':[2]", "'task':'check','batches':[{'close':[5]}]"})
    void closingItIsRefusedWhereTheModelCannotTellItsFlow(String fields) {
        assertThat(run(grid(0.01, 0), "{'model':'dc'," + fields + "}").message().orElseThrow())
                .contains("branch 5 (3-2)", "zero reactance");
        assertThat(run(grid(0.01, 0), "{'model':'ac'," + fields + "}").status().hasAnswer())
                .isTrue();
    }
}
