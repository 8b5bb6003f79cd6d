package gridstep.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.RandomGrids;
import gridstep.grid.SpanningTree;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.feeder.FeederPricer;
import gridstep.topology.feeder.LossBound;
import gridstep.topology.feeder.RadialEnumeration;
import gridstep.topology.milp.TopProgram;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VoltageTopTest {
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
            Incumbent byProgram = new Incumbent(problem, Appraiser.NONE, AMPLE);
            Incumbent byEnumeration = new Incumbent(problem, Appraiser.NONE, AMPLE);

            TopProgram.prove(problem, byProgram, new FeederPricer(problem, byProgram), new StallCriterion(AMPLE));
            new RadialEnumeration(problem, byEnumeration, new FeederPricer(problem, byEnumeration)).run(AMPLE);

            assertThat(byProgram.answer().proven()).isTrue();
            assertThat(byProgram.cost()).isCloseTo(least, withinPercentage(1e-2));
            assertThat(byEnumeration.cost()).isCloseTo(least, withinPercentage(1e-4));
        }
    }

    @Test
    void theLossFloorIsBelowTheLossesAndNearThem() {
        TopProblem problem = feeder(0);
        SpanningTree tree = new SpanningTree(problem.network());
        LossBound floor = new LossBound(problem);
        Map<Topology, Double> losses = EveryTopology.costs(problem);
        losses.values().removeIf(mw -> mw.isInfinite());

        assertThat(losses).isNotEmpty().allSatisfy((topology, mw) -> {
            tree.fill(topology);
            assertThat(floor.of(tree)).isBetween(0.8 * mw, mw);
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

    @Test
    void lpacIsBoundedByTheCheapestRelaxationAndFitsItsRealFlow() {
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
    void aDispatchThatBurnsPowerInInventedLossesIsRepaired() {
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
