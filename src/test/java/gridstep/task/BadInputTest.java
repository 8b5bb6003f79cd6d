package gridstep.task;

import static gridstep.task.Requests.corridor;
import static gridstep.task.Requests.request;
import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridstep.grid.Branch;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.InputException;
import gridstep.grid.RandomGrids;
import gridstep.task.result.Status;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'task': 'top', 'maxChange': 2}                  | no field "maxChange". Did you mean "maxChanges"?
            {'task': 'top', 'weights': {'angel': 2}}         | weights: There is no field "angel". Did you mean "angle"?
            {'task': 'top', 'maxChanges': 1.5}               | maxChanges: expected a whole number of at least 0, but found 1.5
            {'task': 'top', 'initialOpen': [0]}              | initialOpen: expected a whole number of at least 1
            {'task': 'plan'}                                 | task: expected one of flow, top, ott, embedded, check
            {'model': 'dc'}                                  | needs the field "task"
            {'task': 'top', 'task': 'ott'}                   | Duplicate field
            {'task': 'top'                                   | not valid JSON at line 1
            ['top']                                          | A request is a JSON object
            {'task': 'ott', 'weights': {'switchingCost': {'2': 0}}} | switchingCost: 2: expected a number above 0
            """)
    void aFieldThatIsWrongByItselfIsNamed(String json, String cause) {
        assertThatThrownBy(() -> request(json))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'task': 'ott', 'targetOpen': [6]                          | targetOpen: there is no branch 6; the case has rows 1 to 5
            'task': 'ott', 'targetOpen': [5]                          | targetOpen: this topology cuts off bus 3
            'task': 'ott', 'targetOpen': [3], 'switchable': [1]       | not switchable: branch 4 (1-2)
            'task': 'ott', 'agents': {'a': [1], 'b': [1]}             | agents: branch 1 (1-2) belongs to both a and b
            'task': 'flow', 'dispatchMw': [1, 2]                      | dispatchMw: it has 2 values, but the case has 1 generator row
            'task': 'flow', 'step': 2                                 | names no series
            'task': 'ott', 'method': 'direct'                         | needs partialCheck: intersection
            'task': 'ott', 'model': 'distflow', 'redispatch': true    | redispatch: it needs the model dc or lpac
            'task': 'check', 'batches': [{'close': [1]}]              | batch 1 closes what is closed by then: branch 1 (1-2)
            """)
    void aFieldThatDoesNotFitTheCaseIsNamed(String fields, String cause) {
        Result result = run(corridor(), "{" + fields + "}");

        assertThat(result.status()).isEqualTo(Status.ERROR);
        assertThat(result.message().orElseThrow()).contains(cause);
    }

    @Test
    void aDispatchOutsideItsLimitsOrOffBalanceIsNamedWithTheAmount() {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(100)
                .line(1, 2, 0.1, 0)
                .line(1, 2, 0.1, 0)
                .generator(1, 10, 200, 1)
                .generator(2, 20, 30, 2)
                .build();

        assertThat(run(grid, "{'task': 'flow'}").notices())
                .singleElement()
                .asString()
                .contains("The case's Pg gives 30 MW, which does not cover the load of 100 MW");
        assertThat(run(grid, "{'task': 'flow', 'dispatchMw': [60, 45]}").notices())
                .anyMatch(notice -> notice.contains("generator 2 (bus 2) is 15 MW above its Pmax"))
                .anyMatch(notice -> notice.contains("takes up the 5 MW difference"));
    }

    @Test
    void aModelThatSuitsTheCaseBadlyNamesTheBetterOne() {
        assertThat(run(RandomGrids.feeder(new Random(1), 8, 2), "{'task': 'flow', 'model': 'dc'}")
                        .notices())
                .anyMatch(notice -> notice.contains("The model distflow suits it better"));
        assertThat(run(RandomGrids.meshed(new Random(1), 8, 4), "{'task': 'flow', 'model': 'distflow'}")
                        .notices())
                .anyMatch(notice -> notice.contains("The model lpac suits it better"));
    }

    @Test
    void aRadialTransmissionGridWithNoCostsHasItsLossesMinimised() {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(50)
                .branch(new Branch(0, 1, 0.01, 0.1, 0, 0, 0, 0, 0, 0, true, 0, 0))
                .generator(new Generator(0, 50, 0, 0, 100, -100, 100, 1, true, 0, new Cost.Unusable("it has none")))
                .build();

        assertThat(run(grid, "{'task': 'top'}").optimum().orElseThrow().objective())
                .isEqualTo("losses");
        assertThat(run(grid, "{'task': 'flow'}").model()).contains("dc");
    }

    @Test
    void aFeederWithParallelCircuitsTakesDcWhereAFieldNeedsIt() {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(5)
                .line(1, 2, 0.1, 10)
                .line(1, 2, 0.1, 10)
                .generator(1, 5, 10, 10)
                .atDistributionVoltage()
                .build();

        assertThat(run(grid, "{'task': 'top'}").model()).contains("distflow");
        assertThat(run(grid, "{'task': 'top', 'secureTarget': true}").model()).contains("dc");
        assertThat(run(grid, "{'task': 'ott', 'redispatch': true, 'ensureSafe': true}")
                        .model())
                .contains("dc");
    }

    @Test
    void aStartWithNoPowerFlowSaysWhereTheMismatchIs() {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(2000)
                .line(1, 2, 0.1, 0)
                .line(1, 2, 0.1, 0)
                .generator(1, 0, 3000, 1)
                .build();
        Result result = run(grid, "{'task': 'ott', 'model': 'ac', 'targetOpen': [1]}");

        assertThat(result.status()).isEqualTo(Status.UNKNOWN);
        assertThat(result.message().orElseThrow())
                .contains("initial topology has no power flow solution", "mismatch is at bus 2");
    }

    @Test
    void anImpossibleBatchLimitIsProvenAndNamed() {
        Result result = run(corridor(), "{'task': 'ott', 'targetOpen': [1, 2], 'maxBatches': 1}");

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.message().orElseThrow()).contains("maxBatches 1");
    }
}
