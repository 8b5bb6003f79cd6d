package gridstep.transition.search;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Detours;
import gridstep.transition.Proposal;
import gridstep.transition.Ranking;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import gridstep.transition.Weights;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The exact search: the lattice of the necessary actions, then that of each detour, each pair of detours, and so on. All
 * plans of a lattice have the same switching cost. So a lattice must match the incumbent's measure if it costs no more, and
 * beat it otherwise. That also prunes a plan that passes through the target.
 */
final class ExactSearch {
    static final long UNBOUNDED = FlowSummary.FORBIDDEN - 1;

    private final FlowCache flows;
    private final Segment segment;
    private final Rules rules;
    private final Measure measure;
    private final Budget budget;
    private final Weights weights;
    private long least;
    private double leastCost = Double.POSITIVE_INFINITY;
    private ShapeSearch.@Nullable Shaped best;
    private boolean proven = true;

    /** The move to plan: the whole transition, or a part of a plan. */
    record Segment(Topology from, Topology to, ShapeSearch.Context context) {}

    /** @param bound plans of a higher measure are pruned */
    private ExactSearch(FlowCache flows, Segment segment, Rules rules, Measure measure, long bound, Budget budget) {
        this.flows = flows;
        this.segment = segment;
        this.rules = rules;
        this.measure = measure;
        this.budget = budget;
        weights = flows.transition().problem().ranking().weights();
        least = bound;
    }

    /**
     * The best plan for a segment, in one pass, or in two if the peak ranks first.
     *
     * @param bound a violation that some plan is known to reach, or {@link #UNBOUNDED}
     */
    static Proposal run(FlowCache flows, Segment segment, Rules rules, long bound, Budget budget) {
        TransitionProblem problem = flows.transition().problem();
        if (!problem.ranking().peakFirst()) {
            return new ExactSearch(flows, segment, rules, Measure.violation(problem, UNBOUNDED), bound, budget).sweep();
        }
        ExactSearch peaks = new ExactSearch(flows, segment, rules, Measure.peak(), UNBOUNDED, budget.share(0.7));
        Proposal lowest = peaks.sweep();
        if (lowest.plan().isEmpty()) {
            return lowest;
        }
        Proposal best = new ExactSearch(
                        flows, segment, rules, Measure.violation(problem, peaks.least), UNBOUNDED, budget)
                .sweep();
        return best.plan().isPresent()
                ? new Proposal(best.plan(), best.proven() && lowest.proven())
                : new Proposal(lowest.plan(), false);
    }

    private Proposal sweep() {
        int[] necessary = segment.from().changesTo(segment.to());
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

    private void search(int[] actions, double extraCost) {
        boolean last = actions.length - segment.from().changesTo(segment.to()).length + 2 > rules.extraActions();
        Lattice lattice = new Lattice(flows, segment.from(), actions, last);
        CostToGo costs = new CostToGo(lattice, measure, rules, boundAt(extraCost), budget);
        proven = !costs.wasInterrupted();
        if (costs.least() < FlowSummary.FORBIDDEN && proven) {
            boolean ties = costs.least() == least && extraCost > leastCost - Ranking.COST_TIE;
            Batches untimed = new Batches(lattice, measure, rules, Budget.unlimited());
            ShapeSearch shapes = new ShapeSearch(costs, untimed, segment.context(), ties ? best : null);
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
