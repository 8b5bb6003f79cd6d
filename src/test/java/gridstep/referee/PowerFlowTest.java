package gridstep.referee;

import static gridstep.referee.Examples.WIDE;
import static gridstep.referee.Examples.bus;
import static gridstep.referee.Examples.corridor;
import static gridstep.referee.Examples.line;
import static gridstep.referee.Examples.plant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.referee.Grid.Branch;
import gridstep.referee.Grid.Impedance;
import gridstep.referee.Grid.Range;
import java.util.List;
import java.util.Optional;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** The referee's own flows, against closed forms. */
class PowerFlowTest {
    private static final Offset<Double> CLOSE = within(1e-9);
    private static final Range NO_MVAR = new Range(0, 0);

    @Test
    void dcDividesByReactanceAndTapAndCirculatesAShift() {
        Branch transformer = new Branch(0, 1, true, new Impedance(0, 0.2, 0, 1.5, 3), 0, 0, 360);

        State state =
                solve(corridor(WIDE, line(true, 0.1, 0), transformer), Model.DC).orElseThrow();

        assertThat(state.loading(0)).isCloseTo((0.3 + Math.toRadians(3)) / 0.4, CLOSE);
    }

    @Test
    void acFollowsTheSineBetweenHeldVoltages() {
        State state = solve(corridor(WIDE, line(true, 0.5, 0)), Model.AC).orElseThrow();

        assertThat(state.across(0)).isCloseTo(Math.PI / 6, CLOSE);
        assertThat(state.neededQ[1]).isCloseTo((1 - Math.cos(Math.PI / 6)) / 0.5, CLOSE);
    }

    @Test
    void lpacFollowsTheParabola() {
        State state = solve(corridor(WIDE, line(true, 0.5, 0)), Model.LPAC).orElseThrow();

        assertThat(state.across(0)).isCloseTo(0.5, CLOSE);
        assertThat(state.neededQ[1]).isCloseTo(0.5 / Math.pow(Math.PI / 3, 2) * 0.25 / 0.5, CLOSE);
    }

    @Test
    void aResistanceLosesTheSquareOfItsCurrent() {
        Branch cable = new Branch(0, 1, true, new Impedance(0.09, 0.05, 0, 0, 0), 0, 0, 360);

        State state = solve(corridor(NO_MVAR, cable), Model.LIMITED_AC).orElseThrow();

        assertThat(state.lossesMw()).isCloseTo(100 * 0.09 / Math.pow(state.voltages[1], 2), within(1e-7));
    }

    @Test
    void aGeneratorAtItsReactiveLimitGivesUpItsVoltage() {
        // With no reactive power at the load, V = cos δ and sin 2δ = 2 P x.
        State state =
                solve(corridor(NO_MVAR, line(true, 0.25, 0)), Model.LIMITED_AC).orElseThrow();

        assertThat(state.voltages[1]).isCloseTo(Math.cos(Math.PI / 12), CLOSE);
    }

    @Test
    void aGeneratorTakesItsVoltageBack() {
        // Bus 2 must absorb too much only while bus 3 holds 1.05, which bus 3 has no reactive power for.
        Grid grid = new Grid(
                230,
                List.of(bus(Grid.REFERENCE_BUS, 0), bus(Grid.GENERATOR_BUS, 0), bus(Grid.GENERATOR_BUS, 0)),
                List.of(plant(0, 0, 10, WIDE), plant(1, 0, 10, new Range(-10, 10)), plant(2, 0, 10, NO_MVAR)),
                List.of(line(0, 1, true, 0.1, 0), line(1, 2, true, 0.1, 0)));
        Dispatch dispatch = new Dispatch(grid.dispatch().mw(), grid.dispatch().mvar(), List.of(1.0, 1.0, 1.05));

        State state = new PowerFlow(grid, Model.LIMITED_AC, dispatch).solve(0).orElseThrow();

        assertThat(state.voltages).containsExactly(new double[] {1, 1, 1}, CLOSE);
    }

    @Test
    void aLoadBeyondTheNoseHasNoSolution() {
        Grid grid = corridor(NO_MVAR, line(true, 0.6, 0));

        assertThat(solve(grid, Model.AC)).isPresent();
        assertThat(solve(grid, Model.LIMITED_AC)).isEmpty();
    }

    private static Optional<State> solve(Grid grid, Model model) {
        return new PowerFlow(grid, model, grid.dispatch()).solve(grid.open());
    }
}
