package gridstep.opf.ac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Branch;
import gridstep.grid.Limits;
import gridstep.solver.nlp.Term;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The derivatives against central differences, on drawn branches with taps, shifts of any size, and limits. */
class BranchTermTest {
    private static final double STEP = 1e-6;
    private static final int FUNCTIONS = 8;

    private record Evaluated(double[] values, double[] gradients, double[] hessian) {
        /** Of Σ multiplier · function. */
        double slope(double[] multipliers, int variable) {
            return IntStream.range(0, FUNCTIONS)
                    .mapToDouble(f -> multipliers[f] * gradients[Term.VARIABLES * f + variable])
                    .sum();
        }
    }

    @Test
    void gradientsAndHessiansMatchFiniteDifferences() {
        Random random = new Random(1);
        for (int draw = 0; draw < 100; draw++) {
            BranchTerm term = draw(random);
            double[] at = {
                random.nextGaussian(), random.nextGaussian(), random.nextDouble(0.8, 1.2), random.nextDouble(0.8, 1.2)
            };
            double[] multipliers = random.doubles(FUNCTIONS, -1, 1).toArray();
            Evaluated here = evaluate(term, at, multipliers, 0, 0);
            for (int i = 0, entry = 0; i < Term.VARIABLES; i++) {
                Evaluated above = evaluate(term, at, multipliers, i, STEP);
                Evaluated below = evaluate(term, at, multipliers, i, -STEP);
                for (int f = 0; f < FUNCTIONS; f++) {
                    assertSlope(here.gradients[Term.VARIABLES * f + i], above.values[f], below.values[f]);
                }
                for (int j = 0; j <= i; j++) {
                    assertSlope(here.hessian[entry++], above.slope(multipliers, j), below.slope(multipliers, j));
                }
            }
        }
    }

    @Test
    void anOpenBranchCarriesNothingAndBreaksNoLimit() {
        BranchTerm term = draw(new Random(2));
        term.setClosed(false);
        Evaluated open = evaluate(term, new double[] {2, 0, 1, 1}, new double[] {1, 1, 1, 1, 1, 1, 1, 1}, 0, 0);

        assertThat(open.values).containsExactly(0, 0, 0, 0, -1, -1, -1, -1);
        assertThat(open.gradients).containsOnly(0);
        assertThat(open.hessian).containsOnly(0);
    }

    private static BranchTerm draw(Random random) {
        Branch branch = new Branch(
                0,
                1,
                random.nextDouble(0.1),
                random.nextDouble(0.05, 0.5),
                random.nextDouble(0.3),
                0,
                0,
                0,
                random.nextDouble(0.9, 1.1),
                random.nextDouble(-180, 180),
                true,
                0,
                0);
        return new BranchTerm(branch, random.nextDouble(0.5, 3), new Limits.Range(-0.4, 0.6), false);
    }

    private static Evaluated evaluate(Term term, double[] at, double[] multipliers, int variable, double by) {
        double[] moved = at.clone();
        moved[variable] += by;
        Evaluated result =
                new Evaluated(new double[FUNCTIONS], new double[Term.VARIABLES * FUNCTIONS], new double[Term.TRIANGLE]);
        term.evaluate(moved, multipliers, result.values, result.gradients, result.hessian);
        return result;
    }

    private static void assertSlope(double derivative, double above, double below) {
        assertThat(derivative).isCloseTo((above - below) / (2 * STEP), within(1e-5 * (1 + Math.abs(derivative))));
    }
}
