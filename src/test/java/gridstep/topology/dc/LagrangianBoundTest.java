package gridstep.topology.dc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.flow.State;
import gridstep.grid.DetailedGrids;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.EveryTopology;
import gridstep.topology.Incumbent;
import gridstep.topology.Subproblem;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import gridstep.topology.TopologyOptimiser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The low-rank bounds and the searches on them, against one plain program for each topology. */
class LagrangianBoundTest {
    private static final Budget AMPLE = Budget.unlimited();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLagrangianIsExactForItsOwnTopologyAndABoundForAllOthers(boolean secure) {
        int exact = 0;
        for (int seed = 0; seed < 8; seed++) {
            TopProblem problem = TopProblems.of(TopProblems.mixed(new Random(seed), 5, 6), Model.DC, 2, 0, secure);
            Map<Topology, Double> costs = EveryTopology.costs(problem);

            try (DcPricer pricer = new DcPricer(new Incumbent(problem, Subproblem.NONE, AMPLE))) {
                PtdfTable table = pricer.table(AMPLE);
                PtdfUpdates path = new PtdfUpdates(table, 2);
                List<LagrangianBound> pool = new ArrayList<>();
                for (Topology topology : costs.keySet()) {
                    pricer.price(topology, AMPLE)
                            .multipliers()
                            .map(table::lagrangian)
                            .ifPresent(pool::add);
                    assertThat(path.moveTo(columns(table, topology))).isTrue();
                    if (Double.isFinite(costs.get(topology))) {
                        exact++;
                        assertThat(path.bound(pool.get(pool.size() - 1), Double.NaN))
                                .isCloseTo(costs.get(topology), withinPercentage(1e-4));
                    }
                }
                pool.forEach(lagrangian -> assertBounds(table, lagrangian, costs));
            }
        }
        assertThat(exact).isGreaterThan(20);
    }

