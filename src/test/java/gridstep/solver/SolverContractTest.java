package gridstep.solver;

import static gridstep.solver.Program.INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.solver.Solution.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every solver must do. Gurobi takes part wherever its jar and a licence are found. */
class SolverContractTest {
    private static final Budget AMPLE = Budget.unlimited();

    static Stream<Solver> solvers() {
        return Arrays.stream(Solver.values()).filter(Solver::isAvailable);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aDualIsTheSlopeOfTheOptimum(Solver solver) {
        Program program = new Program();
        Linear cheap = program.nonNegative();
        Linear dear = program.nonNegative();
        Program.Row load = program.equal(cheap.plus(dear), Linear.of(10));
        Program.Row line = program.atMost(cheap, Linear.of(4));
        program.minimise(cheap.times(2).plus(5, dear).plus(1));

        Solution solution = solver.solve(program, MipOptions.DEFAULT, AMPLE);

        assertThat(solution.objective()).isCloseTo(39, within(1e-9));
        assertThat(solution.dual(load)).isCloseTo(5, within(1e-9));
        assertThat(solution.dual(line)).isCloseTo(-3, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aSessionFollowsItsProgram(Solver solver) {
        Program program = new Program();
        Linear x = program.variable(1, 9);
        Program.Row floor = program.between(3, x.plus(1), INFINITY);
        program.minimise(x);
        try (Session session = solver.open(program)) {
            assertThat(session.solve(AMPLE).value(x)).isCloseTo(2, within(1e-7));
            program.setBounds(floor, 6, INFINITY);
            assertThat(session.solve(AMPLE).value(x)).isCloseTo(5, within(1e-7));
            program.setBounds(x, 0, 4);
            assertThat(session.solve(AMPLE).status()).isEqualTo(Status.INFEASIBLE);
            program.setBounds(x, 0, 8);
            Linear z = program.binary();
            program.atMost(x, z.times(7.5));
            program.minimise(z.minus(x));
            assertThat(session.solve(AMPLE).objective()).isCloseTo(-6.5, within(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void findsTheOptimumOverCones(Solver solver) {
        Program program = new Program();
        Linear x = program.free();
        Linear y = program.free();
        Linear radius = program.nonNegative();
        program.normAtMost(List.of(x, y), radius);
        program.atMost(radius, Linear.of(5));
        Linear first = program.nonNegative();
        Linear second = program.nonNegative();
        program.squaresAtMost(List.of(Linear.of(6)), first, second);
        Linear u = program.variable(-10, 10);
        program.minimise(Linear.sum(List.of(x.times(3), y.times(4), first, second.times(4), program.square(u), u)));

        assertThat(solver.solve(program, MipOptions.DEFAULT, AMPLE).objective())
                .isCloseTo(-25 + 24 - 0.25, within(1e-4));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void binariesWithAQuadraticObjectiveEqualBruteForce(Solver solver) {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            double[] sizes = random.doubles(6, 1, 5).toArray();
            double[] prices = random.doubles(6, 0, 2).toArray();
            Program program = new Program();
            List<Linear> taken = Stream.generate(program::binary).limit(6).toList();
            program.minimise(program.square(weighted(taken, sizes).plus(-8)).plus(weighted(taken, prices)));
            double best = IntStream.range(0, 64)
                    .mapToDouble(set -> Math.pow(sumOver(set, sizes) - 8, 2) + sumOver(set, prices))
                    .min()
                    .orElseThrow();

            Solution solution = solver.solve(program, MipOptions.DEFAULT.withGap(1e-6), AMPLE);

            assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.objective()).isCloseTo(best, within(1e-4));
            assertThat(solution.bound()).isBetween(best - 1e-4, best + 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void nothingAtOrAboveTheCutoffIsReturned(Solver solver) {
        Program program = new Program();
        List<Linear> taken = Stream.generate(program::binary).limit(3).toList();
        program.atLeast(weighted(taken, new double[] {2, 3, 4}), Linear.of(5));
        program.minimise(weighted(taken, new double[] {3, 4, 6}).plus(100));

        assertThat(solver.solve(program, MipOptions.DEFAULT.withCutoff(107.5), AMPLE)
                        .objective())
                .isCloseTo(107, within(1e-6));
        Solution none = solver.solve(program, MipOptions.DEFAULT.withCutoff(106.5), AMPLE);
        assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(none.bound()).isEqualTo(106.5);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aTimeLimitKeepsTheBestSoFar(Solver solver) {
        Program program = new Program();
        MipOptions effort = marketSplit(program);

        Solution solution = solver.solve(program, effort, Budget.ofSeconds(1));

        assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
        assertThat(solution.bound()).isLessThan(solution.objective());
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aCancelKeepsTheBestSoFar(Solver solver) {
        Program program = new Program();
        MipOptions effort = marketSplit(program);
        AtomicBoolean reported = new AtomicBoolean();
        Budget budget = new Budget(1e6, reported::get, advance -> {
            if (Double.isFinite(advance.best())) {
                reported.set(true);
            }
        });

        assertThat(solver.solve(program, effort, budget).status()).isEqualTo(Status.FEASIBLE);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void threadsDoNotDisturbEachOther(Solver solver) {
        double[] optima = IntStream.range(0, 40)
                .parallel()
                .mapToDouble(size -> {
                    Program program = new Program();
                    Linear z = program.binary();
                    program.atLeast(z, Linear.of(0.5));
                    program.minimise(z.times(size));
                    return solver.solve(program, MipOptions.DEFAULT, AMPLE).objective();
                })
                .toArray();

        assertThat(optima)
                .containsExactly(IntStream.range(0, 40).asDoubleStream().toArray(), within(1e-9));
    }

    /** Cornuéjols and Dawande's market split: easy to satisfy, and hopeless to prove. Returns a start. */
    private static MipOptions marketSplit(Program program) {
        Random random = new Random(1);
        List<Linear> taken = Stream.generate(program::binary).limit(60).toList();
        List<Linear> misses = new ArrayList<>();
        for (int row = 0; row < 7; row++) {
            double[] sizes = random.ints(60, 0, 100).asDoubleStream().toArray();
            double half = Math.floor(Arrays.stream(sizes).sum() / 2);
            misses.add(SmallPrograms.absolute(program, weighted(taken, sizes).plus(-half)));
        }
        program.minimise(Linear.sum(misses));
        Map<Linear, Double> start = new LinkedHashMap<>();
        taken.forEach(binary -> start.put(binary, 0.0));
        return MipOptions.DEFAULT.withStart(start);
    }

    private static Linear weighted(List<Linear> variables, double[] weights) {
        return Linear.sum(IntStream.range(0, weights.length)
                .mapToObj(i -> variables.get(i).times(weights[i]))
                .toList());
    }

    private static double sumOver(int set, double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> (set >> i & 1) * values[i])
                .sum();
    }
}
