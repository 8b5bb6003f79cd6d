package gridstep.transition.search;

import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.Plan;
import gridstep.transition.Ranking;
import gridstep.transition.StateSpace;
import gridstep.transition.Weights;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Among a lattice's plans of least violation, A* finds the one of least α_b · boundedness + α_v · volatility, and then
 * of fewest batches. The square root in boundedness does not add up along a path, so each node keeps every label that no
 * other dominates. The straight distance to the end is the admissible heuristic.
 */
final class ShapeSearch {
    private static final double ROUNDING = 1e-11;
    private static final int MOST_LABELS = 1_500_000;

    private final CostToGo costs;
    private final Lattice lattice;
    private final Context context;
    private final StateSpace space;
    private final Weights weights;
    private final double[] endVector;
    private final double straight;
    private final Map<Integer, Distances> byCorner = new HashMap<>();
    private final Map<Integer, List<Label>> labels = new HashMap<>();
    private final PriorityQueue<Label> queue =
            new PriorityQueue<>(Comparator.comparingDouble(Label::bound).thenComparingInt(Label::batches));
    private Shaped best;
    private int labelCount;

    /** What the rest of a plan adds, where the lattice is only a segment of it. */
    record Context(double outsideSquared, int batchesBefore) {
        static final Context WHOLE = new Context(0, 0);
    }

    /** A plan, with its weighted sum of boundedness and volatility. */
    record Shaped(Plan plan, double shape) {
        boolean isWorseThan(double otherShape, int otherBatches) {
            return otherShape <= shape - Ranking.SHAPE_TIE
                    || (otherShape < shape + Ranking.SHAPE_TIE && otherBatches < plan.size());
        }
    }

    private record Distances(double outsideSquared, double toEnd) {}

    private record Label(
            int node,
            int corner,
            int batches,
            double outsideSquared,
            double travelled,
            double bound,
            @Nullable Label previous) {}

    /** The first incumbent is the better of the given one, if any, and the greedy plan that always takes the largest batch. */
    ShapeSearch(CostToGo costs, Batches untimed, Context context, @Nullable Shaped incumbent) {
        this.costs = costs;
        this.context = context;
        lattice = costs.lattice();
        space = lattice.flows().transition().space();
        weights = lattice.flows().transition().problem().ranking().weights();
        endVector = vector(lattice.corner(lattice.end()));
        straight = distances(0).toEnd();
        Label last = greedy(untimed);
        best = incumbent == null || incumbent.isWorseThan(last.bound(), last.batches()) ? shaped(last) : incumbent;
    }

    Shaped best() {
        return best;
    }

    /** Returns whether the best plan is now proven. */
    boolean run(Batches batches, Budget budget) {
        queue.add(start());
        while (!queue.isEmpty() && queue.element().bound() < best.shape() + Ranking.SHAPE_TIE) {
            if (budget.isSpent() || labelCount > MOST_LABELS) {
                return false;
            }
            Label label = queue.remove();
            if (best.isWorseThan(label.bound(), label.batches() + 1) && isCurrent(label)) {
                costs.forEachBest(
                        batches,
                        label.node(),
                        label.batches(),
                        (chains, node, corner, term) -> offer(label, node, corner));
            }
        }
        return !batches.wasInterrupted();
    }

    private Label greedy(Batches batches) {
        Label label = start();
        while (label.node() != lattice.end()) {
            int[] largest = new int[2];
            costs.forEachBest(batches, label.node(), label.batches(), (chains, node, corner, term) -> {
                if (Integer.bitCount(chains) > Integer.bitCount(largest[0])) {
                    largest[0] = chains;
                    largest[1] = node;
                }
            });
            label = extended(label, largest[1], label.corner() ^ largest[0]);
        }
        return label;
    }

    private void offer(Label from, int node, int corner) {
        boolean last = node == lattice.end();
        int leastBatches = from.batches() + (last ? 1 : 2);
        // A cheap bound first, from the triangle inequality.
        double leastTravel = from.travelled()
                + Math.max(distances(from.corner()).toEnd(), distances(corner).toEnd());
        if (!best.isWorseThan(shape(outsideAfter(from, node, corner), leastTravel), leastBatches)) {
            return;
        }
        Label label = extended(from, node, corner);
        if (!best.isWorseThan(label.bound(), leastBatches)) {
            return;
        }
        if (last) {
            best = shaped(label);
            return;
        }
        List<Label> known = labels.computeIfAbsent(node, key -> new ArrayList<>(2));
        if (known.stream().noneMatch(other -> dominates(other, label))) {
            known.removeIf(other -> dominates(label, other));
            known.add(label);
            queue.add(label);
            labelCount++;
        }
    }

    @SuppressWarnings("ReferenceEquality") // A record's equals would walk the whole chain of labels.
    private boolean isCurrent(Label label) {
        return label.node() == 0
                || labels.getOrDefault(label.node(), List.of()).stream().anyMatch(other -> other == label);
    }

    private boolean dominates(Label one, Label other) {
        // With fewer batches so far, a label meets other durations, or other costs to go, on the rest of its way.
        boolean sameFuture = one.batches() == other.batches()
                || (!costs.isLayered()
                        && context.batchesBefore() + one.batches()
                                >= weights.durations().size() - 1);
        return sameFuture
                && one.batches() <= other.batches()
                && one.travelled() <= other.travelled() + ROUNDING
                && one.outsideSquared() <= other.outsideSquared() * (1 + ROUNDING) + ROUNDING * ROUNDING;
    }

    private Label start() {
        return new Label(0, 0, 0, context.outsideSquared(), 0, shape(context.outsideSquared(), straight), null);
    }

    private Label extended(Label from, int node, int corner) {
        double outside = outsideAfter(from, node, corner);
        double travelled = from.travelled() + space.distance(vector(from.corner()), vector(corner));
        return new Label(
                node,
                corner,
                from.batches() + 1,
                outside,
                travelled,
                shape(outside, travelled + distances(corner).toEnd()),
                from);
    }

    private double outsideAfter(Label from, int node, int corner) {
        double duration = node == lattice.end() ? 0 : weights.duration(context.batchesBefore() + from.batches());
        return from.outsideSquared() + duration * distances(corner).outsideSquared();
    }

    private double shape(double outsideSquared, double travelled) {
        return weights.shape(Math.sqrt(outsideSquared), travelled - straight);
    }

    private Distances distances(int corner) {
        return byCorner.computeIfAbsent(corner, key -> {
            double[] x = vector(key);
            return new Distances(space.outsideSquared(x), space.distance(x, endVector));
        });
    }

    private double[] vector(int corner) {
        return lattice.flows().vector(lattice.topology(corner));
    }

    private Shaped shaped(Label last) {
        Deque<Batch> batches = new ArrayDeque<>();
        for (Label label = last; label.previous() != null; label = label.previous()) {
            batches.addFirst(lattice.batch(label.corner() ^ label.previous().corner()));
        }
        return new Shaped(new Plan(List.copyOf(batches)), last.bound());
    }
}
