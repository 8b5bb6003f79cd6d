package gridstep.topology.dc;

import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.topology.Subsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Beam search that adds one change at each level. A parent's Lagrangian bounds all its children at once, so programs are
 * solved only for the children with the lowest bounds, and only until no other could enter the beam.
 */
final class BeamSearch {
    private static final int POOL_SIZE = 24;
    private static final int PROGRAMS_EACH_PLACE = 3;

    /** Scores this close, relatively, are taken for one topology plus a change that does nothing. */
    private static final double SAME = 1e-6;

    private final PtdfTable table;
    private final DcPricer pricer;
    private final PtdfUpdates path;
    private final List<LagrangianBound> recent = new ArrayList<>();
    private final @Nullable LagrangianBound[] byColumn;

    /** A priced topology, as columns in rising order. */
    record Node(int[] columns, double score, LagrangianBound lagrangian) {}

    /**
     * @param last the column that it adds to its first parent
     * @param toBeat at most the lowest score among its parents
     */
    private record Child(int[] columns, int last, double bound, double toBeat) {
        Child merge(Child same) {
            return new Child(columns, last, Math.max(bound, same.bound), Math.min(toBeat, same.toBeat));
        }
    }

    BeamSearch(PtdfTable table, DcPricer pricer) {
        this.table = table;
        this.pricer = pricer;
        byColumn = new LagrangianBound[table.candidates()];
        path = new PtdfUpdates(table, table.maxChanges());
    }

    /** Searches on from a topology until no change helps or none is left. Returns all that entered the beam, best first. */
    List<Node> from(int[] columns, int width, Budget budget) {
        return from(columns, width, Double.POSITIVE_INFINITY, -1, budget);
    }

    /**
     * @param toBeat a topology with no change left is of use only below this score
     * @param barred a column that stays as it is, or −1
     */
    List<Node> from(int[] columns, int width, double toBeat, int barred, Budget budget) {
        List<Node> beam = node(columns, budget);
        List<Node> all = new ArrayList<>(beam);
        for (int size = columns.length; size < table.maxChanges() && !beam.isEmpty() && !budget.isSpent(); size++) {
            double ceiling = size + 1 == table.maxChanges() ? toBeat : Double.POSITIVE_INFINITY;
            List<Node> kept = new ArrayList<>();
            // The children of the best parents come first. Their scores then rule out most others by the cheaper bound.
            for (int first = 0, end = 1; first < beam.size(); first = end, end = Math.min(4 * end, beam.size())) {
                double entry = Math.min(ceiling, entry(kept, width));
                select(children(beam.subList(first, end), entry, barred, budget), kept, width, budget);
            }
            beam = kept.subList(0, Math.min(width, kept.size()));
            all.addAll(beam);
        }
        all.sort(Comparator.comparingDouble(Node::score));
        return all;
    }

    /** Takes back each change of a topology in turn and searches on, for as long as that gains. */
    Node exchange(Node start, Budget budget) {
        Node best = start;
        for (int dropped = 0, idle = 0; idle < best.columns().length && !budget.isSpent(); dropped++) {
            int[] rest = Subsets.without(best.columns(), dropped % best.columns().length);
            Node found =
                    from(rest, 1, best.score(), -1, budget).stream().findFirst().orElse(best);
            boolean gained = isBelow(found.score(), best.score());
            best = gained ? found : best;
            idle = gained ? 0 : idle + 1;
        }
        return best;
    }

    private List<Child> children(List<Node> parents, double entry, int barred, Budget budget) {
        Map<Topology, Child> children = new LinkedHashMap<>();
        for (Node parent : parents) {
            if (!budget.isSpent() && path.moveTo(parent.columns())) {
                children(parent, Math.min(entry, parent.score()), barred, budget)
                        .forEach(child -> children.merge(table.topology(child.columns()), child, Child::merge));
            }
        }
        return new ArrayList<>(children.values());
    }

