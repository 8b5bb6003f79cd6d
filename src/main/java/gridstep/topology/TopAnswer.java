package gridstep.topology;

import gridstep.opf.Candidate;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The result of a search for the best topology.
 *
 * @param bound no target costs less, ties aside; minus infinity if nothing was proven
 * @param proven whether the best is optimal or, where there is none, whether none exists
 * @param initialCost the least cost of the initial topology, if a dispatch fits it; a feeder's losses in any case
 */
public record TopAnswer(Optional<Candidate> best, double bound, boolean proven, OptionalDouble initialCost) {}
