package gridstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A start that holds some binaries at poor values must not lend the solve the bound of what is left. */
class PartialStartTest {
    private static final int ITEMS = 36;

    @ParameterizedTest
    @EnumSource(names = {"HIGHS", "SCIP"})
    void noBoundPassesTheOptimum(Solver solver) {
        Random random = new Random(3);
        Program program = new Program();
        List<Linear> items = Stream.generate(program::binary).limit(ITEMS).toList();
        Linear.Sum cost = new Linear.Sum();
        Map<Linear, Double> start = new HashMap<>();
        for (int item = 0; item < ITEMS; item++) {
            cost.add((item < 3 ? 500 : 50) + random.nextInt(50), items.get(item));
            if (item < 3) {
                start.put(items.get(item), 1.0);
            }
        }
        for (int row = 0; row < 4; row++) {
            Linear.Sum covered = new Linear.Sum();
            items.forEach(item -> covered.add(10 + random.nextInt(90), item));
            program.atLeast(covered.total(), Linear.of(800));
        }
        program.minimise(cost.total());
        double optimum =
                solver.solve(program, MipOptions.DEFAULT, Budget.unlimited()).objective();
        List<Double> bounds = new CopyOnWriteArrayList<>();

        Solution solution = solver.solve(
                program,
                MipOptions.DEFAULT.withStart(start),
                Budget.unlimited().reportingTo(advance -> bounds.add(advance.bound())));

        assertThat(solution.objective()).isCloseTo(optimum, within(1e-6));
        assertThat(bounds).anyMatch(Double::isFinite).allMatch(bound -> bound <= optimum + 1e-6);
    }
}
