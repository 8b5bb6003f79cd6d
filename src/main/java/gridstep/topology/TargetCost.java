package gridstep.topology;

import gridstep.opf.Candidate;
import java.util.Optional;

/**
 * The upper and lower bound on one topology's cost.
 *
 * @param candidate the best dispatch that was found for it
 * @param bound no dispatch costs less; infinite if there is none
 */
public record TargetCost(Optional<Candidate> candidate, double bound) {

    /** The topology costs exactly this. */
    public static TargetCost of(Candidate candidate) {
        return new TargetCost(Optional.of(candidate), candidate.cost());
    }

    /** No dispatch was found, and none costs less than the bound. */
    public static TargetCost atLeast(double bound) {
        return new TargetCost(Optional.empty(), bound);
    }
}
