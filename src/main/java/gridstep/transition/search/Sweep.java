package gridstep.transition.search;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Detours;
import gridstep.transition.Proposal;
import gridstep.transition.Ranking;
import gridstep.transition.Rules;
import gridstep.transition.Weights;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One exact pass: the lattice of the necessary actions, then that of each detour, each pair of detours, and so on.
 * All plans of a lattice cost the same to switch, so it must match the best
 * measure so far if it costs no more, and beat it otherwise. That also rules out a plan that passes through the target.
 */
final class Sweep {
    private final Points points;
    private final Stretch stretch;
    private final Rules rules;
    private final Measure measure;
    private final Budget budget;
    private final Weights weights;
    private long least;
    private double leastCost = Double.POSITIVE_INFINITY;
    private ShapeSearch.@Nullable Shaped best;
    private boolean proven = true;

    /** The move to plan: the whole transition, or a part of a plan. */
    record Stretch(Topology from, Topology to, ShapeSearch.Context context) {}

    /** @param bound plans of a higher measure are of no interest */
    Sweep(Points points, Stretch stretch, Rules rules, Measure measure, long bound, Budget budget) {
        this.points = points;
        this.stretch = stretch;
        this.rules = rules;
        this.measure = measure;
        this.budget = budget;
        weights = points.transition().problem().ranking().weights();
        least = bound;
    }

    Proposal run() {
        int[] necessary = stretch.from().changesTo(stretch.to());
        Detours detours = new Detours(rules, weights, cost -> !proven || boundAt(cost) < 0);
        for (int count = 0; count <= rules.extraActions() / 2 && proven; count++) {
            long actions = necessary.length + 2L * count;
            boolean tooMany = actions > (long) rules.maxBatches() * rules.maxBatchSize();
            if (tooMany || (count > 0 && detours.areHopeless(count))) {
                break;
            }
            proven = Lattice.fits(necessary.length, count, CostToGo.layers(rules, (int) actions));
            if (proven) {
                detours.forEach(necessary, count, this::search);
            }
        }
        return new Proposal(Optional.ofNullable(best).map(ShapeSearch.Shaped::plan), proven);
    }

    /** The measure of the best plan. */
    long least() {
        return least;
    }

    private void search(int[] actions, double extraCost) {
        boolean last = actions.length - stretch.from().changesTo(stretch.to()).length + 2 > rules.extraActions();
        Lattice lattice = new Lattice(points, stretch.from(), actions, last);
        CostToGo costs = new CostToGo(lattice, measure, rules, boundAt(extraCost), budget);
        proven = !costs.wasInterrupted();
        if (costs.least() < Point.NEVER && proven) {
            boolean ties = costs.least() == least && extraCost > leastCost - Ranking.COST_TIE;
            Batches untimed = new Batches(lattice, measure, rules, Budget.unlimited());
            ShapeSearch shapes = new ShapeSearch(costs, untimed, stretch.context(), ties ? best : null);
            proven = measure.isPeak() || shapes.run(new Batches(lattice, measure, rules, budget), budget);
            best = shapes.best();
            least = costs.least();
            leastCost = extraCost;
        }
        budget.report(
                measure.isPeak() ? "Searching for the lowest peak" : "Searching for the order with the least violation",
                best == null ? Double.NaN : least * LimitCheck.RESOLUTION,
                Double.NaN);
    }

    private long boundAt(double extraCost) {
        boolean mustBeat = best != null && (measure.isPeak() || extraCost > leastCost + Ranking.COST_TIE);
        return mustBeat ? least - 1 : least;
    }
}
