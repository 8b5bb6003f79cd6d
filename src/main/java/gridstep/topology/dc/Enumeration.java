package gridstep.topology.dc;

import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.Subsets;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The proof for few changes: every topology is ruled out by a stored certificate, or priced, which gives another. Waves of
 * subtrees are sifted in parallel against a snapshot of the certificates, and the survivors are priced in a fixed order,
 * so the answer does not depend on the number of threads.
 */
final class Enumeration {
    private static final int MAX_WAVE = 16;
    private static final int MAX_CERTIFICATES = 400;

    /** Roughly, on two cores: the time to rule out a topology, and the part of it for each block. */
    private static final double SECONDS_EACH = 60e-9;

    private static final double SECONDS_EACH_BLOCK = 0.3e-9;
    private static final double SECURITY_FACTOR = 30;

    private final TopProblem problem;
    private final PtdfTable table;
    private final DcPricer pricer;
    private final Incumbent incumbent;
    private final List<LagrangianBound> certificates = new ArrayList<>();
    private final PtdfUpdates path;

    private record Survivor(int[] columns, double bound) {}

    Enumeration(TopProblem problem, PtdfTable table, DcPricer pricer, Incumbent incumbent) {
        this.problem = problem;
        this.table = table;
        this.pricer = pricer;
        this.incumbent = incumbent;
        path = new PtdfUpdates(table, Math.min(problem.choices().maxChanges(), table.candidates()));
    }

    /** About how long all topologies of up to this many changes take. */
    double seconds(int changes) {
        double each = SECONDS_EACH + SECONDS_EACH_BLOCK * table.merit.size();
        return Subsets.count(table.candidates(), changes)
                * each
                * (problem.security().isPresent() ? SECURITY_FACTOR : 1);
    }

    /** Offers every topology of up to this many changes that could win. Returns false if it will not finish in time. */
    boolean run(int changes, Budget budget) {
        learn(pricer.price(problem.initial(), budget));
        incumbent.best().ifPresent(best -> learn(pricer.price(best.topology(), budget)));
        int candidates = table.candidates();
        StallCriterion patience = new StallCriterion(budget);
        double left = Subsets.count(candidates, changes);
        for (int size = 1; size <= Math.min(changes, candidates); size++) {
            int fixed = size == 2 ? 1 : Math.max(0, size - 2);
            Iterator<int[]> prefixes = Subsets.of(candidates, fixed);
            for (int width = 1; prefixes.hasNext(); width = Math.min(2 * width, MAX_WAVE)) {
                if (budget.isSpent() || (size == changes && incumbent.best().isPresent() && patience.isLostAt(left))) {
                    return false;
                }
                List<int[]> wave = new ArrayList<>();
                while (wave.size() < width && prefixes.hasNext()) {
                    int[] prefix = prefixes.next();
                    wave.add(prefix);
                    left -= Subsets.ofSize(fixed == 0 ? candidates : candidates - 1 - prefix[fixed - 1], size - fixed);
                }
                settle(wave, size, budget);
            }
        }
        return !budget.isSpent();
    }

    private void settle(List<int[]> wave, int size, Budget budget) {
        double cutoff = cutoff(size);
        LagrangianBound[] snapshot = certificates.toArray(LagrangianBound[]::new);
        List<Survivor> survivors = wave.parallelStream()
                .flatMap(prefix -> new Sieve(snapshot, size, cutoff, budget).sift(prefix))
                .sorted(Comparator.comparingDouble(Survivor::bound))
                .toList();
        for (int i = 0; i < survivors.size() && !budget.isSpent(); i++) {
            int[] columns = survivors.get(i).columns();
            Topology topology = table.topology(columns);
            if (path.moveTo(columns) && !isRuledOut(cutoff(size)) && problem.admits(topology)) {
                learn(pricer.price(topology, budget));
            }
        }
    }

    private boolean isRuledOut(double cutoff) {
        for (int i = 0; i < certificates.size(); i++) {
            if (path.bound(certificates.get(i), cutoff) >= cutoff) {
                certificates.add(0, certificates.remove(i));
                return true;
            }
        }
        return false;
    }

    private double cutoff(int size) {
        return Math.min(incumbent.cutoff(size), table.merit.ceiling());
    }

    private void learn(DcPricer.Price price) {
        price.multipliers().ifPresent(multipliers -> certificates.add(0, table.certificate(multipliers)));
        if (certificates.size() > MAX_CERTIFICATES) {
            certificates.remove(MAX_CERTIFICATES);
        }
    }

    /** Walks one subtree. The certificate that rules out most moves to the front, where it meets the next siblings first. */
    private final class Sieve {
        private final LagrangianBound[] order;
        private final int size;
        private final double cutoff;
        private final Budget budget;
        private final PtdfUpdates walk;
        private final int[] alive = new int[table.candidates()];
        private final double[] bounds = new double[alive.length];
        private final double[] highest = new double[alive.length];
        private final Stream.Builder<Survivor> survivors = Stream.builder();

        Sieve(LagrangianBound[] snapshot, int size, double cutoff, Budget budget) {
            order = snapshot.clone();
            this.size = size;
            this.cutoff = cutoff;
            this.budget = budget;
            walk = new PtdfUpdates(table, size);
        }

        Stream<Survivor> sift(int[] prefix) {
            if (walk.moveTo(prefix)) {
                descend(prefix.length == 0 ? 0 : prefix[prefix.length - 1] + 1);
            }
            return survivors.build();
        }

        private void descend(int first) {
            if (walk.depth() == size - 1) {
                siftLeaves(first);
                return;
            }
            for (int column = first; column < alive.length - 1 && !budget.isSpent(); column++) {
                // Closings come first, so nothing that follows could reconnect an island.
                if (!walk.islands(column)) {
                    walk.push(column);
                    descend(column + 1);
                    walk.pop();
                }
            }
        }

        private void siftLeaves(int first) {
            int count = 0;
            for (int column = first; column < alive.length; column++) {
                alive[count] = column;
                count += walk.islands(column) ? 0 : 1;
            }
            Arrays.fill(highest, 0, count, Double.NEGATIVE_INFINITY);
            for (int rank = 0; rank < order.length && count > 0; rank++) {
                LagrangianBound certificate = order[rank];
                walk.boundNext(certificate, alive, count, cutoff, bounds);
                int left = keepBelowCutoff(count);
                if (2 * left < count) {
                    int promoted = count > 2 ? 0 : rank / 2;
                    System.arraycopy(order, promoted, order, promoted + 1, rank - promoted);
                    order[promoted] = certificate;
                }
                count = left;
            }
            IntStream.range(0, count).forEach(i -> survivors.add(new Survivor(walk.with(alive[i]), highest[i])));
        }

        private int keepBelowCutoff(int count) {
            int left = 0;
            for (int i = 0; i < count; i++) {
                if (!(bounds[i] >= cutoff)) {
                    highest[left] = Math.max(highest[i], bounds[i]);
                    alive[left++] = alive[i];
                }
            }
            return left;
        }
    }
}
