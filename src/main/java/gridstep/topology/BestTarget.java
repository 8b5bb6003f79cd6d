package gridstep.topology;

import gridstep.opf.Candidate;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The best of the targets offered so far. Costs within 1e-6 of each other, relatively, tie, and then the fewest changes win. */
public final class BestTarget<T> {
    private static final double TIE = 1e-6;
    private static final double NOISE = 1e-10;

    private final TopProblem problem;
    private final Function<T, Candidate> target;
    private volatile @Nullable T best;
    private double lowest = Double.POSITIVE_INFINITY;
    private int changes;

    public BestTarget(TopProblem problem, Function<T, Candidate> target) {
        this.problem = problem;
        this.target = target;
    }

    public static double tie(double cost) {
        return TIE * Math.abs(cost) + NOISE;
    }

    public Optional<T> get() {
        return Optional.ofNullable(best);
    }

    /** Infinite while there is none. */
    public double cost() {
        T known = best;
        return known == null ? Double.POSITIVE_INFINITY : target.apply(known).cost();
    }

    /** 0 while there is none. */
    public int changes() {
        return changes;
    }

    /** A target with this many changes wins only if it costs less than this. */
    public double cutoff(int count) {
        // A little inside the tie, so that what is ruled out leaves a gap that still counts as closed.
        return best == null ? cost() : count < changes ? lowest + tie(lowest) : cost() - 0.9 * tie(cost());
    }

    /** Returns whether it is the new best. */
    public boolean offer(T found) {
        Candidate candidate = target.apply(found);
        int count = problem.changes(candidate.topology());
        if (candidate.cost() >= cutoff(count)) {
            return false;
        }
        best = found;
        changes = count;
        lowest = Math.min(lowest, candidate.cost());
        return true;
    }

    /** Whether a bound proves the best optimal or, while there is none, that none exists. */
    public boolean isProvenBy(double bound) {
        return bound >= cost() || (best != null && cost() - bound <= problem.optimalGap() * Math.abs(cost()) + NOISE);
    }
}
