package gridstep.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Network;
import gridstep.task.request.Model;
import org.junit.jupiter.api.Test;

/** Two-bus grids, whose states can be written down. */
class ClosedFormTest {

    @Test
    void dcSharesByTapAndCirculatesByShift() {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(100)
                .line(1, 2, 0.1, 0)
                .branch(new Branch(0, 1, 0, 0.1, 0, 0, 0, 0, 2, Math.toDegrees(0.05), true, 0, 0))
                .generator(1, 100, 200, 1)
                .build();

        // 10 δ + 5 (δ − 0.05) = 1
        assertThat(state(Model.DC, grid).activeFrom(0)).isCloseTo(12.5 / 15, within(1e-12));
    }

    @Test
    void acFindsTheHighRootEvenWhenTheCaseStartsAtTheLowOne() {
        // V⁴ − V² + (P x)² = 0 with P x = 0.48, so V is 0.8 or 0.6, and sin δ = P x / V.
        Grid grid = loaded(480, 0.6, -Math.toDegrees(Math.asin(0.8)));

        assertThat(state(Model.AC, grid).voltage(1)).isCloseTo(0.8, within(1e-9));
    }

    @Test
    void aLoadBeyondTheNoseHasNoSolutionAndNamesItsBus() {
        Grid grid = loaded(520, 1, 0);
        Outcome outcome = Model.AC
                .powerFlow(new Network(grid), grid.dispatch(), grid.topology())
                .solve(grid.topology());

        assertThat(outcome)
                .isInstanceOfSatisfying(
                        Outcome.NoSolution.class,
                        none -> assertThat(none.reason()).contains("largest mismatch is at bus 2"));
    }

    @Test
    void lpacReplacesTheCosineByAParabola() {
        // With no resistance, δ = P x, and no reactive load gives φ = −k δ².
        double k = 0.5 / Math.pow(Math.PI / 3, 2);
        State state = state(Model.LPAC, loaded(200, 1, 0));

        assertThat(state.angleAcross(0)).isCloseTo(0.2, within(1e-10));
        assertThat(state.voltage(1)).isCloseTo(1 - k * 0.04, within(1e-10));
    }

    @Test
    void distflowLosesTheSquareOfTheCurrent() {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(90)
                .branch(new Branch(0, 1, 0.1, 0, 0, 0, 0, 0, 0, 0, true, 0, 0))
                .generator(1, 0, 200, 1)
                .build();

        // V (1 − V) / r = 0.9, so V = 0.9, and the current is 1.
        assertThat(state(Model.DISTFLOW, grid).losses()).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void aGeneratorAtItsReactiveLimitGivesUpItsVoltage() {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(0, 100, 1)
                .line(1, 2, 0.1, 0)
                .generator(1, 0, 200, 1)
                .generator(new Generator(1, 0, 0, 0, 10, -10, 10, 1, true, 0, new Cost.Polynomial(0, 1, 0)))
                .build();
        State limited = (State) Model.AC
                .limitedFlow(new Network(grid), grid.dispatch(), grid.topology())
                .solve(grid.topology());

        assertThat(state(Model.AC, grid).voltage(1)).isEqualTo(1);
        // V (1 − V) / x = 1 − 0.1
        assertThat(limited.voltage(1)).isCloseTo(0.9, within(1e-9));
        assertThat(limited.reactiveGeneration()[1]).isCloseTo(0.1, within(1e-9));
    }

    private static Grid loaded(double mw, double voltage, double angleDeg) {
        return new GridBuilder()
                .bus(0)
                .bus(new Bus(2, Bus.Type.LOAD, mw, 0, 0, 0, 1, voltage, angleDeg, 110, 0.9, 1.1, ""))
                .line(1, 2, 0.1, 0)
                .generator(1, mw, 1000, 1)
                .build();
    }

    private static State state(Model model, Grid grid) {
        return (State) model.powerFlow(new Network(grid), grid.dispatch(), grid.topology())
                .solve(grid.topology());
    }
}