    /** Those of the path's topology that may be below a goal. Only they need their best bound. */
    private List<Child> children(Node parent, double goal, int barred, Budget budget) {
        int[] next = path.nextColumns();
        double[] bounds = new double[next.length];
        double enough = goal - SAME * Math.abs(goal);
        path.boundNext(parent.lagrangian(), next, next.length, enough, bounds);
        int count = 0;
        for (int i = 0; i < next.length; i++) {
            if (next[i] != barred && isBelow(bounds[i], goal)) {
                next[count++] = next[i];
            }
        }
        path.boundNext(parent.lagrangian(), next, count, Double.NaN, bounds);
        if (count > 0 && isCongested(parent.columns(), budget)) {
            raiseToEstimates(parent, Arrays.copyOf(next, count), bounds, budget);
        }
        List<Child> children = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double bound = Math.max(bounds[i], lastBound(next[i], goal));
            if (isBelow(bound, goal)) {
                children.add(new Child(path.with(next[i]), next[i], bound, goal));
            }
        }
        return children;
    }

    boolean isCongested(int[] columns, Budget budget) {
        return pricer.isCongested(table.topology(columns), budget);
    }

    /** Where the bounds are too low to rank the children, the first-order change at the parent's dispatch stands in for them. */
    private void raiseToEstimates(Node parent, int[] next, double[] bounds, Budget budget) {
        pricer.optimalFlow(table.topology(parent.columns()), budget).ifPresent(state -> {
            double[] changes = path.changesAt(parent.lagrangian().parts()[0], table.anglesIn(state), next);
            for (int i = 0; i < next.length; i++) {
                bounds[i] = Math.max(bounds[i], parent.score() + changes[i]);
            }
        });
    }

    /** A child's bound from the Lagrangian that last told most about its column. */
    private double lastBound(int column, double goal) {
        LagrangianBound lagrangian = byColumn[column];
        if (lagrangian == null) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] bound = {0};
        path.boundNext(lagrangian, new int[] {column}, 1, goal, bound);
        return bound[0];
    }

    private static double entry(List<Node> kept, int width) {
        return kept.size() < width
                ? Double.POSITIVE_INFINITY
                : kept.get(width - 1).score();
    }

    /** Best first: a child's bound is raised by the newer Lagrangians before its program is solved. */
    private void select(List<Child> children, List<Node> kept, int width, Budget budget) {
        PriorityQueue<Child> queue = new PriorityQueue<>(Comparator.comparingDouble(Child::bound));
        queue.addAll(children);
        for (int programs = 0; !queue.isEmpty() && programs < PROGRAMS_EACH_PLACE * width + 4 && !budget.isSpent(); ) {
            Child child = queue.remove();
            double entry = entry(kept, width);
            if (child.bound() >= entry) {
                break;
            }
            double goal = Math.min(entry, child.toBeat());
            double bound = raise(child, goal);
            if (!isBelow(bound, goal)) {
                continue;
            }
            if (!queue.isEmpty()
                    && bound > Math.max(child.bound(), queue.element().bound())) {
                queue.add(new Child(child.columns(), child.last(), bound, child.toBeat()));
            } else {
                programs++;
                for (Node node : node(child.columns(), budget)) {
                    byColumn[child.last()] = node.lagrangian();
                    if (isBelow(node.score(), goal) && isNew(node, kept)) {
                        kept.add(node);
                    }
                }
                kept.sort(Comparator.comparingDouble(Node::score));
            }
        }
    }

    private double raise(Child child, double goal) {
        if (!path.moveTo(child.columns())) {
            return Double.POSITIVE_INFINITY;
        }
        double bound = child.bound();
        LagrangianBound strongest = null;
        for (LagrangianBound lagrangian : recent) {
            if (bound < goal && path.bound(lagrangian, bound) > bound) {
                bound = Math.max(bound, path.bound(lagrangian, Double.NaN));
                strongest = lagrangian;
            }
        }
        if (strongest != null && recent.remove(strongest)) {
            recent.add(0, strongest);
            byColumn[child.last()] = strongest;
        }
        return bound;
    }

    /** Empty if the topology cannot lead to a target, or has no duals. */
    List<Node> node(int[] columns, Budget budget) {
        Topology topology = table.topology(columns);
        int closings = table.maxChanges() - columns.length;
        if (table.problem.inService(topology) + closings
                < table.problem.choices().minInService()) {
            return List.of();
        }
        DcPricer.Price price = pricer.price(topology, budget);
        return price.multipliers().stream()
                .map(multipliers -> new Node(
                        columns, price.score(), table.lagrangian(multipliers).addTo(recent, POOL_SIZE)))
                .toList();
    }

    private static boolean isNew(Node node, List<Node> kept) {
        return kept.stream()
                .allMatch(other -> isBelow(node.score(), other.score()) || isBelow(other.score(), node.score()));
    }

    static boolean isBelow(double score, double other) {
        return score < other - SAME * Math.min(Math.abs(score), Math.abs(other));
    }
}
