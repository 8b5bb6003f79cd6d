package gridstep.solver.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.solver.Solution.Status;
import gridstep.solver.Solver;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
    private static final Budget AMPLE = Budget.unlimited();

    @Test
    void findsTheFarthestPointOfADiscWithItsDual() {
        Program program = new Program();
        Linear x = program.free();
        Linear y = program.free();
        program.normAtMost(List.of(x, y), program.variable(5, 5));
        Program.Row level = program.equal(y, Linear.of(3));
        program.minimise(x.times(-2).plus(1));

        Solution solution = InteriorPoint.solve(program, MipOptions.DEFAULT, AMPLE);

        // The optimum is 1 − 2 √(25 − y²), whose slope at y = 3 is 2 · 3 / 4.
        assertThat(solution.objective()).isCloseTo(-7, within(1e-5));
        assertThat(solution.value(x)).isCloseTo(4, within(1e-5));
        assertThat(solution.dual(level)).isCloseTo(1.5, within(1e-4));
    }

    @Test
    void anOptimumFarFromTheStartIsNeitherInfeasibleNorCutOff() {
        Program program = new Program();
        Linear output = program.variable(0, 10);
        program.atLeast(output, Linear.of(6));
        program.minimise(program.square(output.times(100)));

        Solution solution = InteriorPoint.solve(program, MipOptions.DEFAULT.withCutoff(360_001), AMPLE);

        assertThat(solution.objective()).isCloseTo(360_000, within(0.1));
    }

    @Test
    void fixedVariablesAloneCanBreakARowOrACone() {
        Program row = new Program();
        row.atLeast(row.variable(1, 1), Linear.of(2));
        Program cone = new Program();
        cone.normAtMost(List.of(cone.variable(3, 3)), Linear.of(2));

        assertThat(Stream.of(row, cone))
                .extracting(program ->
                        InteriorPoint.solve(program, MipOptions.DEFAULT, AMPLE).status())
                .containsOnly(Status.INFEASIBLE);
    }

    @Test
    void whatItClaimsIsWhatTheTangentsFind() {
        int optimal = 0;
        int infeasible = 0;
        for (int seed = 0; seed < 150; seed++) {
            // A row with more than 200 entries takes another way through the factorisation.
            Program program = random(new Random(seed), seed % 50 == 0 ? 220 : 6);
            Solution tangents = Solver.HIGHS.solve(program, MipOptions.DEFAULT, AMPLE);

            Solution interior = InteriorPoint.solve(program, MipOptions.DEFAULT, AMPLE);

            assertThat(interior.status()).as("seed %d", seed).isIn(tangents.status(), Status.UNKNOWN);
            assertThat(interior.bound()).isLessThanOrEqualTo(tangents.objective() + 1e-4);
            infeasible += interior.status() == Status.INFEASIBLE ? 1 : 0;
            if (interior.hasValues()) {
                optimal++;
                assertThat(interior.objective()).isCloseTo(tangents.objective(), within(1e-4));
                MipOptions below = MipOptions.DEFAULT.withCutoff(tangents.objective() - 0.01);
                assertThat(InteriorPoint.solve(program, below, AMPLE).status()).isEqualTo(Status.INFEASIBLE);
            }
        }
        assertThat(optimal).isGreaterThan(50);
        assertThat(infeasible).isGreaterThan(10);
    }

    /** A chain of variables, each with a square and a disc that it shares with the next, under one long row. */
    private static Program random(Random random, int size) {
        Program program = new Program();
        List<Linear> chain = Stream.generate(() -> program.variable(-random.nextDouble(1, 3), random.nextDouble(1, 3)))
                .limit(size)
                .toList();
        Linear.Sum objective = new Linear.Sum();
        boolean quadratic = random.nextBoolean();
        for (int i = 1; i < size; i++) {
            Linear step = chain.get(i).minus(chain.get(i - 1));
            objective.add(random.nextGaussian(), chain.get(i)).add(quadratic ? 1 : 0, program.square(step));
            program.normAtMost(List.of(step, chain.get(i)), program.variable(0.5, random.nextDouble(1, 2)));
        }
        program.equal(Linear.sum(chain), Linear.of(random.nextDouble(13)));
        program.minimise(objective.total());
        return program;
    }
}
