package gridstep.transition.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.Statuses;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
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
        for (int seed = 0; seed < 30; seed++) {
            TransitionProblem problem = coordinated(seed);
            Transition transition = Transition.of(problem);
            Proposal found = new Coordinator(transition, Solver.HIGHS, Budget.unlimited()).plan();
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

            assertThat(found.proven()).as("seed %d", seed).isTrue();
            assertThat(own.score().violation() * 1e-6).as("seed %d", seed).isCloseTo(violation, within(1e-5));
            assertThat(own.score().movedMw()).as("seed %d", seed).isCloseTo(moved, within(0.01));
            assertThat(own.score().batches()).as("seed %d", seed).isEqualTo(batches);
            clean += violation < 1e-7 ? 1 : 0;
            unclean += violation > 1e-4 ? 1 : 0;
        }
        assertThat(List.of(clean, unclean)).allMatch(count -> count >= 3);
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

    private static TransitionProblem coordinated(int seed) {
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
