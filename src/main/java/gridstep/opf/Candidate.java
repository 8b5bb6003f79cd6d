package gridstep.opf;

import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import java.util.Comparator;

/**
 * A target topology with its dispatch.
 *
 * @param cost per hour; for a feeder, MW of losses
 * @param excess of its power flow over the normal limits; 0 unless nothing was found that fits them
 */
public record Candidate(Topology topology, Dispatch dispatch, double cost, double excess) {
    /** Inside the limits first, then nearest to them, then the cheapest. */
    public static final Comparator<Candidate> RANK =
            Comparator.comparingDouble(Candidate::excess).thenComparingDouble(Candidate::cost);

    public boolean fits() {
        return excess == 0;
    }
}
