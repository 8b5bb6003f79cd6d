package gridstep.topology;

import gridstep.opf.Candidate;
import java.util.Optional;

/**
 * What is known of one topology's price.
 *
 * @param candidate the best way that was found to have this topology
 * @param bound no way costs less; the search's own bound is no higher than this
 */
public record Appraisal(Optional<Candidate> candidate, double bound) {
    /** The topology cannot be had at all, or not below the cutoff. */
    public static final Appraisal REJECTED = undecided(Double.POSITIVE_INFINITY);

    /** The topology costs exactly this. */
    public static Appraisal of(Candidate candidate) {
        return new Appraisal(Optional.of(candidate), candidate.cost());
    }

    /** No way to have the topology was found, but none was ruled out from this cost upwards. */
    public static Appraisal undecided(double bound) {
        return new Appraisal(Optional.empty(), bound);
    }
}
