package gridstep.topology.feeder.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.flow.State;
import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.BestTarget;
import gridstep.topology.EveryTopology;
import gridstep.topology.Incumbent;
import gridstep.topology.Subproblem;
import gridstep.topology.TargetCost;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import gridstep.topology.TopologyOptimiser;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the search to brute force. {@code -Dchains.draws} and {@code -Dchains.seed} give a longer run. */
class ChainSearchTest {
    private static final Budget AMPLE = Budget.unlimited();
    private static final List<Drawn> DRAWN = IntStream.range(0, Integer.getInteger("chains.draws", 60))
            .mapToObj(draw -> Drawn.of(Integer.getInteger("chains.seed", 0) + draw))
            .flatMap(Optional::stream)
            .toList();

    /** A feeder, and the MW of losses of each target inside its limits. */
    private record Drawn(int seed, TopProblem problem, Map<Topology, Double> losses) {
        static Optional<Drawn> of(int seed) {
            TopProblem problem = VariedFeeders.draw(seed, 7 + seed % 3, 3);
            if (!ChainSearch.applies(problem)) {
                return Optional.empty();
            }
            Map<Topology, Double> losses = EveryTopology.costs(problem);
            losses.values().removeIf(mw -> mw.isInfinite());
            return losses.isEmpty() ? Optional.empty() : Optional.of(new Drawn(seed, problem, losses));
        }

        /** The target at a share of the way from the best to the worst. */
        Topology ranked(double share) {
            return losses.keySet().stream()
                    .sorted(Comparator.comparingDouble(losses::get))
                    .toList()
                    .get((int) (share * (losses.size() - 1)));
        }

        VerifiedDispatch solved(Topology topology) {
            return VerifiedDispatch.of(problem.opf(), topology, problem.dispatch())
                    .orElseThrow();
        }

        void offer(Incumbent incumbent, Topology topology) {
            if (losses.containsKey(topology)) {
                incumbent.offer(topology, TargetCost.of(solved(topology).candidate()));
            }
        }
    }

    @Test
    void fromTheWorstTargetItProvesTheBestWithTheFewestChanges() {
        assertThat(DRAWN).hasSizeGreaterThan(30);
        for (Drawn drawn : DRAWN) {
            double least = EveryTopology.least(drawn.losses);
            List<Double> bounds = new ArrayList<>();
            Budget watched = AMPLE.reportingTo(advance -> bounds.add(advance.bound()));
            Incumbent incumbent = new Incumbent(drawn.problem, Subproblem.NONE, watched);
            drawn.offer(incumbent, drawn.ranked(1));
            State worst = drawn.solved(drawn.ranked(1)).state();

            new ChainSearch(incumbent, (topology, time) -> drawn.offer(incumbent, topology), worst, watched).run();

            double tied = least + BestTarget.tie(least);
            assertThat(incumbent.answer().proven()).as("seed %d", drawn.seed).isTrue();
            assertThat(incumbent.cost()).as("seed %d", drawn.seed).isLessThan(tied + BestTarget.tie(least));
            assertThat(bounds).as("seed %d", drawn.seed).allMatch(bound -> bound <= tied + BestTarget.tie(least));
            drawn.losses.forEach((topology, mw) -> assertThat(mw > least + BestTarget.tie(least) / 2
                            || drawn.problem.changes(topology) >= incumbent.changes())
                    .as("seed %d", drawn.seed)
                    .isTrue());
        }
    }

    @Test
    void itReachesEveryTargetBelowTheCutoffAndFewAbove() {
        int above = 0;
        int reachedAbove = 0;
        for (Drawn drawn : DRAWN) {
            Topology start = drawn.ranked(0.25);
            Incumbent incumbent = new Incumbent(drawn.problem, Subproblem.NONE, AMPLE);
            drawn.offer(incumbent, start);
            Set<Topology> reached = new HashSet<>(Set.of(start));

            new ChainSearch(
                            incumbent,
                            (topology, time) -> reached.add(topology),
                            drawn.solved(start).state(),
                            AMPLE)
                    .run();

            for (Map.Entry<Topology, Double> target : drawn.losses.entrySet()) {
                if (target.getValue() < incumbent.cutoff(target.getKey())) {
                    assertThat(reached).as("seed %d", drawn.seed).contains(target.getKey());
                } else if (!target.getKey().equals(start)) {
                    above++;
                    reachedAbove += reached.contains(target.getKey()) ? 1 : 0;
                }
            }
        }
        assertThat(reachedAbove).isLessThan(above / 5);
    }

