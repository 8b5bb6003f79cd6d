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
 * Implicit enumeration, for few changes: each topology is pruned by a stored Lagrangian bound, or priced, which gives
 * another. Groups of subtrees are screened in parallel against a snapshot of the bounds, and the remaining topologies are
 * priced in a fixed order, so the answer does not depend on the number of threads.
 */
final class Enumeration {
    private static final int MAX_GROUP = 16;
    private static final int POOL_SIZE = 400;

    /** Roughly, on two cores: the time to rule out a topology, and the part of it for each block. */
    private static final double SECONDS_EACH = 60e-9;

    private static final double SECONDS_EACH_BLOCK = 0.3e-9;
    private static final double SECURITY_FACTOR = 30;

    private final TopProblem problem;
    private final PtdfTable table;
    private final DcPricer pricer;
    private final Incumbent incumbent;
    private final List<LagrangianBound> pool = new ArrayList<>();
    private final PtdfUpdates path;

    private record Survivor(int[] columns, double bound) {}

    Enumeration(PtdfTable table, DcPricer pricer) {
        problem = table.problem;
        this.table = table;
        this.pricer = pricer;
        incumbent = pricer.incumbent;
        path = new PtdfUpdates(table, table.maxChanges());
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
        addBound(pricer.price(problem.initial(), budget));
        incumbent.best().ifPresent(best -> addBound(pricer.price(best.topology(), budget)));
        int candidates = table.candidates();
        StallCriterion stall = new StallCriterion(budget);
        double left = Subsets.count(candidates, changes);
        for (int size = 1; size <= Math.min(changes, candidates); size++) {
            int fixed = size == 2 ? 1 : Math.max(0, size - 2);
            Iterator<int[]> prefixes = Subsets.of(candidates, fixed);
            for (int width = 1; prefixes.hasNext(); width = Math.min(2 * width, MAX_GROUP)) {
                if (budget.isSpent() || (size == changes && incumbent.best().isPresent() && stall.isStalledAt(left))) {
                    return false;
                }
                List<int[]> group = new ArrayList<>();
                while (group.size() < width && prefixes.hasNext()) {
                    int[] prefix = prefixes.next();
                    group.add(prefix);
                    left -= Subsets.ofSize(fixed == 0 ? candidates : candidates - 1 - prefix[fixed - 1], size - fixed);
                }
                screenAndPrice(group, size, budget);
            }
        }
        return !budget.isSpent();
    }

    private void screenAndPrice(List<int[]> group, int size, Budget budget) {
        double cutoff = cutoff(size);
        LagrangianBound[] snapshot = pool.toArray(LagrangianBound[]::new);
        List<Survivor> survivors = group.parallelStream()
                .flatMap(prefix -> new Subtree(snapshot, size, cutoff, budget).screen(prefix))
                .sorted(Comparator.comparingDouble(Survivor::bound))
                .toList();
        for (int i = 0; i < survivors.size() && !budget.isSpent(); i++) {
            int[] columns = survivors.get(i).columns();
            Topology topology = table.topology(columns);
            if (path.moveTo(columns) && !isPruned(cutoff(size)) && problem.admits(topology)) {
                addBound(pricer.price(topology, budget));
            }
        }
    }

    private boolean isPruned(double cutoff) {
        for (int i = 0; i < pool.size(); i++) {
            if (path.bound(pool.get(i), cutoff) >= cutoff) {
                pool.add(0, pool.remove(i));
                return true;
            }
        }
        return false;
    }

    private double cutoff(int size) {
        return Math.min(incumbent.cutoff(size), table.merit.ceiling());
    }

    private void addBound(DcPricer.Price price) {
        price.multipliers().ifPresent(duals -> table.lagrangian(duals).addTo(pool, POOL_SIZE));
    }

    /** Screens one subtree. The Lagrangian that prunes most moves to the front, and is tried first on the next siblings. */
    private final class Subtree {
        private final LagrangianBound[] order;
        private final int size;
        private final double cutoff;
        private final Budget budget;
        private final PtdfUpdates walk;
        private final int[] alive = new int[table.candidates()];
        private final double[] bounds = new double[alive.length];
        private final double[] highest = new double[alive.length];
        private final Stream.Builder<Survivor> survivors = Stream.builder();

        Subtree(LagrangianBound[] snapshot, int size, double cutoff, Budget budget) {
            order = snapshot.clone();
            this.size = size;
            this.cutoff = cutoff;
            this.budget = budget;
            walk = new PtdfUpdates(table, size);
        }

        Stream<Survivor> screen(int[] prefix) {
            if (walk.moveTo(prefix)) {
                descend(prefix.length == 0 ? 0 : prefix[prefix.length - 1] + 1);
            }
            return survivors.build();
        }

        private void descend(int first) {
            if (walk.depth() == size - 1) {
                screenLeaves(first);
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

        private void screenLeaves(int first) {
            int count = 0;
            for (int column = first; column < alive.length; column++) {
                alive[count] = column;
                count += walk.islands(column) ? 0 : 1;
            }
            Arrays.fill(highest, 0, count, Double.NEGATIVE_INFINITY);
            for (int rank = 0; rank < order.length && count > 0; rank++) {
                LagrangianBound lagrangian = order[rank];
                walk.boundNext(lagrangian, alive, count, cutoff, bounds);
                int left = keepBelowCutoff(count);
                if (2 * left < count) {
                    int promoted = count > 2 ? 0 : rank / 2;
                    System.arraycopy(order, promoted, order, promoted + 1, rank - promoted);
                    order[promoted] = lagrangian;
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
