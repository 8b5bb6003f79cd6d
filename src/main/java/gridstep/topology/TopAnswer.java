package gridstep.topology;

import gridstep.opf.Candidate;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;

/**
 * The result of a search for the best topology.
 *
 * @param bound no target costs less, ties aside; minus infinity if nothing was proven
 * @param proven whether the best is optimal or, where there is none, whether none exists
 * @param initialCost the least cost of the initial topology, if a dispatch fits it; a feeder's losses in any case
 * @param tradeOff see {@link TradeOff}; a subproblem's further constraints do not count in it
 */
public record TopAnswer(
        Optional<Candidate> best,
        double bound,
        boolean proven,
        OptionalDouble initialCost,
        SortedMap<Integer, Candidate> tradeOff) {
    /** Another search's target, beside this one's initial cost and trade-off. */
    public TopAnswer withBest(Optional<Candidate> other, double itsBound, boolean isProven) {
        return new TopAnswer(other, itsBound, isProven, initialCost, tradeOff);
    }
}