    @Test
    void withIdealSwitchesItIsABoundOrNone() {
        int exact = 0;
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            TopProblem problem = TopProblems.of(
                    DetailedGrids.withSwitches(random, TopProblems.mixed(random, 4, 5), 2, 0), Model.DC, 2);
            Map<Topology, Double> costs = EveryTopology.costs(problem);
            try (DcPricer pricer = new DcPricer(new Incumbent(problem, Subproblem.NONE, AMPLE))) {
                PtdfTable table = pricer.table(AMPLE);
                PtdfUpdates path = new PtdfUpdates(table, 2);
                for (Topology topology : costs.keySet()) {
                    LagrangianBound own = table.lagrangian(
                            pricer.price(topology, AMPLE).multipliers().orElseThrow());
                    assertThat(path.moveTo(columns(table, topology))).isTrue();
                    boolean switched = problem.network().switches().differ(problem.initial(), topology);
                    exact += switched && Math.abs(path.bound(own, Double.NaN) / costs.get(topology) - 1) < 1e-6 ? 1 : 0;
                    if (random.nextInt(10) == 0) {
                        assertBounds(table, own, costs);
                    }
                }
            }
        }
        assertThat(exact).isGreaterThan(100);
    }

    @Test
    void theFirstOrderChangeIsThatOfThePricedFlows() {
        int changed = 0;
        for (int seed = 0; seed < 10; seed++) {
            TopProblem problem = TopProblems.of(RandomGrids.meshed(new Random(seed), 8, 8), Model.DC, 2);
            try (DcPricer pricer = new DcPricer(new Incumbent(problem, Subproblem.NONE, AMPLE), true)) {
                PtdfTable table = pricer.table(AMPLE);
                PtdfUpdates path = new PtdfUpdates(table, 2);
                assertThat(path.moveTo(new int[] {0})).isTrue();
                Topology parent = table.topology(new int[] {0});
                Multipliers duals = pricer.price(parent, AMPLE).multipliers().orElseThrow();
                State before = pricer.optimalFlow(parent, AMPLE).orElseThrow();
                int[] next = path.nextColumns();
                double[] changes = path.changesAt(table.lagrangian(duals).parts()[0], table.anglesIn(before), next);
                for (int i = 0; i < next.length; i++) {
                    Topology child = table.topology(path.with(next[i]));
                    State after = (State) Model.DC
                            .powerFlow(problem.network(), before.dispatch(), child)
                            .solve(child);
                    double change = duals.limits().entrySet().stream()
                            .mapToDouble(price -> price.getValue()
                                    * (after.activeFrom(price.getKey()) - before.activeFrom(price.getKey())))
                            .sum();
                    if (!duals.limits().containsKey(parent.changesTo(child)[0])) {
                        assertThat(changes[i]).isCloseTo(change, within(1e-4));
                        changed += Math.abs(change) > 1 ? 1 : 0;
                    }
                }
            }
        }
        assertThat(changed).isGreaterThan(20);
    }

    @Test
    void iteratedGreedySearchAloneFindsTheOptimumOfSmallGrids() {
        for (int seed = 0; seed < 4; seed++) {
            TopProblem problem = TopProblems.of(TopProblems.mixed(new Random(seed), 8, 8), Model.DC, 3);
            Incumbent incumbent = new Incumbent(problem, Subproblem.NONE, AMPLE);
            try (DcPricer pricer = new DcPricer(incumbent, true)) {
                PtdfTable table = pricer.table(AMPLE);
                BeamSearch beam = new BeamSearch(table, pricer);
                BeamSearch.Node start = beam.node(new int[0], AMPLE).get(0);
                IteratedGreedy greedy = new IteratedGreedy(table, beam, start, start.score(), seed);
                IntStream.range(0, 30).forEach(round -> greedy.round(AMPLE));
            }
            assertThat(incumbent.cost())
                    .isCloseTo(TopologyOptimiser.solve(problem, AMPLE).bound(), withinPercentage(1e-3));
        }
    }

    @Test
    void theHeuristicsAloneFindTheOptimumOfSmallGrids() {
        for (int seed = 0; seed < 3; seed++) {
            TopProblem problem = TopProblems.of(TopProblems.mixed(new Random(seed), 8, 8), Model.DC, 3);
            Incumbent incumbent = new Incumbent(problem, Subproblem.NONE, AMPLE);

            try (DcPricer pricer = new DcPricer(incumbent)) {
                PtdfTable table = pricer.table(AMPLE);
                new LocalSearch(table, pricer).run(AMPLE);
            }

            assertThat(incumbent.cost())
                    .isCloseTo(TopologyOptimiser.solve(problem, AMPLE).bound(), withinPercentage(1e-3));
        }
    }

    /** Sibling by sibling, as the enumeration asks for them: with a goal just above the cost, which must not be reached. */
    private static void assertBounds(PtdfTable table, LagrangianBound lagrangian, Map<Topology, Double> costs) {
        PtdfUpdates path = new PtdfUpdates(table, 2);
        double[] bounds = new double[3];
        costs.forEach((topology, cost) -> {
            int[] columns = columns(table, topology);
            if (columns.length > 0) {
                path.moveTo(Arrays.copyOf(columns, columns.length - 1));
                int last = columns[columns.length - 1];
                for (double goal : new double[] {cost * (1 + 1e-6), Double.NaN}) {
                    path.boundNext(lagrangian, new int[] {last, last, last}, 3, goal, bounds);
                    assertThat(bounds[0]).isLessThanOrEqualTo(cost * (1 + 1e-7));
                }
            }
        });
    }

    /** The columns of a topology's changes, in rising order. */
    private static int[] columns(PtdfTable table, Topology topology) {
        return IntStream.range(0, table.candidates())
                .filter(column -> {
                    int branch = table.problem.initial().changesTo(table.topology(new int[] {column}))[0];
                    return topology.isOpen(branch) != table.problem.initial().isOpen(branch);
                })
                .toArray();
    }
}
