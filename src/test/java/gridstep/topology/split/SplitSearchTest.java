package gridstep.topology.split;

import static gridstep.topology.split.EverySplit.parted;
import static gridstep.topology.split.EverySplit.splits;
import static gridstep.topology.split.EverySplit.targets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.DetailedGrids;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.RandomGrids;
import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.opf.Objective;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import gridstep.topology.TopologyOptimiser;
import gridstep.topology.relief.ReliefSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SplitSearchTest {
    private static final Budget AMPLE = Budget.unlimited();

    @ParameterizedTest
    @EnumSource(names = {"DC", "LPAC", "AC"})
    void aSplitEqualsTheGridWithOneMoreBus(Model model) {
        int compared = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Grid grid = RandomGrids.meshed(random, 5, 7);
            List<Split> all = splits(grid, 1 + seed % 3);
            Split split = all.isEmpty() ? null : all.get(random.nextInt(all.size()));
            if (split != null && solve(model, parted(grid, split), grid.topology()) instanceof State expected) {
                State whole = (State) solve(model, grid, grid.topology());
                State open = (State) solve(
                        model,
                        split.applyTo(grid),
                        grid.topology().switched(grid.branches().size()));
                State closed = (State) solve(model, split.applyTo(grid), grid.topology());

                for (int branch = 0; branch < grid.branches().size(); branch++) {
                    assertThat(open.loading(branch)).isCloseTo(expected.loading(branch), within(1e-9));
                    assertThat(closed.loading(branch)).isCloseTo(whole.loading(branch), within(1e-9));
                }
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(10);
    }

    @ParameterizedTest
    @CsvSource({"1, false, 0 1 2 3 4 5 6 7 8 9 10 11", "2, false, 0 1 2 3 4 5 6 7", "2, true, 0 1 3"})
    void theLeastOverloadIsThatOfBruteForce(int changes, boolean secure, String seeds) {
        compare(seeds, changes, secure, grid -> overloadProblem(grid, changes, secure), SplitSearchTest::overload);
    }

    @ParameterizedTest
    @CsvSource({"1, false, 0 1 6 15 31 33 35", "2, false, 0 21 31 41 103", "1, true, 0 48"})
    void theLeastCostIsThatOfBruteForce(int changes, boolean secure, String seeds) {
        compare(seeds, changes, secure, grid -> TopProblems.of(grid, Model.DC, changes, 0, secure), (problem, grid) -> {
            TopProblem own = TopProblems.of(grid, Model.DC, 0);
            Optional<SecurityCriterion> security = problem.security()
                    .map(n1 -> n1.on(own.network(), Limits.emergency(grid, new Limits.Settings(1.8, 0.05, 1, null))));
            return TopologyOptimiser.solve(
                            own.with(new DispatchProblem(
                                    own.network(),
                                    Model.DC,
                                    Objective.cost(),
                                    own.limits(),
                                    own.dispatch(),
                                    security,
                                    Optional.empty())),
                            AMPLE)
                    .best()
                    .map(Candidate::cost)
                    .orElse(Double.POSITIVE_INFINITY);
        });
    }

    @Test
    void soIsTheLeastOverloadAmongIdealSwitches() {
        for (int seed = 0; seed < 16; seed++) {
            Random random = new Random(seed);
            Grid grid = DetailedGrids.withSwitches(random, RandomGrids.meshed(random, 5, 6), 2, 90 * (seed % 4 / 3));
            TopProblem problem = overloadProblem(grid, 2, seed % 5 == 4);

            TopAnswer answer = TopologyOptimiser.solve(problem, AMPLE);

            assertLeast(answer, problem, targets(grid, problem.switchable(), new int[0], 2), SplitSearchTest::overload);
        }
    }

    private static void assertLeast(
            TopAnswer answer, TopProblem problem, Stream<Grid> targets, ToDoubleBiFunction<TopProblem, Grid> value) {
        double none = 1e9;
        double least = Math.min(
                none,
                targets.filter(each -> new Network(each).deadBuses().length == 0)
                        .mapToDouble(each -> value.applyAsDouble(problem, each))
                        .min()
                        .orElseThrow());
        Optional<Candidate> best = answer.best().filter(Candidate::fits);
        assertThat(best.map(Candidate::cost).orElse(none)).isCloseTo(least, within(1e-4 + 2e-6 * least));
        assertThat(answer.proven() || best.isEmpty()).isTrue();
    }

    private static void compare(
            String seeds,
            int changes,
            boolean secure,
            Function<Grid, TopProblem> problems,
            ToDoubleBiFunction<TopProblem, Grid> value) {
        int splitting = 0;
        for (int seed : Stream.of(seeds.split(" ", -1)).map(Integer::valueOf).toList()) {
            Random random = new Random(seed);
            Grid plain = RandomGrids.meshed(random, secure ? 5 : 6, secure ? 7 : 6);
            Grid grid = seed % 4 == 3 ? DetailedGrids.withSwitches(new Random(1), plain, 1, 0) : plain;
            int[] splittable = IntStream.range(0, plain.buses().size())
                    .filter(bus -> splits(grid, bus).size() < (changes == 1 ? 250 : 50))
                    .toArray();
            TopProblem all = problems.apply(grid);
            TopProblem problem = all.among(new TopProblem.Choices(
                    grid.topology(),
                    IntStream.range(0, plain.branches().size())
                            .filter(branch ->
                                    changes > 1 && branch >= plain.branches().size() - 4)
                            .toArray(),
                    changes,
                    0));
            SplitSearch search = new SplitSearch(new Splittable(splittable, new int[0], grid.topology()), same -> same);

            TopAnswer answer = search.solve(problem, changes, AMPLE);

            assertLeast(answer, problem, targets(grid, problem.switchable(), splittable, changes), value);
            splitting += answer.best().map(search::splitsOf).orElse(List.of()).isEmpty() ? 0 : 1;
        }
        assertThat(splitting).as("problems in which a split pays").isPositive();
    }

    private static TopProblem overloadProblem(Grid grid, int changes, boolean secure) {
        TopProblem cost = TopProblems.of(grid, Model.DC, changes, 0, secure);
        Limits tight = Limits.normal(grid, new Limits.Settings(1, 0, 0.3, null));
        Limits emergency = Limits.normal(grid, new Limits.Settings(1, 0, 0.5, null));
        DispatchProblem opf = new DispatchProblem(
                cost.network(),
                Model.DC,
                new Objective.Overload(tight),
                tight.withoutRatings(),
                cost.dispatch(),
                cost.security().map(n1 -> n1.on(cost.network(), emergency)),
                Optional.empty());
        return new TopProblem(opf, cost.choices(), cost.rule(), new ReliefSearch(Model.DC), cost.solver());
    }

    private static double overload(TopProblem problem, Grid grid) {
        PowerFlow flow = Model.DC.powerFlow(new Network(grid), grid.dispatch(), grid.topology());
        State state = (State) flow.solve(grid.topology());
        double[] worst = new double[grid.branches().size()];
        for (int outage : problem.security().map(SecurityCriterion::outages).orElse(new int[0])) {
            if (grid.branch(outage).closed()) {
                if (!(flow.solve(grid.topology().switched(outage)) instanceof State after)) {
                    return Double.POSITIVE_INFINITY;
                }
                Arrays.setAll(
                        worst,
                        branch -> Math.max(
                                worst[branch],
                                after.loading(branch)
                                        - problem.security()
                                                .orElseThrow()
                                                .limits()
                                                .rating(branch)));
            }
        }
        boolean fits = new LimitCheck(
                                state.network(),
                                Limits.normal(grid, Limits.Settings.DEFAULT).withoutRatings())
                        .excess(state)
                == 0;
        return fits
                ? 100
                        * IntStream.range(0, worst.length)
                                .mapToDouble(branch -> worst[branch]
                                        + Math.max(
                                                0,
                                                state.loading(branch)
                                                        - problem.opf()
                                                                .normalLimits()
                                                                .rating(branch)))
                                .sum()
                : Double.POSITIVE_INFINITY;
    }

    private static Outcome solve(Model model, Grid grid, Topology topology) {
        Network network = new Network(grid);
        return network.deadBuses().length > 0
                ? Outcome.NoSolution.CUT_OFF
                : model.limitedFlow(network, grid.dispatch(), topology).solve(topology);
    }
}
