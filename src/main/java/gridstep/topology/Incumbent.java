package gridstep.topology;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The best target so far, and the bound on all others. Every search hands its finds here, so the ranking is written once. */
public final class Incumbent {

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final TopProblem problem;
    private final Appraiser appraiser;
    private final Budget budget;
    private final Set<Topology> offered = new HashSet<>();
    private final BestTarget<Candidate> best;
    private @Nullable Candidate misfit;

    private double undecided = INFINITY;
    private double unseen = -INFINITY;
    private OptionalDouble initialCost = OptionalDouble.empty();
    private String stage = "";

    public Incumbent(TopProblem problem, Appraiser appraiser, Budget budget) {
        this.problem = problem;
        this.appraiser = appraiser;
        this.budget = budget;
        best = new BestTarget<>(problem, Function.identity());
    }

    /** A target with this many changes wins only if it costs less than this. */
    public double cutoff(int count) {
        return best.cutoff(count);
    }

    public double cutoff(Topology topology) {
        return cutoff(problem.changes(topology));
    }

    /** Takes note of a topology's price. Returns whether it is the new best. */
    public boolean offer(Topology topology, Appraisal price) {
        if (!offered.add(topology)) {
            return false;
        }
        Candidate candidate = price.candidate().orElse(null);
        if (candidate != null
                && topology.equals(problem.initial())
                && (candidate.fits() || !problem.choosesDispatch())) {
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
    public void bound(double least) {
        unseen = Math.max(unseen, least);
        report();
    }

    /** Every topology that could win has been offered. */
    public void exhausted() {
        bound(INFINITY);
    }

    /** Whether no topology that has not been offered can be cheaper. One with fewer changes may still tie. */
    public boolean isSettled() {
        return best.isProvenBy(unseen);
    }

    /** Whether a bound is as good as a proof of the best so far. */
    public boolean isClosedBy(double bound) {
        return best().isPresent() && best.isProvenBy(bound);
    }

    public boolean hasSeen(Topology topology) {
        return offered.contains(topology);
    }

    /** How many changes the best target has. */
    public int changes() {
        return best.changes();
    }

    /** Takes back each change of the best target that saves nothing. */
    public void simplify(Pricer pricer, Budget time) {
        for (int branch :
                problem.initial().changesTo(best().map(Candidate::topology).orElse(problem.initial()))) {
            best().map(current -> current.topology().switched(branch))
                    .filter(simpler -> !time.isSpent() && problem.admits(simpler))
                    .ifPresent(simpler -> pricer.consider(simpler, time));
        }
    }

    public Optional<Candidate> best() {
        return best.get();
    }

    /** Infinite while there is no answer. */
    public double cost() {
        return best.cost();
    }

    public void enter(String next) {
        stage = next;
        report();
    }

    /** Shows the user a solver's bound as it rises. */
    void report(double unseenSoFar) {
        budget.report(stage, cost(), Math.min(Math.min(cost(), undecided), Math.max(unseen, unseenSoFar)));
    }

    TopAnswer answer() {
        double bound = Math.min(cost(), Math.min(unseen, undecided));

        if (best().isEmpty() && misfit != null && appraiser == Appraiser.NONE && bound < INFINITY) {
            return new TopAnswer(Optional.of(misfit), Math.min(bound, misfit.cost()), false, initialCost);
        }
        return new TopAnswer(best(), bound, best.isProvenBy(bound), initialCost);
    }

    private boolean appraise(Candidate candidate, double least) {
        Appraisal appraisal = appraiser.appraise(candidate, cutoff(candidate.topology()), budget);
        Candidate priced = appraisal.candidate().orElse(null);
        // An appraiser that only confirms the candidate's cost knows nothing of a cheaper dispatch that was missed.
        undecided = Math.min(undecided, appraisal.bound() > candidate.cost() ? appraisal.bound() : least);
        if (priced == null || !best.offer(priced)) {
            return false;
        }

        report();
        return true;
    }

    private void report() {
        report(-INFINITY);
    }
}
