package gridstep.topology.feeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.RandomGrids;
import gridstep.grid.SpanningTree;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.EveryTopology;
import gridstep.topology.Incumbent;
import gridstep.topology.Subproblem;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import gridstep.topology.TopSearch;
import gridstep.topology.TopologyOptimiser;
import gridstep.topology.milp.TopProgram;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FeederTopTest {
    private static final Budget AMPLE = Budget.unlimited();

    @Test
    void aFeedersTargetIsTheRadialTopologyWithTheLeastLosses() {
        for (int seed = 0; seed < 20; seed++) {
            TopProblem problem = feeder(seed);
            double least = EveryTopology.least(EveryTopology.costs(problem));

            TopAnswer answer = TopologyOptimiser.solve(problem, AMPLE);

            assertThat(answer.proven()).isTrue();
            assertThat(answer.best().isPresent()).isEqualTo(Double.isFinite(least));
            answer.best().ifPresent(best -> {
                assertThat(problem.network().isRadial(best.topology())).isTrue();
                assertThat(best.cost()).isCloseTo(least, withinPercentage(1e-4));
            });
        }
    }

    @Test
    void theEnumerationAndTheConeProgramEachProveTheSameAlone() {
        for (int seed = 0; seed < 4; seed++) {
            TopProblem problem = feeder(seed);
            double least = EveryTopology.least(EveryTopology.costs(problem));
            TopSearch program =
                    (same, incumbent, budget) -> TopProgram.prove(same, incumbent, new FeederPricer(incumbent), budget);
            Incumbent byEnumeration = new Incumbent(problem, Subproblem.NONE, AMPLE);

            TopAnswer byProgram = TopologyOptimiser.solve(
                    new TopProblem(problem.opf(), problem.choices(), problem.rule(), program, problem.solver()), AMPLE);
            new RadialEnumeration(byEnumeration, new FeederPricer(byEnumeration)).run(AMPLE);

            assertThat(byProgram.proven()).isTrue();
            assertThat(byProgram.best().orElseThrow().cost()).isCloseTo(least, withinPercentage(1e-2));
            assertThat(byEnumeration.cost()).isCloseTo(least, withinPercentage(1e-4));
        }
    }

    @Test
    void theLossBoundIsBelowTheLossesAndNearThem() {
        TopProblem problem = feeder(0);
        SpanningTree tree = new SpanningTree(problem.network());
        LossBound bound = new LossBound(problem);
        Map<Topology, Double> losses = EveryTopology.costs(problem);
        losses.values().removeIf(mw -> mw.isInfinite());

        assertThat(losses).isNotEmpty().allSatisfy((topology, mw) -> {
            tree.fill(topology);
            assertThat(bound.of(tree)).isBetween(0.8 * mw, mw);
        });
    }

    @Test
    void twoSubstationsEndUpInTreesOfTheirOwn() {
        // 1 ── 2 ── 3 ── 4 ── 5, all closed at first, with substations at both ends and most of the load on bus 4.
        GridBuilder grid = new GridBuilder().bus(0).bus(1).bus(2).bus(9);
        grid.bus(new Bus(5, Bus.Type.REFERENCE, 0, 0, 0, 0, 1, 1, 0, 110, 0.9, 1.1, ""));
        for (int bus = 1; bus < 5; bus++) {
            grid.branch(TopProblems.resistive(bus, bus + 1, 0.05, true));
        }
        grid.generator(1, 0, 100, 1).generator(5, 0, 100, 1);

        TopAnswer answer = TopologyOptimiser.solve(TopProblems.of(grid.build(), Model.DISTFLOW, 4), AMPLE);

        assertThat(answer.best().orElseThrow().topology()).isEqualTo(Topology.withOpen(2));
    }

    private static TopProblem feeder(int seed) {
        Grid grid = RandomGrids.feeder(new Random(seed), 9, 3);
        // Every third starts with a loop.
        Grid start = seed % 3 < 2
                ? grid
                : grid.withBranches(IntStream.range(0, 11)
                        .mapToObj(branch -> grid.branch(branch).withClosed(branch < 9))
                        .toList());
        return TopProblems.of(start, Model.DISTFLOW, seed % 2 == 0 ? 11 : 3);
    }
}
