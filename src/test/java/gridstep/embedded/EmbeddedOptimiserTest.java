package gridstep.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.opf.Candidate;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.solver.Program;
import gridstep.task.request.Model;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopologyOptimiser;
import gridstep.transition.Evaluator;
import gridstep.transition.PartialCheck;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.Transition;
import gridstep.transition.program.PaperMethod;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedOptimiserTest {
    private static final Budget NO_LIMIT = Budget.unlimited();

    static IntStream seeds() {
        return IntStream.range(0, 16);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void equalsBruteForceInDc(int seed) throws Rejection {
        EmbeddedProblem problem = RandomProblems.meshed(seed, Model.DC, check(seed), seed % 5 == 0 ? 2 : 0);

        assertEqualsBruteForce(problem, solve(problem));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void equalsBruteForceOnFeeders(int seed) throws Rejection {
        EmbeddedProblem problem = RandomProblems.feeder(seed, check(seed));

        assertEqualsBruteForce(problem, solve(problem));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void equalsBruteForceWithASecureTarget(int seed) throws Rejection {
        EmbeddedProblem problem =
                RandomProblems.secured(RandomProblems.meshed(seed, Model.DC, PartialCheck.INTERSECTION, 0));

        assertEqualsBruteForce(problem, solve(problem));
        assertEqualsBruteForce(problem, solve(problem, PaperMethod.DIRECT));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theProgramEqualsBruteForce(int seed) throws Rejection {
        EmbeddedProblem problem = seed % 6 == 1
                ? RandomProblems.feeder(seed, PartialCheck.INTERSECTION)
                : RandomProblems.meshed(seed, Model.DC, PartialCheck.INTERSECTION, seed % 5 == 0 ? 2 : 0);

        PaperMethod method = seed % 3 == 2 ? PaperMethod.ALGORITHM1 : PaperMethod.DIRECT;
        EmbeddedAnswer answer = solve(problem, method);

        if (method == PaperMethod.DIRECT || answer.proven()) {
            assertEqualsBruteForce(problem, answer);
        } else {
            assertHolds(problem, answer);
            assertThat(new BruteForce(problem).cost())
                    .isBetween(answer.bound() * (1 - 1e-6), cost(answer) * (1 + 1e-6));
        }
    }

    @Test
    void topIsNoDearerThanEmbeddedNorThatThanSingleActions() throws Rejection {
        int costlierThanTop = 0;
        int costlierOneByOne = 0;
        for (int seed = 0; seed < 16; seed++) {
            EmbeddedProblem drawn = RandomProblems.meshed(seed, Model.DC, check(seed), 0);
            EmbeddedProblem batched =
                    RandomProblems.withRules(drawn, drawn.rules().withBatchLimits(10, Rules.NO_LIMIT));
            double top = plain(batched).best().map(Candidate::cost).orElse(Program.INFINITY);
            double embedded = cost(solve(batched));
            double single =
                    cost(solve(RandomProblems.withRules(drawn, drawn.rules().withBatchLimits(1, Rules.NO_LIMIT))));

            assertThat(top).isLessThanOrEqualTo(embedded * (1 + 1e-6));
            assertThat(embedded).isLessThanOrEqualTo(single * (1 + 1e-6));
            costlierThanTop += embedded > top * (1 + 1e-6) ? 1 : 0;
            costlierOneByOne += single > embedded * (1 + 1e-6) ? 1 : 0;
        }
        assertThat(costlierThanTop).as("grids on which the way matters").isGreaterThan(5);
        assertThat(costlierOneByOne).as("grids on which batches matter").isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = 2)
    void anLpacAnswerHoldsOnTheRealFlowsAndRespectsEveryBound(int seed) throws Rejection {
        EmbeddedProblem problem = RandomProblems.meshed(seed, Model.LPAC, PartialCheck.INTERSECTION, 0);
        EmbeddedAnswer searched = solve(problem);
        EmbeddedAnswer programmed = solve(problem, PaperMethod.DIRECT);

        assertHolds(problem, searched);
        assertHolds(problem, programmed);
        assertThat(searched.bound()).isLessThanOrEqualTo(cost(programmed) * (1 + 1e-6));
        assertThat(programmed.bound()).isLessThanOrEqualTo(cost(searched) * (1 + 1e-6));
        assertThat(cost(searched)).isLessThanOrEqualTo(cost(programmed) * 1.001);
    }

    static EmbeddedAnswer solve(EmbeddedProblem problem) {
        return EmbeddedOptimiser.solve(problem, plain(problem), NO_LIMIT);
    }

    private static EmbeddedAnswer solve(EmbeddedProblem problem, PaperMethod method) {
        return PaperOptimiser.solve(problem, method, plain(problem), NO_LIMIT);
    }

    private static TopAnswer plain(EmbeddedProblem problem) {
        return TopologyOptimiser.solve(problem.top(), NO_LIMIT);
    }

    private static PartialCheck check(int seed) {
        return seed % 3 == 0 ? PartialCheck.INTERSECTION : PartialCheck.ALL;
    }

    private static double cost(EmbeddedAnswer answer) {
        return answer.best().map(Reachable::cost).orElse(Program.INFINITY);
    }

    private static void assertEqualsBruteForce(EmbeddedProblem problem, EmbeddedAnswer answer) throws Rejection {
        BruteForce expected = new BruteForce(problem);

        assertThat(answer.proven()).isTrue();
        assertThat(answer.best().isPresent()).isEqualTo(Double.isFinite(expected.cost()));
        if (answer.best().isPresent()) {
            assertThat(cost(answer)).isCloseTo(expected.cost(), within(2e-6 * expected.cost()));
            assertThat(problem.top().changes(answer.best().get().target().topology()))
                    .isEqualTo(expected.fewestChanges());
            assertHolds(problem, answer);
        }
    }

    private static void assertHolds(EmbeddedProblem problem, EmbeddedAnswer answer) throws Rejection {
        for (Reachable best : answer.best().stream().toList()) {
            Transition transition = Transition.of(problem.transition(best.target()));
            assertThat(new Evaluator(transition)
                            .evaluate(best.plan(), NO_LIMIT)
                            .score()
                            .violation())
                    .isZero();
            assertThat(VerifiedDispatch.of(
                                    problem.top().opf(),
                                    best.target().topology(),
                                    best.target().dispatch())
                            .orElseThrow()
                            .candidate()
                            .excess())
                    .isZero();
            problem.start()
                    .ifPresent(limits ->
                            assertThat(limits.violations(transition.start())).isEmpty());
        }
    }
}
