package gridstep.topology.dc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import gridstep.grid.DetailedGrids;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import gridstep.topology.EveryTopology;
import gridstep.topology.Incumbent;
import gridstep.topology.Subproblem;
import gridstep.topology.TargetCost;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import gridstep.topology.TopSearch;
import gridstep.topology.TopologyOptimiser;
import gridstep.topology.milp.TopProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DcTopTest {
    private static final Budget AMPLE = Budget.unlimited();

    /** 1 ── 2 ── 3, and a weak line from 1 to 3 that holds the cheap generator back. Bus 4 hangs on two parallel lines. */
    private static Grid triangle() {
        return new GridBuilder()
                .bus(0)
                .bus(0)
                .bus(90)
                .bus(10)
                .line(1, 2, 0.1, 200)
                .line(2, 3, 0.1, 200)
                .line(1, 3, 0.1, 40)
                .line(3, 4, 0.1, 50)
                .line(3, 4, 0.1, 50)
                .generator(1, 0, 200, 10)
                .generator(3, 0, 200, 50)
                .build();
    }

    @Test
    void opensTheWeakLineAndNothingElse() {
        TopAnswer answer = TopologyOptimiser.solve(TopProblems.of(triangle(), Model.DC, 4), AMPLE);

        // The weak line takes two thirds of the transfer, so only 60 MW are cheap at first.
        assertThat(answer.initialCost().orElseThrow()).isCloseTo(60 * 10 + 40 * 50, withinPercentage(1e-6));
        assertThat(answer.best().orElseThrow().topology()).isEqualTo(Topology.withOpen(2));
        assertThat(answer.best().orElseThrow().cost()).isCloseTo(100 * 10, withinPercentage(1e-6));
        assertThat(answer.proven()).isTrue();
    }

    @Test
    void equalsTheCheapestOfAllTopologies() {
        compare(40, DcTopTest::random, problem -> TopologyOptimiser.solve(problem, AMPLE));
    }

    @Test
    void soItDoesWithALossyDcLink() {
        compare(
                12,
                seed -> TopProblems.of(TopProblems.withDcLine(new Random(seed), 6, 3), Model.DC, 2),
                problem -> TopologyOptimiser.solve(problem, AMPLE));
    }

    @Test
    void soItDoesOnThePtdfFormThatLargerGridsTake() {
        compare(24, seed -> seed % 3 == 0 ? withStart(random(seed)) : random(seed), DcTopTest::byPtdfs);
    }

    @ParameterizedTest
    @EnumSource(names = {"HIGHS", "SCIP"})
    void soDoesTheMixedIntegerProgramAlone(Solver solver) {
        compare(10, seed -> with(solver, random(seed)), DcTopTest::byProgram);
    }

    @Test
    void soItDoesWithIdealSwitchesAndTheirLoopsAndRatings() {
        IntFunction<TopProblem> detailed = seed -> {
            Random random = new Random(seed);
            return TopProblems.of(
                    DetailedGrids.withSwitches(random, TopProblems.mixed(random, 5, 5), 2, 60 * (seed % 2)),
                    Model.DC,
                    2 + seed % 3 / 2,
                    0,
                    seed % 8 == 7);
        };
        compare(10, detailed, problem -> TopologyOptimiser.solve(problem, AMPLE));
        compare(6, detailed, DcTopTest::byProgram);
    }

    @Test
    void aSecureTargetIsTheCheapestThatSurvivesEveryOutage() {
        IntFunction<TopProblem> secure =
                seed -> TopProblems.of(TopProblems.mixed(new Random(seed), 5, 6), Model.DC, 2, 0, true);
        compare(15, secure, problem -> TopologyOptimiser.solve(problem, AMPLE));
        compare(5, secure, DcTopTest::byProgram);
    }

    @Test
    void limitsOnTheStartHoldTheDispatchBack() {
        compare(15, seed -> withStart(random(seed)), problem -> TopologyOptimiser.solve(problem, AMPLE));
    }

    @Test
    void aSubproblemMayRejectATargetOrRaiseItsCost() {
        for (int seed = 0; seed < 12; seed++) {
            TopProblem problem = random(seed);
            Function<Topology, Double> surcharge =
                    topology -> topology.isClosed(3) ? Double.POSITIVE_INFINITY : 40.0 * (topology.hashCode() & 3);
            Map<Topology, Double> costs = EveryTopology.costs(problem);
            costs.replaceAll((topology, cost) -> cost + surcharge.apply(topology));
            List<Topology> asked = new ArrayList<>();

            TopAnswer answer = TopologyOptimiser.solve(
                    problem,
                    (candidate, cutoff, budget) -> {
                        asked.add(candidate.topology());
                        double cost = candidate.cost() + surcharge.apply(candidate.topology());
                        return cost < cutoff
                                ? TargetCost.of(new Candidate(candidate.topology(), candidate.dispatch(), cost, 0))
                                : TargetCost.atLeast(Double.POSITIVE_INFINITY);
                    },
                    AMPLE);

            assertBest(problem, answer, costs);
            assertThat(asked).doesNotHaveDuplicates();
        }
    }

    @Test
    void anUndecidedTargetKeepsTheAnswerFromBeingCalledOptimal() {
        TopAnswer answer = TopologyOptimiser.solve(
                TopProblems.of(triangle(), Model.DC, 1),
                (candidate, cutoff, budget) -> candidate.topology().isOpen(2)
                        ? TargetCost.atLeast(candidate.cost())
                        : TargetCost.of(candidate),
                AMPLE);

        assertThat(answer.proven()).isFalse();
        assertThat(answer.bound()).isCloseTo(1000, withinPercentage(1e-6));
    }

    @Test
    void aCancelKeepsTheStartAndAnHonestBound() {
        TopAnswer answer = TopologyOptimiser.solve(
                TopProblems.of(triangle(), Model.DC, 4), new Budget(60, () -> true, advance -> {}));

        assertThat(answer.best().orElseThrow().topology()).isEqualTo(Topology.withOpen());
        assertThat(answer.proven()).isFalse();
        assertThat(answer.bound()).isLessThanOrEqualTo(1000 + 1e-6);
    }

    @Test
    void theAnswerIsTheSameOnAnyNumberOfThreads() throws Exception {
        TopProblem problem = TopProblems.of(TopProblems.mixed(new Random(4), 9, 12), Model.DC, 4);
        List<Optional<Candidate>> answers = new ArrayList<>();
        for (int threads : new int[] {1, 4}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            answers.add(
                    pool.submit(() -> TopologyOptimiser.solve(problem, AMPLE).best())
                            .get());
            pool.shutdown();
        }

        assertThat(answers.get(0)).isPresent().isEqualTo(answers.get(1));
    }

    private static TopProblem random(int seed) {
        Random random = new Random(seed);
        return TopProblems.of(TopProblems.mixed(random, 6, 5), Model.DC, 1 + seed % 3, seed % 4 == 0 ? 8 : 0, false);
    }

    private static TopProblem with(Solver solver, TopProblem problem) {
        return Model.named(problem.model().toString())
                .top(
                        problem.network(),
                        problem.choices(),
                        problem.limits(),
                        problem.dispatch(),
                        problem.security(),
                        solver);
    }

    private static TopProblem withStart(TopProblem problem) {
        Limits emergency = Limits.emergency(problem.network().grid(), Limits.Settings.DEFAULT);
        return problem.with(problem.opf().withStart(new DispatchProblem.Start(problem.initial(), emergency)));
    }

    private static TopAnswer byPtdfs(TopProblem problem) {
        Incumbent incumbent = new Incumbent(problem, Subproblem.NONE, AMPLE);
        try (DcPricer pricer = new DcPricer(incumbent, true)) {
            assertThat(new Enumeration(pricer.table(AMPLE), pricer).run(problem.maxChanges(), AMPLE))
                    .isTrue();
        }
        incumbent.exhausted();
        return incumbent.answer();
    }

    private static TopAnswer byProgram(TopProblem problem) {
        TopSearch program = (same, incumbent, budget) -> {
            try (DcPricer pricer = new DcPricer(incumbent)) {
                TopProgram.prove(same, incumbent, pricer, budget);
            }
        };
        return TopologyOptimiser.solve(
                new TopProblem(problem.opf(), problem.choices(), problem.rule(), program, problem.solver()), AMPLE);
    }

    private static void compare(int seeds, IntFunction<TopProblem> problems, Function<TopProblem, TopAnswer> method) {
        int switched = 0;
        for (int seed = 0; seed < seeds; seed++) {
            TopProblem problem = problems.apply(seed);
            TopAnswer answer = method.apply(problem);
            assertBest(problem, answer, EveryTopology.costs(problem));
            Candidate best = answer.best().orElse(null);
            if (best != null) {
                switched += problem.changes(best.topology()) > 0 ? 1 : 0;
                assertThat(EveryTopology.excess(problem, best, best.topology(), problem.limits()))
                        .isZero();
                EveryTopology.afterOutages(problem, best.topology())
                        .forEach(after -> assertThat(EveryTopology.excess(
                                        problem,
                                        best,
                                        after,
                                        problem.security().orElseThrow().limits()))
                                .isZero());
            }
        }
        assertThat(switched).as("problems in which switching pays").isGreaterThanOrEqualTo(seeds / 5);
    }

    private static void assertBest(TopProblem problem, TopAnswer answer, Map<Topology, Double> costs) {
        double least = EveryTopology.least(costs);
        assertThat(answer.proven()).isTrue();
        assertThat(answer.best().isPresent()).isEqualTo(Double.isFinite(least));
        answer.best().ifPresent(best -> {
            assertThat(best.cost()).isCloseTo(least, withinPercentage(2e-4));
            assertThat(costs.keySet())
                    .filteredOn(topology -> costs.get(topology) <= least * (1 + 5e-7))
                    .allMatch(tie -> problem.changes(tie) >= problem.changes(best.topology()));
        });
    }
}
