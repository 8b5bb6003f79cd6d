package gridstep.topology.dc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.grid.Topology;
import gridstep.opf.MeritOrder;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.Appraiser;
import gridstep.topology.EveryTopology;
import gridstep.topology.Incumbent;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import gridstep.topology.TopologyOptimiser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The low-rank bounds and the searches on them, against one plain program for each topology. */
class LagrangianBoundTest {
    private static final Budget AMPLE = Budget.unlimited();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCertificateIsExactAtHomeAndABoundEverywhereElse(boolean secure) {
        int exact = 0;
        for (int seed = 0; seed < 8; seed++) {
            TopProblem problem = TopProblems.of(TopProblems.mixed(new Random(seed), 5, 6), Model.DC, 2, 0, secure);
            Map<Topology, Double> costs = EveryTopology.costs(problem);
            MeritOrder merit = new MeritOrder(problem.network());
            try (DcPricer pricer = new DcPricer(problem, new Incumbent(problem, Appraiser.NONE, AMPLE), merit)) {
                PtdfTable table = new PtdfTable(
                        problem, merit, pricer.price(problem.initial(), AMPLE).multipliers());
                PtdfUpdates path = new PtdfUpdates(table, 2);
                List<LagrangianBound> certificates = new ArrayList<>();
                for (Topology topology : costs.keySet()) {
                    pricer.price(topology, AMPLE)
                            .multipliers()
                            .map(table::certificate)
                            .ifPresent(certificates::add);
                    assertThat(path.moveTo(table.columns(topology))).isTrue();
                    if (Double.isFinite(costs.get(topology))) {
                        exact++;
                        assertThat(path.bound(certificates.get(certificates.size() - 1), Double.NaN))
                                .isCloseTo(costs.get(topology), withinPercentage(1e-4));
                    }
                }
                certificates.forEach(certificate -> assertBounds(table, certificate, costs));
            }
        }
        assertThat(exact).isGreaterThan(20);
    }

    @Test
    void theHeuristicsAloneFindTheOptimumOfSmallGrids() {
        for (int seed = 0; seed < 3; seed++) {
            TopProblem problem = TopProblems.of(TopProblems.mixed(new Random(seed), 8, 8), Model.DC, 3);
            Incumbent incumbent = new Incumbent(problem, Appraiser.NONE, AMPLE);
            MeritOrder merit = new MeritOrder(problem.network());
            try (DcPricer pricer = new DcPricer(problem, incumbent, merit)) {
                PtdfTable table = new PtdfTable(
                        problem, merit, pricer.price(problem.initial(), AMPLE).multipliers());
                new LocalSearch(problem, table, pricer, incumbent).run(AMPLE);
            }

            assertThat(incumbent.cost())
                    .isCloseTo(TopologyOptimiser.solve(problem, AMPLE).bound(), withinPercentage(1e-3));
        }
    }

    /** Sibling by sibling, as the enumeration asks for them: with a goal just above the cost, which must not be reached. */
    private static void assertBounds(PtdfTable table, LagrangianBound certificate, Map<Topology, Double> costs) {
        PtdfUpdates path = new PtdfUpdates(table, 2);
        double[] bounds = new double[3];
        costs.forEach((topology, cost) -> {
            int[] columns = table.columns(topology);
            if (columns.length > 0) {
                path.moveTo(Arrays.copyOf(columns, columns.length - 1));
                int last = columns[columns.length - 1];
                for (double goal : new double[] {cost * (1 + 1e-6), Double.NaN}) {
                    path.boundNext(certificate, new int[] {last, last, last}, 3, goal, bounds);
                    assertThat(bounds[0]).isLessThanOrEqualTo(cost * (1 + 1e-7));
                }
            }
        });
    }
}
