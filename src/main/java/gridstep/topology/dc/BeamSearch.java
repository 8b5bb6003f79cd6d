package gridstep.topology.dc;

import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.topology.Subsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Beam search that adds one change at each level. A parent's Lagrangian bounds all its children at once, so programs are
 * solved only for the children with the lowest bounds, and only until no other could enter the beam.
 */
final class BeamSearch {
    private static final int POOL_SIZE = 64;
    private static final int PROGRAMS_EACH_PLACE = 3;

    /** Scores this close, relatively, are taken for one topology plus a change that does nothing. */
    private static final double SAME = 1e-6;

    private final PtdfTable table;
    private final DcPricer pricer;
    private final PtdfUpdates path;
    private final List<LagrangianBound> recent = new ArrayList<>();

    /** A priced topology, as columns in rising order. */
    record Node(int[] columns, double score, LagrangianBound lagrangian) {}

    /** @param toBeat the lowest score among its parents */
    private record Child(int[] columns, double bound, double toBeat) {
        Child merge(Child same) {
            return new Child(columns, Math.max(bound, same.bound), Math.min(toBeat, same.toBeat));
        }
    }

    BeamSearch(PtdfTable table, DcPricer pricer) {
        this.table = table;
        this.pricer = pricer;
        path = new PtdfUpdates(table, table.maxChanges());
    }

    /** Searches on from a topology until no change helps or none is left. Returns all that entered the beam, best first. */
    List<Node> from(int[] columns, int width, Budget budget) {
        List<Node> beam = node(columns, budget);
        List<Node> all = new ArrayList<>(beam);
        for (int size = columns.length; size < table.maxChanges() && !beam.isEmpty() && !budget.isSpent(); size++) {
            beam = select(children(beam, budget), width, budget);
            all.addAll(beam);
        }
        all.sort(Comparator.comparingDouble(Node::score));
        return all;
    }

    /** Takes back each change of a topology in turn and searches on, for as long as that gains. */
    void exchange(Node start, Budget budget) {
        Node best = start;
        for (int dropped = 0, idle = 0; idle < best.columns().length && !budget.isSpent(); dropped++) {
            int[] rest = Subsets.without(best.columns(), dropped % best.columns().length);
            Node found = from(rest, 1, budget).stream().findFirst().orElse(best);
            boolean gained = isBelow(found.score(), best.score());
            best = gained ? found : best;
            idle = gained ? 0 : idle + 1;
        }
    }

    private List<Child> children(List<Node> beam, Budget budget) {
        Map<Topology, Child> children = new LinkedHashMap<>();
        for (Node parent : beam) {
            if (budget.isSpent() || !path.moveTo(parent.columns())) {
                continue;
            }
            int[] next = path.nextColumns();
            double[] bounds = new double[next.length];
            path.boundNext(parent.lagrangian(), next, next.length, Double.NaN, bounds);
            for (int i = 0; i < next.length; i++) {
                if (isBelow(bounds[i], parent.score())) {
                    int[] columns = path.with(next[i]);
                    children.merge(
                            table.topology(columns), new Child(columns, bounds[i], parent.score()), Child::merge);
                }
            }
        }
        return new ArrayList<>(children.values());
    }

    /** Best first: a child's bound is raised by the newer Lagrangians before its program is solved. */
    private List<Node> select(List<Child> children, int width, Budget budget) {
        PriorityQueue<Child> queue = new PriorityQueue<>(Comparator.comparingDouble(Child::bound));
        queue.addAll(children);
        List<Node> kept = new ArrayList<>();
        for (int programs = 0; !queue.isEmpty() && programs < PROGRAMS_EACH_PLACE * width + 4 && !budget.isSpent(); ) {
            Child child = queue.remove();
            double entry = kept.size() < width
                    ? Double.POSITIVE_INFINITY
                    : kept.get(width - 1).score();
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
                queue.add(new Child(child.columns(), bound, child.toBeat()));
            } else {
                programs++;
                node(child.columns(), budget).stream()
                        .filter(node -> isBelow(node.score(), goal) && isNew(node, kept))
                        .forEach(kept::add);
                kept.sort(Comparator.comparingDouble(Node::score));
            }
        }
        return kept.subList(0, Math.min(width, kept.size()));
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
        }
        return bound;
    }

    private List<Node> node(int[] columns, Budget budget) {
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

    private static boolean isBelow(double score, double other) {
        return score < other - SAME * Math.min(Math.abs(score), Math.abs(other));
    }
}
