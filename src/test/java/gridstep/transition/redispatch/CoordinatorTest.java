package gridstep.transition.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.Statuses;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Limits;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.SmallPrograms;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import gridstep.transition.AllPlans;
import gridstep.transition.Batch;
import gridstep.transition.Evaluation;
import gridstep.transition.Evaluator;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.RandomMoves;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoordinatorTest {

    private record Figures(double violation, double movedMw, int batches) {}

    @Test
    void equalsOneFullProgramForEveryOrder() throws Rejection {
        int clean = 0;
        int unclean = 0;
        int proven = 0;
        for (int seed = 0; seed < 30; seed++) {
            TransitionProblem problem = coordinated(seed);
            Transition transition = Transition.of(problem);
            Coordinator coordinator = new Coordinator(transition, Solver.HIGHS, Budget.unlimited());
            Proposal found = coordinator.plan();
            Evaluation own = new Evaluator(transition).evaluate(found.plan().orElseThrow(), Budget.unlimited());

            List<Figures> all = AllPlans.of(problem).stream()
                    .filter(plan -> isConnected(problem, plan))
                    .map(plan -> solve(problem, plan))
                    .toList();
            double violation =
                    all.stream().mapToDouble(Figures::violation).min().orElseThrow();
            List<Figures> least = all.stream()
                    .filter(figures -> figures.violation < violation + 1e-7)
                    .toList();
            double moved = least.stream().mapToDouble(Figures::movedMw).min().orElseThrow();
            int batches = least.stream()
                    .filter(figures -> figures.movedMw < moved + 5e-4)
                    .mapToInt(Figures::batches)
                    .min()
                    .orElseThrow();

            assertThat(coordinator.isViolationProven()).as("seed %d", seed).isTrue();
            proven += found.proven() ? 1 : 0;
            assertThat(own.score().violation() * 1e-6).as("seed %d", seed).isCloseTo(violation, within(1e-5));
            assertThat(own.score().movedMw())
                    .as("seed %d", seed)
                    .isCloseTo(moved, within(0.01 + (found.proven() ? 0 : 1e-3 * moved)));
            assertThat(own.score().batches()).as("seed %d", seed).isEqualTo(batches);
            clean += violation < 1e-7 ? 1 : 0;
            unclean += violation > 1e-4 ? 1 : 0;
        }
        assertThat(proven).isGreaterThan(25);
        assertThat(List.of(clean, unclean)).allMatch(count -> count >= 3);
    }

    @Test
    void anyCleanFindsAPlanExactlyWhereTheBestHasNoViolation() throws Rejection {
        int clean = 0;
        for (int seed = 0; seed < 30; seed++) {
            TransitionProblem free = coordinated(seed);
            Rules rules = free.rules();
            Transition transition = Transition.of(free.withRules(new Rules(
                    rules.switchable(),
                    rules.agents(),
                    seed % 2 * 2,
                    1 + seed % 3,
                    rules.maxBatches(),
                    rules.maxClosingAngle())));
            Proposal best = new Coordinator(transition, Solver.HIGHS, Budget.unlimited()).plan();
            Proposal any = new Coordinator(transition, Solver.HIGHS, Budget.unlimited()).anyClean();
            assertThat(any.plan().isPresent())
                    .as("seed %d", seed)
                    .isEqualTo(isClean(transition, best))
                    .isEqualTo(isClean(transition, any))
                    .isNotEqualTo(any.proven());
            assertThat(new Coordinator(transition, Solver.HIGHS, Budget.ofSeconds(0)).anyClean())
                    .isEqualTo(Proposal.NOTHING);
            clean += any.plan().isPresent() ? 1 : 0;
        }
        assertThat(clean).isBetween(3, 27);
    }

    /** Nothing limits the flows, so the generators could go to the target's dispatch in one move. */
    @Test
    void generatorsMoveOnceWhereNoLimitPreventsIt() throws Rejection {
        Schedule simple = simplified(0, 0.2);
        assertThat(simple.violation()).isZero();
        assertThat(simple.movedMw()).isCloseTo(1200, within(1e-3));
        assertThat(simple.dispatches().get(0).mw(1))
                .satisfiesAnyOf(
                        mw -> assertThat(mw).isCloseTo(0, within(1e-6)),
                        mw -> assertThat(mw).isCloseTo(600, within(1e-6)));
    }

    /** With one line open, the second generator must give at least 0.2 MW, so its whole move comes first. */
    @Test
    void aSmallStepThatALimitNeedsIsNotJustDropped() throws Rejection {
        Schedule simple = simplified(1999.8, 0.2);
        assertThat(simple.violation()).isZero();
        assertThat(simple.dispatches().get(0).mw(1)).isCloseTo(600, within(1e-6));
    }

    /** One of two lines to 2,000 MW of load opens, and the load's own generator goes from 0 through a given output to 600 MW. */
    private static Schedule simplified(double rating, double mw) throws Rejection {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(2000)
                .line(1, 2, 0.01, rating)
                .line(1, 2, 0.01, rating)
                .generator(1, 2000, 3000, 20)
                .generator(2, 0, 3000, 10)
                .build();
        Dispatch start = grid.dispatch();
        TransitionProblem problem = RandomMoves.plain(new Random(0), grid, Model.DC, 1)
                .withDispatch(start, start.withMw(new double[] {1400, 600}));
        Schedule given = new Schedule(
                List.of(new Stage(problem.initial(), Batch.of(problem.necessary()))),
                List.of(start.withMw(new double[] {2000 - mw, mw})),
                0,
                1200);
        return FewestMoves.of(new CutPool(Transition.of(problem), Solver.HIGHS), given, true, Budget.unlimited());
    }

    private static boolean isClean(Transition transition, Proposal proposal) throws Rejection {
        return proposal.plan().isPresent()
                && new Evaluator(transition)
                                .evaluate(proposal.plan().get(), Budget.unlimited())
                                .score()
                                .violation()
                        == 0;
    }

    @Test
    void theClosingAngleIsKeptByMovingGenerators() throws Rejection {
        int narrowed = 0;
        for (int seed = 0; seed < 30; seed++) {
            TransitionProblem free = coordinated(seed);
            double widest = widestClosing(free);
            var rules = free.rules();
            TransitionProblem strict = free.withRules(
                    new Rules(rules.switchable(), rules.agents(), 0, 10, rules.maxBatches(), 0.9 * widest));
            double kept = widest > 0 ? widestClosing(strict) : 0;

            assertThat(kept).isLessThanOrEqualTo(0.9 * widest);
            narrowed += kept > 0 ? 1 : 0;
        }
        assertThat(narrowed).isGreaterThan(3);
    }

    /** 0 if there is no plan, or it closes nothing. The evaluator rejects a plan that breaks the rule. */
    private static double widestClosing(TransitionProblem problem) throws Rejection {
        Transition transition = Transition.of(problem);
        Plan plan = new Coordinator(transition, Solver.HIGHS, Budget.unlimited())
                .plan()
                .plan()
                .orElse(null);
        return plan == null
                ? 0
                : new Evaluator(transition)
                        .evaluate(plan, Budget.unlimited()).steps().stream()
                                .flatMap(step -> step.partials().closings().stream())
                                .mapToDouble(closing -> closing.angle())
                                .max()
                                .orElse(0);
    }

    static TransitionProblem coordinated(int seed) {
        Random random = new Random(seed * 7919L);
        Grid grid = RandomGrids.meshed(random, 6, 6);
        TransitionProblem fixed = RandomMoves.plain(random, grid, Model.DC, 3);
        return fixed.withDispatch(cheapest(fixed, fixed.initial()), cheapest(fixed, fixed.target()));
    }

    private static Dispatch cheapest(TransitionProblem problem, Topology topology) {
        return TopologyOptimiser.initialDispatch(
                        Model.DC.top(
                                problem.network(),
                                new TopProblem.Choices(topology, new int[0], 0, 0),
                                problem.normal().limits(),
                                problem.dispatch(),
                                Optional.empty(),
                                Solver.HIGHS),
                        Budget.unlimited())
                .orElseThrow()
                .dispatch();
    }

    private static boolean isConnected(TransitionProblem problem, Plan plan) {
        List<Topology> topologies = plan.topologies(problem.initial());
        return IntStream.range(0, plan.size())
                .allMatch(i -> problem.network().isConnected(topologies.get(i).intersection(topologies.get(i + 1))));
    }

    /** With a whole copy of the network for each topology and partial execution, and no cuts. */
    private static Figures solve(TransitionProblem problem, Plan plan) {
        Program program = new Program();
        Linear.Sum violation = new Linear.Sum();
        List<IntFunction<Linear>> outputs = new ArrayList<>(
                List.of(unit -> Linear.of(problem.startingDispatch().mw(unit) / 100)));
        Topology at = problem.initial();
        for (Batch batch : plan.batches()) {
            Generation generation = Generation.variable(
                    program, problem.network(), Model.DC, problem.normal().limits());
            Linear worst = program.nonNegative();
            for (int subset = 1; subset < (1 << batch.size()) - 1; subset++) {
                program.atMost(
                        excess(
                                program,
                                problem,
                                at.switched(batch.subset(subset)),
                                generation,
                                problem.emergency().limits()),
                        worst);
            }
            violation
                    .add(worst)
                    .add(excess(
                            program, problem, at, generation, problem.normal().limits()));
            at = batch.after(at);
            violation.add(
                    excess(program, problem, at, generation, problem.normal().limits()));
            outputs.add(generation::active);
        }
        outputs.add(unit -> Linear.of(problem.dispatch().mw(unit) / 100));
        Linear moved = moved(program, problem, outputs);
        program.minimise(violation.total());
        double least = Solver.HIGHS
                .solve(program, MipOptions.DEFAULT, Budget.unlimited())
                .objective();
        program.atMost(violation.total(), Linear.of(least + 1e-9));
        program.minimise(moved);
        return new Figures(
                least,
                Solver.HIGHS
                        .solve(program, MipOptions.DEFAULT, Budget.unlimited())
                        .objective(),
                plan.size());
    }

    private static Linear moved(Program program, TransitionProblem problem, List<IntFunction<Linear>> outputs) {
        Linear.Sum moved = new Linear.Sum();
        for (int move = 1; move < outputs.size(); move++) {
            for (int unit : problem.network().generators()) {
                moved.add(
                        100,
                        SmallPrograms.absolute(
                                program,
                                outputs.get(move)
                                        .apply(unit)
                                        .minus(outputs.get(move - 1).apply(unit))));
            }
        }
        return moved.total();
    }

    private static Linear excess(
            Program program, TransitionProblem problem, Topology topology, Generation generation, Limits limits) {
        return Model.DC
                .formulate(Statuses.fixed(program, problem.network(), topology), generation, Enforcement.soft(limits))
                .excess();
    }
}
