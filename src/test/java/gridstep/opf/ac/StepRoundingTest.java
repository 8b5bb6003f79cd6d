package gridstep.opf.ac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Network;
import gridstep.solver.Budget;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** With 2,000 MW of load, the least steps are 1 MW and 0.001 per unit. */
class StepRoundingTest {
    private static final Grid GRID = new GridBuilder()
            .bus(0)
            .bus(1000)
            .bus(1000)
            .line(1, 2, 0.01, 0)
            .line(2, 3, 0.01, 0)
            .generator(1, 1800, 3000, 10)
            .generator(2, 100, 200, 20)
            .generator(3, 100, 100.5, 30)
            .build();
    private static final Dispatch BEFORE = dispatch(100, 100, 1, 1);
    private static final Dispatch FOUND = dispatch(100.2, 100.3, 0.9998, 1.02);

    @Test
    void aSmallStepThatNothingNeedsIsLeftOut() {
        assertThat(rounded(any -> true)).isEqualTo(dispatch(100, 100, 1, 1.02));
    }

    @Test
    void aSmallStepThatIsNeededIsMadeLarger() {
        Dispatch rounded = rounded(dispatch -> dispatch.mw(1) > 100.1 && dispatch.setpoint(1) < 0.9999);

        assertThat(rounded.mw()).containsExactly(new double[] {1800, 101, 100}, within(1e-9));
        assertThat(rounded.setpoints()).containsExactly(new double[] {1, 0.999, 1.02}, within(1e-9));
    }

    @Test
    void aNeededStepStaysSmallWhereALargerOneWouldPassALimit() {
        Dispatch rounded =
                rounded(dispatch -> dispatch.mw(2) > 100.1 && Math.abs(dispatch.setpoint(1) - 0.9998) < 1e-4);

        assertThat(rounded).isEqualTo(dispatch(100, 100.3, 0.9998, 1.02));
    }

    private static Dispatch rounded(Predicate<Dispatch> holds) {
        return new StepRounding(new Network(GRID), holds, Budget.unlimited()).of(FOUND, List.of(BEFORE));
    }

    private static Dispatch dispatch(double secondMw, double thirdMw, double secondVoltage, double thirdVoltage) {
        return new Dispatch(
                new double[] {1800, secondMw, thirdMw}, new double[3], new double[] {1, secondVoltage, thirdVoltage});
    }
}
