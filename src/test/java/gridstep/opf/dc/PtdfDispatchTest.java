package gridstep.opf.dc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.formulation.Costs;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Limits;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.EveryTopology;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The dual simplex method on PTDFs, against the plain program in angles. */
class PtdfDispatchTest {
    private static final Budget AMPLE = Budget.unlimited();
    private static final double PENALTY = 1e7;

    @Test
    void eachWarmSolveEqualsThePlainProgram() {
        int fitting = 0;
        int overloaded = 0;
        for (int seed = 0; seed < Integer.getInteger("dispatch.draws", 30); seed++) {
            Random random = new Random(seed * 7919L);
            TopProblem problem = problem(random, seed);
            PtdfDispatch opf = PtdfDispatch.of(problem.opf(), problem.initial()).orElseThrow();
            for (int solve = 0; solve < 5; solve++) {
                Topology topology = RandomGrids.near(random, problem.network(), problem.initial(), solve);
                PtdfDispatch.Priced found = opf.solve(topology, PENALTY, AMPLE).orElseThrow();
                double cost = EveryTopology.cost(problem, topology);
                assertThat(found.fits()).as("seed %d", seed).isEqualTo(Double.isFinite(cost));
                if (found.fits()) {
                    assertOptimal(problem, topology, found, cost);
                }
                fitting += found.fits() ? 1 : 0;
                overloaded += found.fits() ? 0 : 1;
            }
        }
        assertThat(List.of(fitting, overloaded)).allMatch(count -> count >= 20);
    }

    /** The line carries 40 MW, and each MW beyond that saves 40 an hour. */
    @Test
    void aLowPenaltyOverloadsTheLineAndStillGivesABound() {
        PtdfDispatch opf = of(pair(200));
        PtdfDispatch.Priced soft = opf.solve(Topology.withOpen(), 1000, AMPLE).orElseThrow();
        assertThat(soft.fits()).isFalse();
        assertThat(soft.bound()).isCloseTo(100 * 10 + 60 * 10, withinPercentage(1e-6));
        PtdfDispatch.Priced hard =
                opf.solve(Topology.withOpen(), PENALTY, AMPLE).orElseThrow();
        assertThat(hard.bound()).isCloseTo(40 * 10 + 60 * 50, withinPercentage(1e-6));
        assertThat(hard.limitPrices().get(0)).isCloseTo(4000, withinPercentage(1e-6));
    }

    @Test
    void itGivesNoAnswerWhereItHasNoProof() {
        assertThat(of(pair(200)).solve(Topology.withOpen(0), PENALTY, AMPLE)).isEmpty();
        assertThat(of(pair(200)).solve(Topology.withOpen(), PENALTY, Budget.ofSeconds(0)))
                .isEmpty();
        assertThat(of(pair(45)).solve(Topology.withOpen(), PENALTY, AMPLE)).isEmpty();
    }

    @Test
    void anInfiniteRangeCountsOnlyWhileNoOutputReachesItsCutOff() {
        Grid grid = pair(200);
        List<Generator> endless = grid.generators().stream()
                .map(unit -> unit(unit.bus(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, unit.cost()))
                .toList();
        PtdfDispatch opf = of(grid.withGenerators(endless));
        assertThat(opf.solve(Topology.withOpen(), PENALTY, AMPLE).orElseThrow().bound())
                .isCloseTo(40 * 10 + 60 * 50, withinPercentage(1e-6));
        assertThat(opf.solve(Topology.withOpen(), 1000, AMPLE)).isEmpty();
    }

    /** The method's tolerances follow the highest marginal cost, which here is far above the differences that decide. */
    @Test
    void anIdleUnitAtAHugePriceLetsNoWorseDispatchPass() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Grid grid = RandomGrids.meshed(random, 12, 8);
            List<Generator> units = new ArrayList<>();
            for (int bus = 0; bus < 12; bus++) {
                units.add(unit(bus, 0, 200, new Cost.Polynomial(0, 0.1 + random.nextDouble(0.05), 0)));
            }
            double cost = EveryTopology.cost(TopProblems.of(grid.withGenerators(units), Model.DC, 0), grid.topology());
            units.add(unit(1, 0, 200, new Cost.Polynomial(0, 1e9, 0)));

            assertThat(of(grid.withGenerators(units)).solve(grid.topology(), 1e13, AMPLE).stream())
                    .as("seed %d", seed)
                    .allSatisfy(found -> assertThat(found.score()).isCloseTo(cost, withinPercentage(1e-4)));
        }
    }

    private static void assertOptimal(TopProblem problem, Topology topology, PtdfDispatch.Priced found, double cost) {
        assertThat(List.of(found.bound(), found.score(), Costs.of(problem.network(), found.dispatch())))
                .allSatisfy(own -> assertThat(own).isCloseTo(cost, withinPercentage(1e-5)));
        Candidate candidate = new Candidate(topology, found.dispatch(), cost, 0);
        assertThat(EveryTopology.excess(problem, candidate, topology, problem.limits()))
                .isZero();
    }

    /** Many generators with few prices, so that there are ties. Some grids have a series capacitor, or limits on the start. */
    private static TopProblem problem(Random random, int seed) {
        int buses = random.nextInt(5, 30);
        Grid grid = RandomGrids.meshed(random, buses, buses / 2 + 3);
        List<Generator> units = new ArrayList<>();
        for (int i = 0; i < buses; i++) {
            double slope = 10 * random.nextInt(4);
            Cost cost =
                    switch (random.nextInt(1 + seed % 3)) {
                        case 0 -> new Cost.Polynomial(0, slope, 7);
                        case 1 ->
                            new Cost.Piecewise(List.of(
                                    new Cost.Point(-20, 0),
                                    new Cost.Point(0, 20 * slope),
                                    new Cost.Point(30, 50 * slope + 300),
                                    new Cost.Point(60, 80 * slope + 900)));
                        default -> new Cost.Polynomial(random.nextDouble(0.2), slope, 0);
                    };
            double min = 5 * random.nextInt(-1, 2);
            units.add(unit(i == 0 ? 0 : random.nextInt(buses), min, i % 7 == 6 ? min : random.nextInt(55, 120), cost));
        }
        grid = grid.withGenerators(units);
        if (seed % 4 == 1) {
            grid = grid.plus(grid.branch(0).withReactance(-0.9));
        }
        TopProblem problem = TopProblems.of(grid, Model.DC, 4);
        Limits emergency = Limits.emergency(grid, Limits.Settings.DEFAULT);
        return seed % 5 == 2
                ? problem.with(problem.opf().withStart(new DispatchProblem.Start(problem.initial(), emergency)))
                : problem;
    }

    private static Generator unit(int bus, double min, double max, Cost cost) {
        return new Generator(bus, 0, 0, min, max, -99, 99, 1, true, 0, cost);
    }

    private static Grid pair(double mostEach) {
        return new GridBuilder()
                .bus(0)
                .bus(100)
                .line(1, 2, 0.1, 40)
                .generator(1, 0, mostEach, 10)
                .generator(2, 0, mostEach, 50)
                .build();
    }

    private static PtdfDispatch of(Grid grid) {
        return PtdfDispatch.of(TopProblems.of(grid, Model.DC, 1).opf(), grid.topology())
                .orElseThrow();
    }
}
