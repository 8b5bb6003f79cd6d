package gridstep.topology.voltage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.RandomGrids;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.EveryTopology;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import gridstep.topology.TopologyOptimiser;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LpacTopTest {
    private static final Budget AMPLE = Budget.unlimited();

    @Test
    void lpacIsBoundedByTheCheapestRelaxationAndFitsItsPowerFlow() {
        int proven = 0;
        for (int seed = 0; seed < 8; seed++) {
            TopProblem problem = TopProblems.of(RandomGrids.meshed(new Random(seed), 5, 4), Model.LPAC, 2);
            double least = EveryTopology.least(EveryTopology.costs(problem));

            TopAnswer answer = TopologyOptimiser.solve(problem, AMPLE);

            assertThat(answer.best().isPresent()).isEqualTo(Double.isFinite(least));
            Candidate best = answer.best().orElse(null);
            if (best != null) {
                proven += answer.proven() ? 1 : 0;
                assertThat(answer.bound()).isCloseTo(least, withinPercentage(1e-3));
                assertThat(best.cost()).isCloseTo(least, withinPercentage(answer.proven() ? 1e-2 : 1));
                assertThat(EveryTopology.excess(problem, best, best.topology(), problem.limits()))
                        .isZero();
            }
        }
        assertThat(proven).isGreaterThan(2);
    }

    @Test
    void aDispatchThatHidesPowerInFictitiousLossesIsRepaired() {
        // The generator is paid to produce, so the relaxation runs it at its maximum and loses the surplus in the line.
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(50)
                .branch(TopProblems.resistive(1, 2, 0.05, true))
                .generator(1, 0, 100, 30)
                .generator(new Generator(1, 0, 0, 0, 100, -100, 100, 1, true, 0, new Cost.Polynomial(0, -10, 0)))
                .build();

        TopAnswer answer = TopologyOptimiser.solve(TopProblems.of(grid, Model.LPAC, 0), AMPLE);

        Candidate best = answer.best().orElseThrow();
        assertThat(best.fits()).isTrue();
        assertThat(best.dispatch().mw(0)).isBetween(0.0, 0.1);
        assertThat(best.dispatch().mw(1)).isBetween(49.9, 53.0);
        assertThat(answer.bound()).isLessThan(best.cost() - 100);
        assertThat(answer.proven()).isFalse();
    }
}
