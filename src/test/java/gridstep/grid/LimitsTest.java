package gridstep.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    private static final Limits.Settings HALVED = new Limits.Settings(1.2, 0.05, 0.5, null);

    @ParameterizedTest
    @CsvSource({
        "100, 0, 0.5, 0.6",
        "100, 110, 0.5, 0.55",
        "100, 100, 0.5, 0.6",
        "0, 150, Infinity, Infinity",
        "1e10, 0, Infinity, Infinity"
    })
    void ratings(double rateA, double rateC, double normal, double emergency) {
        Grid grid = with(new Branch(0, 1, 0, 0.1, 0, rateA, 0, rateC, 0, 0, true, 0, 0));

        assertThat(Limits.normal(grid, HALVED).rating(0)).isCloseTo(normal, within(1e-12));
        assertThat(Limits.emergency(grid, HALVED).rating(0)).isCloseTo(emergency, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"-30, 10, -36, 12", "5, 20, 4, 24", "0, 0, -Infinity, Infinity", "-360, 0, -Infinity, 0"})
    void emergencyAnglesMoveOutward(double min, double max, double emergencyMin, double emergencyMax) {
        Limits limits = Limits.emergency(with(new Branch(0, 1, 0, 0.1, 0, 0, 0, 0, 0, 0, true, min, max)), HALVED);

        assertThat(Math.toDegrees(limits.minAngle(0))).isCloseTo(emergencyMin, within(1e-9));
        assertThat(Math.toDegrees(limits.maxAngle(0))).isCloseTo(emergencyMax, within(1e-9));
    }

    private static Grid with(Branch branch) {
        return new GridBuilder().bus(0).bus(0).branch(branch).build();
    }
}
