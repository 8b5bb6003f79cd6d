package gridstep.topology;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The best target of {@code top} so far, and the lower bound on all others. Every search offers its topologies here. */
public final class Incumbent extends BestTarget<Candidate> {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final TopProblem problem;
    private final Subproblem subproblem;
    private final Budget budget;
    private final Set<Topology> offered = new HashSet<>();
    private final TradeOff tradeOff = new TradeOff();
    private @Nullable Candidate leastViolating;

    /** The lowest bound among the topologies that have been offered. */
    private double offeredBound = INFINITY;

    /** A bound that holds for every topology, offered or not. */
    private double boundOnAll = -INFINITY;

    private OptionalDouble initialCost = OptionalDouble.empty();
    private String stage = "";

    public Incumbent(TopProblem problem, Subproblem subproblem, Budget budget) {
        super(problem);
        this.problem = problem;
        this.subproblem = subproblem;
        this.budget = budget;
    }

    public TopProblem problem() {
        return problem;
    }

    /** The initial one while there is no best. */
    public Topology bestTopology() {
        return best().map(Candidate::topology).orElse(problem.initial());
    }

    public double cutoff(Topology topology) {
        return cutoff(problem.changes(topology));
    }

    /** A target with this many changes wins, or improves the trade-off, only if it costs less than this. */
    public double worthOffering(int count) {
        return Math.max(cutoff(count), tradeOff.cutoff(count));
    }

    /** The most changes that a winner can have: once the cost is proven, fewer than the best has. */
    public int mostUsefulChanges() {
        return best().isPresent() && (isGapClosed() || Math.abs(cost()) < problem.leastGain())
                ? changes() - 1
                : problem.maxChanges();
    }

    /** Records a topology's cost. Only the first offer of each topology counts. */
    public void offer(Topology topology, TargetCost priced) {
        if (!offered.add(topology)) {
            return;
        }
        Candidate candidate = priced.candidate().orElse(null);
        if (candidate != null
                && topology.equals(problem.initial())
                && (candidate.fits() || !problem.choosesDispatch())) {
            initialCost = OptionalDouble.of(candidate.cost());
        }
        if (!problem.admits(topology)) {
            return;
        }
        Optional<Candidate> fitting = priced.candidate().filter(Candidate::fits);
        fitting.ifPresent(found -> tradeOff.add(problem.changes(topology), found));
        if (fitting.filter(found -> found.cost() < cutoff(topology)).isPresent()) {
            solveSubproblem(fitting.get(), priced.bound());
            return;
        }
        offeredBound = Math.min(offeredBound, priced.bound());
        if (candidate != null
                && !candidate.fits()
                && (leastViolating == null || candidate.excess() < leastViolating.excess())) {
            leastViolating = candidate;
        }
    }

    @Override
    public void raiseBound(double least) {
        super.raiseBound(least);
        report(least);
    }

    /** Records that no topology costs less than this, not even one that was offered with a lower bound of its own. */
    public void raiseBoundOnAll(double least) {
        boundOnAll = Math.max(boundOnAll, least);
        raiseBound(least);
    }

    /** Records that every topology that could win has been offered. */
    public void exhausted() {
        raiseBound(INFINITY);
    }

    public boolean hasSeen(Topology topology) {
        return offered.contains(topology);
    }

    /** Names the stage of the search that progress reports show. */
    public void enter(String next) {
        stage = next;
        report(bound());
    }

    /** Reports progress, with the bound that a running solver has reached. */
    void report(double solverBound) {
        budget.report(stage, cost(), leastCost(Math.max(bound(), solverBound)));
    }

    public TopAnswer answer() {
        double least = leastCost(bound());
        if (best().isEmpty() && leastViolating != null && subproblem == Subproblem.NONE && least < INFINITY) {
            return new TopAnswer(
                    Optional.of(leastViolating),
                    Math.min(least, leastViolating.cost()),
                    false,
                    initialCost,
                    tradeOff.points());
        }
        return new TopAnswer(best(), least, isProvenBy(least), initialCost, tradeOff.points());
    }

    /** The bound on all topologies, given one on those that have not been offered. */
    private double leastCost(double unoffered) {
        return Math.min(cost(), Math.max(boundOnAll, Math.min(unoffered, offeredBound)));
    }

    private void solveSubproblem(Candidate candidate, double least) {
        TargetCost solved = subproblem.solve(candidate, cutoff(candidate.topology()), budget);
        // A subproblem that only confirms the candidate's cost does not rule out a cheaper dispatch that pricing
        // missed.
        offeredBound = Math.min(offeredBound, solved.bound() > candidate.cost() ? solved.bound() : least);
        if (solved.candidate().filter(found -> update(found, found)).isPresent()) {
            report(bound());
        }
    }
}
