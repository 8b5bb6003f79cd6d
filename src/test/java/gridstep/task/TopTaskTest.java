package gridstep.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.RandomGrids;
import gridstep.solver.Solver;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TopTaskTest {
    /** A weak line from 1 to 3 takes two thirds of the cheap generator's output, until it is opened. */
    private static final Grid TRIANGLE = new GridBuilder()
            .bus(0)
            .bus(0)
            .bus(100)
            .line(1, 2, 0.1, 200)
            .line(2, 3, 0.1, 200)
            .line(1, 3, 0.1, 40)
            .generator(1, 0, 200, 10)
            .generator(3, 100, 200, 50)
            .build();

    @Test
    void givesTheTargetItsDispatchAndTheSaving() {
        Result result = top(TRIANGLE, "\"solver\": \"scip\"");

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.target().orElseThrow().targetOpen()).containsExactly(3);
        assertThat(result.target().orElseThrow().dispatchMw().get(0)).isCloseTo(100, within(1e-6));
        assertThat(result.optimum().orElseThrow().initialCost()).isCloseTo(2600, within(1e-6));
    }

    @Test
    void eachRestrictionKeepsTheWeakLineClosed() {
        for (String restriction : new String[] {
            "\"maxChanges\": 0", "\"minInService\": 3", "\"switchable\": [1]", "\"secureTarget\": true"
        }) {
            assertThat(top(TRIANGLE, restriction).target().orElseThrow().targetOpen())
                    .as(restriction)
                    .isEmpty();
        }
    }

    @Test
    void aFeedersCostIsItsLossesUnderAcToo() {
        Result result = top(RandomGrids.feeder(new Random(0), 9, 3), "\"model\": \"ac\"");

        Optimum optimum = result.optimum().orElseThrow();
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(optimum.lossesMw()).isPositive().isCloseTo(optimum.cost(), within(1e-9));
    }

    @Test
    void gurobiAnswersOrSaysWhatItNeeds() {
        Result result = top(TRIANGLE, "\"solver\": \"gurobi\"");

        assertThat(result.status()).isEqualTo(Solver.GUROBI.isAvailable() ? Status.OPTIMAL : Status.ERROR);
        result.message()
                .ifPresent(message -> assertThat(message).startsWith("solver: ").contains("highs"));
    }

    private static Result top(Grid grid, String fields) {
        return Engine.run(Request.parse("{\"task\": \"top\", " + fields + "}"), BuiltCases.of(grid));
    }
}
