package gridstep.transition;

import java.util.Optional;

/**
 * What a planner ends with.
 *
 * @param plan the best that it found, for the {@link Evaluator} to check
 * @param proven whether no plan is better; with no plan, whether there is none
 */
public record Proposal(Optional<Plan> plan, boolean proven) {
    public static final Proposal NOTHING = new Proposal(Optional.empty(), false);
}
