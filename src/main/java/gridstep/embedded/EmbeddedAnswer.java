package gridstep.embedded;

import java.util.Optional;

/**
 * The result of a transition-embedded optimisation.
 *
 * @param bound no reachable target costs less, ties aside; minus infinity if nothing was proven
 * @param proven whether the best is optimal or, where there is none, whether none exists
 */
public record EmbeddedAnswer(Optional<Reachable> best, double bound, boolean proven) {}
