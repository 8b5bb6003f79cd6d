package gridstep.opf.ac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.flow.State;
import gridstep.grid.Branch;
import gridstep.grid.Cost;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.opf.Objective;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A cheap plant feeds a load over two lines. The generator at the load has only 5 MVAr, and gives them all. */
class FewMovesTest {
    private static final Grid GRID = new GridBuilder()
            .bus(0)
            .bus(100, 40, 1)
            .branch(new Branch(0, 1, 0.02, 0.1, 0, 200, 0, 0, 0, 0, true, 0, 0))
            .branch(new Branch(0, 1, 0.02, 0.1, 0, 200, 0, 0, 0, 0, true, 0, 0))
            .generator(1, 100, 400, 10)
            .generator(new Generator(1, 0, 0, 0, 50, -5, 5, 1, true, 0, new Cost.Polynomial(0, 90, 0)))
            .build();

    @Test
    void aGeneratorAtItsReactiveLimitKeepsItsSetpoint() {
        Network network = new Network(GRID);
        DispatchProblem problem = new DispatchProblem(
                network,
                Model.AC,
                Objective.cost(),
                Limits.normal(GRID, Limits.Settings.DEFAULT),
                GRID.dispatch(),
                Optional.empty(),
                Optional.empty());
        Topology oneLine = Topology.withOpen(1);
        Candidate before = optimum(problem, GRID.topology());
        Candidate after = optimum(problem, oneLine);
        assertThat(after.dispatch().setpoint(1)).isLessThan(before.dispatch().setpoint(1) - 0.01);

        Candidate simple = new FewMoves(problem)
                .near(before.dispatch(), after, after.cost() * 1.0001, Budget.unlimited())
                .orElseThrow();

        assertThat(simple.dispatch().setpoints())
                .containsExactly(before.dispatch().setpoints());
        State real = (State)
                Model.AC.limitedFlow(network, simple.dispatch(), oneLine).solve(oneLine);
        assertThat(real.voltage(1)).isCloseTo(after.dispatch().setpoint(1), within(1e-4));
    }

    private static Candidate optimum(DispatchProblem problem, Topology topology) {
        Dispatch dispatch = AcProgram.cheapest(problem, topology, new int[0], null)
                .solve(Budget.unlimited())
                .dispatch();
        return VerifiedDispatch.of(problem, topology, dispatch).orElseThrow().candidate();
    }
}
