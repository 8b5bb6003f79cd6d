package gridstep.transition.program;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import gridstep.transition.Batch;
import gridstep.transition.CloseThenOpen;
import gridstep.transition.Evaluator;
import gridstep.transition.PartialCheck;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.RandomMoves;
import gridstep.transition.Ranking;
import gridstep.transition.Rejection;
import gridstep.transition.Score;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The programs against the search, which shares nothing with them but the evaluator. */
class PaperMethodTest {
    static IntStream seeds() {
        return IntStream.range(0, 15);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void directEqualsTheSearchInDc(int seed) throws Rejection {
        Evaluator evaluator = move(seed, Model.DC, seed % 3 == 0 ? 2 : 0);
        Proposal direct = PaperMethod.DIRECT.plan(evaluator, Solver.HIGHS, Budget.unlimited());

        assertThat(direct.proven()).isTrue();
        assertAgreesWithTheSearch(evaluator, direct);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 101, 102, 103, 104, 105, 106, 107, 108, 109})
    void algorithm1ClaimsNoMoreThanItHasProven(int seed) throws Rejection {
        Evaluator evaluator = move(seed, Model.DC, seed % 3 == 0 ? 2 : 0);

        assertAgreesWithTheSearch(evaluator, PaperMethod.ALGORITHM1.plan(evaluator, Solver.HIGHS, Budget.unlimited()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aRelaxationClaimsNoMoreThanItHasProven(int seed) throws Rejection {
        Evaluator evaluator = move(seed, seed % 2 == 0 ? Model.LPAC : Model.DISTFLOW, 0);

        assertAgreesWithTheSearch(evaluator, PaperMethod.DIRECT.plan(evaluator, Solver.HIGHS, Budget.unlimited()));
    }

    @Test
    void algorithm1AddsTwoBatchesUntilTheirNumberRepeats() {
        Map<Integer, OptionalInt> batches = Map.of(
                1,
                OptionalInt.empty(),
                3,
                OptionalInt.empty(),
                5,
                OptionalInt.of(5),
                7,
                OptionalInt.of(6),
                9,
                OptionalInt.of(6));
        List<Integer> horizons = new ArrayList<>();

        PaperMethod.ALGORITHM1.walk(
                1,
                20,
                horizon -> {
                    horizons.add(horizon);
                    return batches.getOrDefault(horizon, OptionalInt.of(horizon));
                },
                Budget.unlimited());

        assertThat(horizons).containsExactly(1, 3, 5, 7, 9);
    }

    @Test
    void algorithm1ProvesNothingWhenItStopsBeforeTheLongestPlan() throws Rejection {
        GridBuilder grid = new GridBuilder().bus(0).bus(100).generator(1, 100, 200, 10);
        IntStream.range(0, 6).forEach(line -> grid.line(1, 2, 0.1, 500));
        TransitionProblem staying = RandomMoves.plain(new Random(0), grid.build(), Model.DC, 0);
        Evaluator evaluator = evaluator(staying.between(staying.initial(), Topology.withOpen(0, 1, 2, 3, 4)));

        Proposal proposal = PaperMethod.ALGORITHM1.plan(evaluator, Solver.HIGHS, Budget.unlimited());

        assertThat(proposal.plan()).contains(new Plan(List.of(Batch.of(0, 1, 2, 3, 4))));
        // One batch with no violation and no swing cannot be beaten, whatever the horizon, but the rule does not know.
        assertThat(proposal.proven()).isFalse();
    }

    @ParameterizedTest
    @EnumSource(PaperMethod.class)
    void aStopKeepsTheObviousOrder(PaperMethod method) throws Rejection {
        Random random = new Random(5);
        TransitionProblem problem = RandomMoves.plain(random, RandomGrids.meshed(random, 10, 8), Model.DC, 5);

        Proposal proposal = method.plan(evaluator(problem), Solver.HIGHS, new Budget(60, () -> true, advance -> {}));

        assertThat(proposal).isEqualTo(new Proposal(Optional.of(CloseThenOpen.plan(problem, 10)), false));
    }

    /** A proven proposal ranks with the search's plan. Any other is valid, and ranks no higher. */
    private static void assertAgreesWithTheSearch(Evaluator evaluator, Proposal proposal) throws Rejection {
        Optional<Plan> searched = new Search(evaluator).best(Budget.unlimited()).plan();
        assertThat(proposal.plan().isPresent()).isEqualTo(searched.isPresent());
        if (searched.isPresent()) {
            Ranking ranking = evaluator.transition().problem().ranking();
            Score best = evaluator.evaluate(searched.get(), Budget.unlimited()).score();
            Score own = evaluator
                    .evaluate(proposal.plan().orElseThrow(), Budget.unlimited())
                    .score();
            assertThat(ranking.prefers(own, best))
                    .as("%s beats the search's %s", own, best)
                    .isFalse();
            assertThat(proposal.proven() && ranking.prefers(best, own))
                    .as("%s is called optimal against %s", own, best)
                    .isFalse();
        }
    }

    private static Evaluator move(int seed, Model model, int extraActions) throws Rejection {
        Random random = new Random(seed * 7919L);
        Grid grid = model == Model.DISTFLOW ? RandomGrids.feeder(random, 7, 3) : RandomGrids.meshed(random, 6, 5);
        int changes = model == Model.DC && extraActions == 0 ? 4 : 3;
        return evaluator(
                RandomMoves.withOptions(random, RandomMoves.plain(random, grid, model, changes), extraActions));
    }

    /** Under the options that the paper's methods have. */
    private static Evaluator evaluator(TransitionProblem problem) throws Rejection {
        Ranking given = problem.ranking();
        Ranking papers =
                new Ranking(PartialCheck.INTERSECTION, given.weights(), false, given.tolerateStanding(), false);
        return new Evaluator(Transition.of(
                problem.withRules(problem.rules().withoutClosingAngle()).withRanking(papers)));
    }
}
