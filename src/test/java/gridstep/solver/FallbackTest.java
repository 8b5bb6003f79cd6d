package gridstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.InputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code auto} does when Gurobi refuses a program, with a stand-in for a licence that is limited in size. */
class FallbackTest {
    private final Program program = new Program();
    private final Linear x = program.variable(0, 9);
    private final List<String> events = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void highsTakesOverForGood(boolean withBinary) {
        program.atMost(x, withBinary ? program.binary().times(4) : Linear.of(4));
        program.minimise(x.times(-1));
        try (Session session = new Session(program, continuous -> new TooSmall(), Solver.HIGHS::backend)) {
            assertThat(session.solve(Budget.unlimited()).objective()).isCloseTo(-4, within(1e-7));
            program.setBounds(x, 0, 3);
            assertThat(session.solve(Budget.unlimited()).objective()).isCloseTo(-3, within(1e-7));
            assertThat(events).containsExactly("refused", "closed");
        }
    }

    @Test
    void aSolverThatWasAskedForByNameIsNotReplaced() {
        try (Session session = new Session(program, continuous -> new TooSmall(), null)) {
            assertThatThrownBy(() -> session.solve(Budget.unlimited())).hasMessageContaining("size-limited");
        }
    }

    /** Where Gurobi is absent, this is a licence that has run out since the request was read. */
    @Test
    void autoAnswersWhateverBecomesOfGurobi() {
        program.minimise(x.times(-1));

        assertThat(Solver.AUTO
                        .solve(program, MipOptions.DEFAULT, Budget.unlimited())
                        .objective())
                .isCloseTo(-9, within(1e-7));
    }

    private final class TooSmall extends Backend {
        @Override
        public void setObjective(Linear objective) {}

        @Override
        public Solution run(MipOptions options, Budget budget) {
            return cancellable.run(
                    () -> {
                        events.add("refused");
                        throw new InputException("Gurobi stopped: Model too large for size-limited license.");
                    },
                    budget,
                    new MipProgress(options, budget));
        }

        @Override
        public void close() {
            events.add("closed");
        }
    }
}
