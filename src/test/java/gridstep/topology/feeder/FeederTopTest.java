package gridstep.topology.feeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.grid.Branch;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    void parallelBranchesAndFixedLoopsLeaveEveryMethodExact() {
        for (int seed = 0; seed < 12; seed++) {
            TopProblem problem = withCircuits(seed);
            double least = EveryTopology.least(EveryTopology.costs(problem));
            TopSearch program =
                    (same, incumbent, budget) -> TopProgram.prove(same, incumbent, new FeederPricer(incumbent), budget);
            Incumbent byEnumeration = new Incumbent(problem, Subproblem.NONE, AMPLE);

            new RadialEnumeration(byEnumeration, new FeederPricer(byEnumeration)).run(AMPLE);
            TopAnswer byProgram = TopologyOptimiser.solve(
                    new TopProblem(problem.opf(), problem.choices(), problem.rule(), program, problem.solver()), AMPLE);

            assertThat(byEnumeration.cost()).as("seed %d", seed).isCloseTo(least, withinPercentage(1e-4));
            assertThat(byProgram.best().orElseThrow().cost()).isCloseTo(least, withinPercentage(1e-2));
            assertThat(TopologyOptimiser.solve(problem, AMPLE)
                            .best()
                            .orElseThrow()
                            .cost())
                    .isCloseTo(least, withinPercentage(1e-4));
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
            tree.fill(problem.corridors().reduced(topology));
            assertThat(bound.of(tree, topology)).isBetween(0.8 * mw, mw);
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

    /** Two branches get a second circuit, sometimes on another tap. Every third feeder has a loop with no switch. */
    private static TopProblem withCircuits(int seed) {
        Random random = new Random(seed);
        Grid feeder = RandomGrids.feeder(random, 6, 2);
        List<Branch> branches = new ArrayList<>(feeder.branches());
        for (int twin : new int[] {0, random.nextInt(1, 7)}) {
            Branch first = feeder.branch(twin);
            double tap = twin == 0 && seed % 4 == 1 ? 1.02 : 0;
            branches.add(new Branch(
                    first.to(),
                    first.from(),
                    0.05,
                    0.09,
                    0,
                    0,
                    0,
                    0,
                    tap,
                    0,
                    first.closed() && random.nextBoolean(),
                    0,
                    0));
        }
        boolean looped = seed % 3 == 0;
        branches.set(5, branches.get(5).withClosed(looped));
        TopProblem problem = TopProblems.of(feeder.withBranches(branches), Model.DISTFLOW, 9);
        SpanningTree tree = new SpanningTree(problem.network());
        tree.fill(feeder.topology().intersection(Topology.withOpen(7, 8)));
        int[] switchable = IntStream.range(0, 9)
                .filter(branch -> !looped
                        || (branch != 5 && Arrays.stream(tree.loopBranches(5)).noneMatch(fixed -> fixed == branch)))
                .toArray();
        return problem.among(new TopProblem.Choices(problem.initial(), switchable, seed % 2 == 0 ? 9 : 3, 0));
    }
}
