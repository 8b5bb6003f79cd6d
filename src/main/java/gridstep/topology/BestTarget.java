package gridstep.topology;

import gridstep.opf.Candidate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The upper and lower bound of a branch and bound over targets. Costs within 1e-6 of each other, relatively, tie, and then
 * the fewest changes win.
 */
public abstract class BestTarget<T> {
    private static final double TIE = 1e-6;
    private static final double NOISE = 1e-10;

    private final TopProblem problem;
    private final double leastGain;
    private volatile @Nullable T best;
    private volatile double cost = Double.POSITIVE_INFINITY;
    private volatile double bound = Double.NEGATIVE_INFINITY;
    private double lowest = Double.POSITIVE_INFINITY;
    private int changes;

    protected BestTarget(TopProblem problem) {
        this.problem = problem;
        leastGain = problem.leastGain();
    }

    public static double tie(double cost) {
        return TIE * Math.abs(cost) + NOISE;
    }

    public Optional<T> best() {
        return Optional.ofNullable(best);
    }

    /** Of the best target; infinite while there is none. */
    public double cost() {
        return cost;
    }

    /** Of the best target; 0 while there is none. */
    public int changes() {
        return changes;
    }

    /** A target with this many changes wins only if it costs less than this. */
    public double cutoff(int count) {
        // Slightly inside the tie, so that pruning at the cutoff leaves a gap that still counts as closed.
        return best == null
                ? cost
                : count < changes
                        ? lowest + tie(lowest) + leastGain
                        : cost - 0.9 * tie(cost) - (count > changes ? leastGain : 0);
    }

    /** Records that no target costs less than this, unless it has been offered. */
    public void raiseBound(double least) {
        bound = Math.max(bound, least);
    }

    /** Whether no target that is yet to be offered can be cheaper. One with fewer changes may still tie. */
    public boolean isGapClosed() {
        return isProvenBy(bound);
    }

    /** Whether a lower bound proves the best optimal or, while there is none, that none exists. */
    public boolean isProvenBy(double least) {
        return least >= cost || (best != null && cost - least <= problem.optimalGap() * Math.abs(cost) + NOISE);
    }

    protected double bound() {
        return bound;
    }

    /** Keeps a solution if its target is below the cutoff, and tells whether it is. */
    protected boolean update(T found, Candidate target) {
        int count = problem.changes(target.topology());
        if (target.cost() >= cutoff(count)) {
            return false;
        }
        changes = count;
        cost = target.cost();
        best = found;
        lowest = Math.min(lowest, cost);
        return true;
    }
}
