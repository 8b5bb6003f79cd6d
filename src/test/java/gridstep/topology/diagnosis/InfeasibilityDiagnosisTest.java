package gridstep.topology.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.InputException;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import gridstep.topology.TopologyOptimiser;
import java.util.List;
import org.junit.jupiter.api.Test;

class InfeasibilityDiagnosisTest {
    private static final Budget AMPLE = Budget.unlimited();

    /** Two parallel lines feed a load of 100 MW. */
    private static GridBuilder pair(double rating, double maxMw) {
        return new GridBuilder()
                .bus(0)
                .bus(100)
                .line(1, 2, 0.1, rating)
                .line(1, 2, 0.1, rating)
                .generator(1, 0, maxMw, 10);
    }

    @Test
    void namesTooLittleGeneration() {
        assertThat(obstacle(TopProblems.of(pair(200, 80).build(), Model.DC, 1))).contains("too little", "20 MW short");
    }

    @Test
    void namesTheLimitsThatWouldHaveToGive() {
        assertThat(obstacle(TopProblems.of(pair(45, 200).build(), Model.DC, 1)))
                .contains("the rating of branch 1 (1-2) by 5 MW", "the rating of branch 2 (1-2) by 5 MW");
    }

    @Test
    void namesTheOutageThatNoTargetSurvives() {
        assertThat(obstacle(TopProblems.of(pair(50, 200).build(), Model.DC, 1, 0, true)))
                .contains("the emergency limit of branch 1 (1-2) by 10 MW after the loss of branch 2 (1-2)");
    }

    @Test
    void namesMinInService() {
        assertThat(obstacle(TopProblems.of(pair(200, 200).build(), Model.DC, 1, 3, false)))
                .isEqualTo("minInService is 3, but at most 2 branches can be closed.");
    }

    @Test
    void namesALoopThatCannotBeOpened() {
        Grid ring = pair(200, 200).bus(0).line(2, 3, 0.1, 0).line(3, 1, 0.1, 0).build();

        assertThat(obstacle(TopProblems.of(ring, Model.DISTFLOW, 0))).contains("has 1 loop");
    }

    @Test
    void namesALoadBusWhoseVoltageIsPinned() {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(new Bus(2, Bus.Type.LOAD, 10, 0, 0, 0, 1, 1, 0, 11, 1, 1, ""))
                .branch(TopProblems.resistive(1, 2, 0.1, true))
                .generator(1, 0, 100, 1)
                .build();

        assertThat(obstacle(TopProblems.of(grid, Model.DISTFLOW, 2)))
                .contains("voltage range of bus 2, 1 to 1 pu, by 0.01");
    }

    @Test
    void refusesACostThatIsNotConvex() {
        Cost falling =
                new Cost.Piecewise(List.of(new Cost.Point(0, 0), new Cost.Point(10, 500), new Cost.Point(20, 600)));
        Grid grid = pair(200, 200)
                .generator(new Generator(1, 0, 0, 0, 20, 0, 0, 1, true, 0, falling))
                .build();

        assertThatThrownBy(() -> TopologyOptimiser.solve(TopProblems.of(grid, Model.DC, 0), AMPLE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("generator 2 (bus 2) is not convex: its slope falls at 10 MW");
    }

    @Test
    void whereNoDispatchFitsTheOneWithTheLeastExcessIsGiven() {
        TopProblem problem =
                TopProblems.of(pair(30, 200).generator(2, 0, 30, 90).build(), Model.DC, 0);

        Candidate nearest = TopologyOptimiser.initialDispatch(problem, AMPLE).orElseThrow();

        assertThat(nearest.dispatch().mw()).containsExactly(new double[] {70, 30}, within(1e-3));
        assertThat(nearest.excess()).isCloseTo(0.1, within(1e-5));
    }

    private static String obstacle(TopProblem problem) {
        TopAnswer answer = TopologyOptimiser.solve(problem, AMPLE);
        assertThat(answer.best()).isEmpty();
        assertThat(answer.proven()).isTrue();
        return InfeasibilityDiagnosis.describe(problem, AMPLE);
    }
}
