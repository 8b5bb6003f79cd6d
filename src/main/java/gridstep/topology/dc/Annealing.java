package gridstep.topology.dc;

import gridstep.solver.Budget;
import gridstep.topology.Subsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Simulated annealing on the Lagrangian bound in place of the cost, which finds the branches that pay only when they open
 * together. Each step undoes one change and samples another from all candidates at once, by their bounds. A program is
 * solved where the bound is below the best cost, and at intervals to keep the bound tight near the current topology.
 */
final class Annealing {
    private static final int POOL_SIZE = 24;
    private static final int STEPS_EACH_PROGRAM = 12;

    /** Where many limits bind, the bound is loose and many programs are solved in vain. This limits them for each run. */
    private static final int MAX_PROGRAMS = 350;

    private static final double GAIN = 1e-6;

    private final PtdfTable table;
    private final DcPricer pricer;
    private final PtdfUpdates path;
    private final Random random;
    private final List<LagrangianBound> pool = new ArrayList<>();
    private int[] columns = new int[0];
    private double bound;
    private int programs;
    private int[] best = columns;
    private double bestScore;

    Annealing(PtdfTable table, DcPricer pricer, long seed) {
        random = new Random(seed);
        this.table = table;
        this.pricer = pricer;
        path = new PtdfUpdates(table, table.maxChanges());
    }

    /** One run with geometric cooling. Temperatures are costs. Returns the best topology that it priced. */
    int[] cool(int[] start, double hot, double cold, int steps, Budget budget) {
        columns = start;
        programs = 0;
        best = start;
        bestScore = Double.POSITIVE_INFINITY;
        price(budget);
        for (int step = 0; step < steps && programs < MAX_PROGRAMS && !budget.isSpent() && !pool.isEmpty(); step++) {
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
        price.multipliers().ifPresent(duals -> table.lagrangian(duals).addTo(pool, POOL_SIZE));
    }

    private void step(double temperature) {
        int[] kept = Subsets.without(columns, random.nextInt(table.maxChanges()));
        if (path.moveTo(kept)) {
            columns = kept;
            bound = highest(Double.POSITIVE_INFINITY);
            new Sample(temperature).run();
        }
    }

    /** The Gumbel-max trick: the least of bound + noise is a Boltzmann sample, and only that bound has to be exact. */
    private final class Sample {
        private final double[] noise = new double[table.candidates()];
        private final double[] scores = new double[noise.length];
        private final double[] bounds = new double[noise.length];
        private final int[] alive = path.nextColumns();
        private int count = alive.length;
        private double least;

        Sample(double temperature) {
            Arrays.setAll(noise, column -> temperature * gumbel());
            Arrays.fill(scores, Double.NEGATIVE_INFINITY);
            least = bound + temperature * gumbel();
        }

        void run() {
            List<LagrangianBound> applied = new ArrayList<>();
            while (count > 0) {
                LagrangianBound front = pool.get(0);
                if (!applied.contains(front)) {
                    applied.add(front);
                    path.boundNext(front, alive, count, Double.NaN, bounds);
                    for (int i = 0; i < count; i++) {
                        scores[alive[i]] = Math.max(scores[alive[i]], bounds[i] + noise[alive[i]]);
                    }
                }
                int lowest = prune();
                if (lowest >= 0) {
                    verify(lowest);
                }
            }
        }

        /** Drops the candidates that cannot be the least. Returns the lowest of the rest, or −1. */
        private int prune() {
            int left = 0;
            int lowest = -1;
            for (int i = 0; i < count; i++) {
                int column = alive[i];
                if (scores[column] < least) {
                    alive[left++] = column;
                    lowest = lowest < 0 || scores[column] < scores[lowest] ? column : lowest;
                }
            }
            count = left;
            return lowest;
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
                columns = longer;
            }
        }

        private double gumbel() {
            return Math.log(-Math.log(random.nextDouble()));
        }
    }

    /** The best bound on the path's topology, or the first that is enough. Its Lagrangian moves to the front. */
    private double highest(double enough) {
        double highest = Double.NEGATIVE_INFINITY;
        int rank = 0;
        for (int i = 0; i < pool.size() && highest < enough; i++) {
            if (i == 0 || path.bound(pool.get(i), highest) > highest) {
                highest = path.bound(pool.get(i), Double.NaN);
                rank = i;
            }
        }
        pool.add(0, pool.remove(rank));
        return highest;
    }
}