    @Test
    void noPricesBoundATargetAboveItsLosses() {
        int close = 0;
        for (Drawn drawn : DRAWN) {
            Random random = new Random(drawn.seed);
            Topology target = drawn.ranked(random.nextDouble());
            double losses = drawn.solved(target).state().losses();
            Chains feeder =
                    Reduction.of(drawn.problem, drawn.solved(drawn.ranked(1)).state());
            Propagation propagation = new Propagation(feeder);
            ChainRelaxation relaxation = new ChainRelaxation(feeder, propagation, drawn.problem.maxChanges());
            BitSet live = optionsOf(feeder, target);
            assertThat(propagation.narrow(live)).as("seed %d", drawn.seed).isTrue();
            double[] prices = relaxation.losslessPrices();

            double bound = relaxation.solve(live, prices, 0, 1.001 * losses + 1e-9, AMPLE);

            close += bound > 0.99 * losses ? 1 : 0;
            assertThat(bound).as("seed %d", drawn.seed).isLessThan(losses + 1e-9);
            for (double noise = 1e-5; noise < 100; noise *= 4) {
                double[] other = prices.clone();
                for (int index = 0; index < other.length - 2; index++) {
                    other[index] += random.nextBoolean() ? 0 : noise * random.nextGaussian();
                }
                assertThat(relaxation.boundAt(live, other, 1e-10))
                        .as("seed %d", drawn.seed)
                        .isLessThan(losses + 1e-9);
            }
        }
        assertThat(close).isGreaterThan(DRAWN.size() * 3 / 4);
    }

    @Test
    void aFeederFarTooLargeToEnumerateIsProven() {
        TopProblem problem = TopProblems.of(lightlyLoaded(), Model.DISTFLOW, 1000);

        TopAnswer answer = TopologyOptimiser.solve(problem, Budget.ofSeconds(600));

        assertThat(answer.proven()).isTrue();
        assertThat(answer.bound()).isCloseTo(answer.best().orElseThrow().cost(), withinPercentage(1e-2));
    }

    @Test
    void aCancelLeavesAValidBoundAndNoProof() {
        TopProblem problem = TopProblems.of(lightlyLoaded(), Model.DISTFLOW, 1000);
        VerifiedDispatch start = VerifiedDispatch.of(problem.opf(), problem.initial(), problem.dispatch())
                .orElseThrow();
        List<Double> bounds = new ArrayList<>();
        Budget cancelled = new Budget(600, () -> bounds.size() >= 3, advance -> bounds.add(advance.bound()));
        Incumbent incumbent = new Incumbent(problem, Subproblem.NONE, cancelled);
        incumbent.offer(problem.initial(), TargetCost.of(start.candidate()));

        new ChainSearch(incumbent, (topology, time) -> {}, start.state(), cancelled).run();

        assertThat(bounds).hasSize(3).isSorted();
        assertThat(incumbent.answer().proven()).isFalse();
        assertThat(incumbent.answer().bound()).isStrictlyBetween(0.0, incumbent.cost());
    }

    @Test
    void itDeclinesWhatItsEquationsLeaveOut() {
        Bus load = new Bus(3, Bus.Type.LOAD, 1, 0, 0, 0, 1, 1, 0, 11, 0.9, 1.1, "");
        Bus conductance = new Bus(3, Bus.Type.LOAD, 1, 0, 0.5, 0, 1, 1, 0, 11, 0.9, 1.1, "");
        Branch seriesCapacitor = new Branch(0, 2, 0.01, -0.02, 0, 0, 0, 0, 0, 0, false, 0, 0);
        Branch otherTap = new Branch(0, 1, 0.01, 0.02, 0, 0, 0, 0, 1.02, 0, false, 0, 0);
        TopProblem ring = problem(line(load).branch(TopProblems.resistive(1, 3, 0.01, true)));

        assertThat(ChainSearch.applies(ring)).isTrue();
        assertThat(List.of(
                        ring.among(new TopProblem.Choices(ring.initial(), new int[0], 0, 0)),
                        problem(line(conductance)),
                        problem(line(load).branch(seriesCapacitor)),
                        problem(line(load).branch(otherTap)),
                        problem(line(load).generator(2, 1, 5, 1))))
                .noneMatch(ChainSearch::applies);
    }

    private static GridBuilder line(Bus last) {
        return new GridBuilder()
                .bus(0)
                .bus(1)
                .bus(last)
                .branch(TopProblems.resistive(1, 2, 0.01, true))
                .branch(TopProblems.resistive(2, 3, 0.01, true))
                .generator(1, 0, 100, 1);
    }

    private static TopProblem problem(GridBuilder grid) {
        return TopProblems.of(grid.build(), Model.DISTFLOW, 9);
    }

    private static Grid lightlyLoaded() {
        Grid grid = RandomGrids.feeder(new Random(1), 60, 10);
        return grid.withBranches(grid.branches().stream()
                .map(branch -> TopProblems.resistive(
                        branch.from() + 1, branch.to() + 1, branch.resistance() / 40, branch.closed()))
                .toList());
    }

    /** Of each chain, the options that open what the topology opens. A closed chain keeps both directions. */
    private static BitSet optionsOf(Chains feeder, Topology topology) {
        BitSet live = new BitSet();
        for (Chains.Chain chain : feeder.chains()) {
            List<Option> options = feeder.options().subList(chain.first(), chain.end());
            Set<Integer> open = new HashSet<>();
            options.forEach(
                    option -> option.open().stream().filter(topology::isOpen).forEach(open::add));
            for (int place = 0; place < options.size(); place++) {
                live.set(
                        chain.first() + place,
                        open.equals(Set.copyOf(options.get(place).open())));
            }
        }
        return live;
    }
}
