package gridstep.transition.search;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.flow.State;
import gridstep.grid.Grid;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.transition.AllPlans;
import gridstep.transition.Batch;
import gridstep.transition.CloseThenOpen;
import gridstep.transition.Evaluation;
import gridstep.transition.Evaluator;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.RandomMoves;
import gridstep.transition.Rejection;
import gridstep.transition.Score;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {

    @ParameterizedTest(name = "{0}, {1} changes, {2} extra")
    @CsvSource({"DC, 5, 0, 120", "DC, 3, 2, 150", "DC, 2, 4, 40", "LPAC, 3, 2, 25", "AC, 4, 0, 40", "DISTFLOW, 4, 0, 40"
    })
    void equalsBruteForce(Model model, int changes, int extraActions, int seeds) throws Rejection {
        int withViolation = 0;
        int withDetour = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(seed * 7919L);
            Grid grid = model == Model.DISTFLOW ? RandomGrids.feeder(random, 14, 4) : RandomGrids.meshed(random, 7, 5);
            TransitionProblem problem =
                    RandomMoves.withOptions(random, RandomMoves.plain(random, grid, model, changes), extraActions);
            if (!(model.powerFlow(problem.network(), grid.dispatch(), grid.topology())
                            .solve(problem.target())
                    instanceof State)) {
                continue;
            }
            Evaluator evaluator = new Evaluator(Transition.of(problem));
            Proposal found = new Search(evaluator).best(Budget.unlimited());
            List<Score> all = scores(evaluator, AllPlans.of(problem));

            assertThat(found.proven()).isTrue();
            assertThat(found.plan().isPresent()).as("seed %d has a plan", seed).isEqualTo(!all.isEmpty());
            if (found.plan().isPresent()) {
                Plan plan = found.plan().get();
                Score score = evaluator.evaluate(plan, Budget.unlimited()).score();
                assertThat(all)
                        .as("seed %d: %s", seed, score)
                        .noneMatch(other -> problem.ranking().prefers(other, score));
                assertNeverIslands(problem, plan);
                withViolation += score.violation() > 0 ? 1 : 0;
                withDetour += plan.actions() > problem.necessary().length ? 1 : 0;
            }
        }
        assertThat(withViolation).as("moves that cannot be clean").isPositive();
        assertThat(withDetour > 0).as("some plan takes a detour").isEqualTo(extraActions > 0);
    }

    @Test
    void aMoveTooLargeToExhaustGetsACheckedPlanThatBeatsTheObviousOne() throws Rejection {
        Random random = new Random(3);
        TransitionProblem problem = RandomMoves.plain(random, RandomGrids.meshed(random, 20, 60), Model.DC, 24);
        problem = problem.withRules(problem.rules().withBatchLimits(3, 24));
        Evaluator evaluator = new Evaluator(Transition.of(problem));

        AtomicInteger windows = new AtomicInteger();
        Budget thirtyWindows = new Budget(600, () -> windows.get() > 30, advance -> windows.incrementAndGet());

        Proposal found = new Search(evaluator).best(thirtyWindows);

        Evaluation own = evaluator.evaluate(found.plan().orElseThrow(), Budget.unlimited());
        Evaluation obvious = evaluator.evaluate(CloseThenOpen.plan(problem, 3), Budget.unlimited());
        assertThat(problem.necessary()).hasSize(24);
        assertThat(found.proven()).isFalse();
        assertThat(problem.ranking().prefers(own.score(), obvious.score())).isTrue();
        assertNeverIslands(problem, own.plan());
    }

    @Test
    void aStoppedSearchClaimsNoProof() throws Rejection {
        Random random = new Random(1);
        TransitionProblem problem = RandomMoves.plain(random, RandomGrids.meshed(random, 9, 9), Model.DC, 6);

        Proposal found =
                new Search(new Evaluator(Transition.of(problem))).best(new Budget(60, () -> true, advance -> {}));

        assertThat(found.proven()).isFalse();
        assertThat(found.plan()).isEqualTo(Optional.of(CloseThenOpen.plan(problem, 10)));
    }

    private static List<Score> scores(Evaluator evaluator, List<Plan> plans) {
        List<Score> scores = new ArrayList<>();
        for (Plan plan : plans) {
            try {
                scores.add(evaluator.evaluate(plan, Budget.unlimited()).score());
            } catch (Rejection rejection) {
                assertThat(rejection.isConclusive()).isTrue();
            }
        }
        return scores;
    }

    private static void assertNeverIslands(TransitionProblem problem, Plan plan) {
        Topology at = problem.initial();
        for (Batch batch : plan.batches()) {
            for (int subset = 0; subset < 1 << batch.size(); subset++) {
                assertThat(problem.network().cutOff(at.switched(batch.subset(subset))))
                        .isEmpty();
            }
            at = batch.after(at);
        }
    }
}
