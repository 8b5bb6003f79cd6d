package gridstep.task;

import static gridstep.task.Requests.request;
import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Network;
import gridstep.task.mapping.Replay;
import gridstep.task.result.Status;
import org.junit.jupiter.api.Test;

/** What a request says of buses that the case leaves dead is honoured, never replaced. */
class DeadBusesTest {
    /** Buses 3 and 4 are joined by branch 4, and dead behind the open branch 3. */
    private static final Grid GRID = new GridBuilder()
            .bus(0)
            .bus(60)
            .bus(30)
            .bus(5)
            .line(1, 2, 0.1, 200)
            .line(1, 2, 0.1, 200)
            .open()
            .line(2, 3, 0.1, 200)
            .open()
            .line(3, 4, 0.1, 200)
            .generator(1, 60, 400, 20)
            .build();

    @Test
    void aGivenTargetMaySupplyThem() {
        Result result = run(GRID, "{'task':'ott','model':'dc','targetOpen':[2]}");
        assertThat(result.transition().orElseThrow().batches())
                .singleElement()
                .satisfies(batch -> assertThat(batch.close()).containsExactly(3));
        assertThat(result.supply().orElseThrow().restoredMw()).isEqualTo(35);
    }

    @Test
    void aPlanThatEnergisesThemOnTheWayBreaksAHardRule() {
        Result result = run(GRID, "{'task':'check','batches':[{'close':[2,3]},{'open':[3]}]}");
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.message().orElseThrow()).contains("stay dead", "bus 3 and bus 4");
    }

    @Test
    void aStartThatSuppliesThemIsHonoured() {
        assertThat(run(GRID, "{'task':'flow','model':'dc','initialOpen':[2]}")
                        .flow()
                        .orElseThrow()
                        .flowsMw()
                        .get(0))
                .isCloseTo(95, within(1e-9));
        Result some = run(GRID, "{'task':'flow','model':'dc','initialOpen':[2,4]}");
        assertThat(some.flow().orElseThrow().flowsMw().get(0)).isCloseTo(90, within(1e-9));
        assertThat(some.notices()).anyMatch(notice -> notice.contains("bus 4") && notice.contains("5 MW"));
    }

    @Test
    void everyStepOfAPlanFromThatStartSuppliesThem() {
        Request request = request("{'task':'ott','model':'dc','initialOpen':[2],'targetOpen':[1]}");
        CaseData data = BuiltCases.of(GRID);
        Replay replay = new Replay(request, data, Engine.run(request, data));

        assertThat(new Network(replay.grid()).deadBuses()).isEmpty();
        assertThat(replay.moments())
                .hasSize(3)
                .allSatisfy(moment -> assertThat(replay.solve(moment)
                                .flow()
                                .orElseThrow()
                                .flowsMw()
                                .get(2))
                        .isCloseTo(35, within(1e-9)));
    }

    @Test
    void aChangeAmongDeadBusesGetsANotice() {
        Result result = run(GRID, "{'task':'ott','targetOpen':[1,3,4]}");

        assertThat(result.target().orElseThrow().targetOpen()).containsExactly(1, 3);
        assertThat(result.notices()).anyMatch(notice -> notice.startsWith("targetOpen") && notice.contains("branch 4"));
    }
}
