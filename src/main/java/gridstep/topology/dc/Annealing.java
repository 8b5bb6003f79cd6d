package gridstep.topology.dc;

import gridstep.solver.Budget;
import gridstep.topology.Subsets;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated annealing on the certificates' bound in place of the cost, which finds the branches that pay only when they
 * open together. Each step takes one change back and draws another from all candidates at once, by their bounds. A program
 * is solved only where the bound promises a new best, and now and then to keep the bound honest where the walk is.
 */
final class Annealing {
    private static final int MAX_CERTIFICATES = 24;
    private static final int STEPS_EACH_PROGRAM = 12;

    /** Where many limits bind, the bound promises too much too often, and this ends a walk that it misleads. */
    private static final int MAX_PROGRAMS = 350;

    private static final double GAIN = 1e-6;

    private final PtdfTable table;
    private final DcPricer pricer;
    private final PtdfUpdates path;
    private final int maxChanges;
    private final Random random;
    private final List<LagrangianBound> certificates = new ArrayList<>();
    private int[] columns = new int[0];
    private double bound;
    private int programs;
    private int[] best = columns;
    private double bestScore;

    Annealing(TopProblem problem, PtdfTable table, DcPricer pricer, long seed) {
        random = new Random(seed);
        this.table = table;
        this.pricer = pricer;
        maxChanges = Math.min(problem.choices().maxChanges(), table.candidates());
        path = new PtdfUpdates(table, maxChanges);
    }

    /** One walk from hot to cold. Temperatures are costs. Returns the best topology that it priced. */
    int[] cool(int[] start, double hot, double cold, int steps, Budget budget) {
        columns = start;
        programs = 0;
        best = start;
        bestScore = Double.POSITIVE_INFINITY;
        price(budget);
        for (int step = 0;
                step < steps && programs < MAX_PROGRAMS && !budget.isSpent() && !certificates.isEmpty();
                step++) {
            step(hot * Math.pow(cold / hot, (double) step / steps));
            if (bound < bestScore - GAIN * Math.abs(bestScore) || step % STEPS_EACH_PROGRAM == 0) {
                price(budget);
            }
        }
        return best;
    }

    private void price(Budget budget) {
        programs++;
        DcPricer.Price price = pricer.price(table.topology(columns), budget);
        if (price.score() < bestScore) {
            best = columns;
            bestScore = price.score();
        }
        price.multipliers().ifPresent(multipliers -> certificates.add(0, table.certificate(multipliers)));
        if (certificates.size() > MAX_CERTIFICATES) {
            certificates.remove(MAX_CERTIFICATES);
        }
    }

    private void step(double temperature) {
        int[] kept = Subsets.without(columns, random.nextInt(maxChanges));
        if (path.moveTo(kept)) {
            columns = kept;
            bound = highest(Double.POSITIVE_INFINITY);
            new Draw(temperature).run();
        }
    }

    /** The least of bound + Gumbel noise is a draw from the Boltzmann distribution, and only that one has to be exact. */
    private final class Draw {
        private final double[] noise = new double[table.candidates()];
        private final double[] scores = new double[noise.length];
        private final double[] bounds = new double[noise.length];
        private final int[] alive = IntStream.range(0, noise.length)
                .filter(column -> Arrays.binarySearch(columns, column) < 0 && !path.islands(column))
                .toArray();
        private int count = alive.length;
        private double least;

        Draw(double temperature) {
            Arrays.setAll(noise, column -> temperature * gumbel());
            Arrays.fill(scores, Double.NEGATIVE_INFINITY);
            least = bound + temperature * gumbel();
        }

        void run() {
            List<LagrangianBound> applied = new ArrayList<>();
            while (count > 0) {
                LagrangianBound front = certificates.get(0);
                if (!applied.contains(front)) {
                    applied.add(front);
                    path.boundNext(front, alive, count, Double.NaN, bounds);
                    for (int i = 0; i < count; i++) {
                        scores[alive[i]] = Math.max(scores[alive[i]], bounds[i] + noise[alive[i]]);
                    }
                }
                int leader = dropLosers();
                if (leader >= 0) {
                    verify(leader);
                }
            }
        }

        /** Returns the lowest of those that are left, or −1. */
        private int dropLosers() {
            int left = 0;
            int leader = -1;
            for (int i = 0; i < count; i++) {
                int column = alive[i];
                if (scores[column] < least) {
                    alive[left++] = column;
                    leader = leader < 0 || scores[column] < scores[leader] ? column : leader;
                }
            }
            count = left;
            return leader;
        }

        private void verify(int column) {
            int[] longer = path.with(column);
            path.push(column);
            double exact = highest(least - noise[column]);
            path.pop();
            scores[column] = Double.POSITIVE_INFINITY;
            if (exact + noise[column] < least && exact > Double.NEGATIVE_INFINITY) {
                least = exact + noise[column];
                bound = exact;
                Arrays.sort(longer);
                columns = longer;
            }
        }

        private double gumbel() {
            return Math.log(-Math.log(random.nextDouble()));
        }
    }

    /** The best bound on the path's topology, or the first that is enough. Its certificate moves to the front. */
    private double highest(double enough) {
        double highest = Double.NEGATIVE_INFINITY;
        int rank = 0;
        for (int i = 0; i < certificates.size() && highest < enough; i++) {
            if (i == 0 || path.bound(certificates.get(i), highest) > highest) {
                highest = path.bound(certificates.get(i), Double.NaN);
                rank = i;
            }
        }
        certificates.add(0, certificates.remove(rank));
        return highest;
    }
}
