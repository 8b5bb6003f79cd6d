package gridstep.topology;

import gridstep.flow.Model;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The best target so far, and the bound on all others. Every search hands its finds here, so the ranking is written once. */
final class Incumbent {
    /** Costs this close, relatively, tie, and then the fewest changes win. */
    private static final double TIE = 1e-6;

    private static final double NOISE = 1e-10;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final TopProblem problem;
    private final Appraiser appraiser;
    private final Budget budget;
    private final Set<Topology> offered = new HashSet<>();
    private volatile @Nullable Candidate best;
    private @Nullable Candidate misfit;
    private int changes;
    private double lowest = INFINITY;
    private double undecided = INFINITY;
    private double unseen = -INFINITY;
    private OptionalDouble initialCost = OptionalDouble.empty();
    private String stage = "";

    Incumbent(TopProblem problem, Appraiser appraiser, Budget budget) {
        this.problem = problem;
        this.appraiser = appraiser;
        this.budget = budget;
    }

    /** A target with this many changes wins only if it costs less than this. */
    double cutoff(int count) {
        if (best == null) {
            return INFINITY;
        }
        // A little inside the tie, so that what is ruled out leaves a gap that still counts as closed.
        return count < changes ? lowest + tie(lowest) : best.cost() - 0.9 * tie(best.cost());
    }

    double cutoff(Topology topology) {
        return cutoff(problem.changes(topology));
    }

    /** Takes note of a topology's price. Returns whether it is the new best. */
    boolean offer(Topology topology, Appraisal price) {
        if (!offered.add(topology)) {
            return false;
        }
        Candidate candidate = price.candidate().orElse(null);
        if (candidate != null && topology.equals(problem.initial()) && (candidate.fits() || isFeeder())) {
            initialCost = OptionalDouble.of(candidate.cost());
        }
        if (!problem.admits(topology)) {
            return false;
        }
        if (candidate != null && candidate.fits() && candidate.cost() < cutoff(topology)) {
            return appraise(candidate, price.bound());
        }
        undecided = Math.min(undecided, price.bound());
        if (candidate != null && !candidate.fits() && (misfit == null || candidate.excess() < misfit.excess())) {
            misfit = candidate;
        }
        return false;
    }

    /** No topology that has not been offered costs less than this. */
    void bound(double least) {
        unseen = Math.max(unseen, least);
        report();
    }

    /** Every topology that could win has been offered. */
    void exhausted() {
        bound(INFINITY);
    }

    /** Whether no topology that has not been offered can be cheaper. One with fewer changes may still tie. */
    boolean isSettled() {
        return best == null ? unseen == INFINITY : isClosed(best.cost(), unseen);
    }

    /** Whether a bound is as good as a proof of the best so far. */
    boolean isClosedBy(double bound) {
        return best != null && isClosed(best.cost(), bound);
    }

    boolean hasSeen(Topology topology) {
        return offered.contains(topology);
    }

    /** How many changes the best target has. */
    int changes() {
        return changes;
    }

    /** Takes back each change of the best target that saves nothing. */
    void simplify(Pricer pricer, Budget time) {
        for (int branch : best == null ? new int[0] : problem.initial().changesTo(best.topology())) {
            best().map(current -> current.topology().switched(branch))
                    .filter(simpler -> !time.isSpent() && problem.admits(simpler))
                    .ifPresent(simpler -> pricer.consider(simpler, time));
        }
    }

    Optional<Candidate> best() {
        return Optional.ofNullable(best);
    }

    /** Infinite while there is no answer. */
    double cost() {
        return best == null ? INFINITY : best.cost();
    }

    void enter(String next) {
        stage = next;
        report();
    }

    /** Shows the user a solver's bound as it rises. */
    void report(double unseenSoFar) {
        budget.report(stage, cost(), Math.min(Math.min(cost(), undecided), Math.max(unseen, unseenSoFar)));
    }

    TopAnswer answer() {
        double bound = Math.min(cost(), Math.min(unseen, undecided));
        if (best != null) {
            return new TopAnswer(best(), bound, isClosed(best.cost(), bound), initialCost);
        }
        if (misfit != null && appraiser == Appraiser.NONE && bound < INFINITY) {
            return new TopAnswer(Optional.of(misfit), Math.min(bound, misfit.cost()), false, initialCost);
        }
        return new TopAnswer(Optional.empty(), bound, bound == INFINITY, initialCost);
    }

    private boolean appraise(Candidate candidate, double least) {
        Appraisal appraisal = appraiser.appraise(candidate, cutoff(candidate.topology()), budget);
        Candidate priced = appraisal.candidate().orElse(null);
        // An appraiser that only confirms the candidate's cost knows nothing of a cheaper dispatch that was missed.
        undecided = Math.min(undecided, appraisal.bound() > candidate.cost() ? appraisal.bound() : least);
        if (priced == null || priced.cost() >= cutoff(priced.topology())) {
            return false;
        }
        best = priced;
        changes = problem.changes(priced.topology());
        lowest = Math.min(lowest, priced.cost());
        report();
        return true;
    }

    private void report() {
        report(-INFINITY);
    }

    private boolean isFeeder() {
        return problem.model() == Model.DISTFLOW;
    }

    private boolean isClosed(double cost, double bound) {
        return cost - bound <= problem.optimalGap() * Math.abs(cost) + NOISE;
    }

    private static double tie(double cost) {
        return TIE * Math.abs(cost) + NOISE;
    }
}
