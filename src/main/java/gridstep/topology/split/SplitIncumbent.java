package gridstep.topology.split;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.Objective;
import gridstep.solver.Budget;
import gridstep.topology.BestTarget;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TradeOff;
import gridstep.topology.dc.DcPrice;
import gridstep.topology.dc.Multipliers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;

/** The best target so far among lines and splits. It prices each as an ordinary problem on the grid that has the splits' rows. */
final class SplitIncumbent extends BestTarget<Candidate> {
    final TopProblem problem;
    private final Map<Candidate, List<Split>> splitsOf;
    private final TradeOff tradeOff = new TradeOff();
    private final Map<SplitTarget, Double> scores = new LinkedHashMap<>();

    /** The lowest bound among the targets that were priced. */
    private double pricedBound = Double.POSITIVE_INFINITY;

    /** @param splitsOf receives the splits of each candidate that is offered */
    SplitIncumbent(TopProblem problem, Map<Candidate, List<Split>> splitsOf) {
        super(problem);
        this.problem = problem;
        this.splitsOf = splitsOf;
    }

    /** A target with this many changes wins, or improves the trade-off, only if it costs less than this. */
    double worthPricing(int count) {
        return Math.max(cutoff(count), tradeOff.cutoff(count));
    }

    /** The most changes that a winner can have. */
    int mostUsefulChanges(int maxChanges) {
        return isGapClosed() && best().isPresent() ? Math.max(0, changes() - 1) : maxChanges;
    }

    boolean hasPriced(SplitTarget target) {
        return scores.containsKey(target);
    }

    /** The targets with splits that were priced, the best first. */
    List<SplitTarget> ranked() {
        return scores.keySet().stream()
                .filter(target -> !target.splits().isEmpty() && Double.isFinite(score(target)))
                .sorted(Comparator.comparingDouble(this::score))
                .toList();
    }

    /** A priced target's cost. In DC that has the overloads of one that does not fit priced in. */
    double score(SplitTarget target) {
        return scores.getOrDefault(target, Double.POSITIVE_INFINITY);
    }

    /** The best that was found with each number of changes. */
    SortedMap<Integer, Candidate> front() {
        return tradeOff.points();
    }

    SplitTarget targetOf(Candidate candidate) {
        List<Split> splits = splitsOf.getOrDefault(candidate, List.of());
        // Switching the couplers again takes their rows out.
        return new SplitTarget(new SplitTarget(candidate.topology(), splits).topology(problem), splits);
    }

    /** Prices a target, and returns its duals if it has any. */
    Optional<Multipliers> price(SplitTarget target, Budget budget) {
        TopProblem expanded = SplitSearch.expanded(problem, target.splits());
        Topology topology = target.topology(problem);
        TopProblem alone = expanded.among(new TopProblem.Choices(topology, new int[0], 0, 0));
        scores.put(target, Double.POSITIVE_INFINITY);
        if (!expanded.network().isConnected(topology)) {
            return Optional.empty();
        }
        DcPrice price = problem.choosesDispatch() && !problem.model().hasVoltages()
                ? DcPrice.of(alone, worthPricing(target.changes(problem)), budget.quiet())
                : DcPrice.withoutDuals(alone.search().price(alone, budget.quiet()));
        scores.put(target, price.score());
        if (isAllowed(expanded, topology)) {
            pricedBound = Math.min(pricedBound, price.answer().bound());
            price.answer().best().ifPresent(found -> offer(found, target.splits()));
        }
        return price.multipliers();
    }

    /** Takes what an ordinary search found, on the grid with these splits. */
    void offerAll(TopAnswer answer, List<Split> splits) {
        Stream.concat(answer.tradeOff().values().stream(), answer.best().stream())
                .forEach(found -> offer(found, splits));
    }

    /**
     * @param lines the answer with no splits
     * @param complete whether every target with a split that could win was priced
     */
    TopAnswer answer(TopAnswer lines, boolean complete) {
        double least = Math.min(
                cost(), Math.max(bound(), complete ? Math.min(lines.bound(), pricedBound) : Double.NEGATIVE_INFINITY));
        Optional<Candidate> found = best().or(lines::best);
        return new TopAnswer(
                found,
                Math.min(least, found.map(Candidate::cost).orElse(least)),
                isProvenBy(least) && found.equals(best()),
                lines.initialCost(),
                tradeOff.points());
    }

    private boolean isAllowed(TopProblem expanded, Topology topology) {
        return expanded.inService(topology) >= problem.choices().minInService()
                && expanded.couplers()
                        .tooFewBranches(expanded.network(), problem.initial(), topology)
                        .isEmpty();
    }

    /** A search for the least overload excuses an outage that has no solution where it starts, and that is not where this one does. */
    private boolean survivesOutages(Candidate found, List<Split> splits) {
        return problem.security().isEmpty()
                || !problem.model().hasVoltages()
                || !(problem.opf().objective() instanceof Objective.Overload)
                || found.cost() >= worthPricing(problem.changes(found.topology()))
                || unsolved(problem, problem.initial())
                        .containsAll(unsolved(SplitSearch.expanded(problem, splits), found.topology()));
    }

    private static List<Integer> unsolved(TopProblem of, Topology topology) {
        PowerFlow flow = of.model().limitedFlow(of.network(), of.dispatch(), topology);
        return Arrays.stream(of.security().orElseThrow().outages())
                .filter(outage ->
                        topology.isClosed(outage) && !(flow.solveWarm(topology.switched(outage)) instanceof State))
                .boxed()
                .toList();
    }

    private void offer(Candidate found, List<Split> splits) {
        if (found.fits() && (splits.isEmpty() || survivesOutages(found, splits))) {
            splitsOf.put(found, splits);
            scores.merge(targetOf(found), found.cost(), Math::min);
            tradeOff.add(problem.changes(found.topology()), found);
            update(found, found);
        }
    }
}
