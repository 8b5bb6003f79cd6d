package gridstep.transition;

import gridstep.grid.Agents;
import java.util.Set;

/**
 * The hard rules that a user sets for a plan.
 *
 * @param maxClosingAngle across a breaker as it closes, in radians; infinite if there is no such rule
 */
public record Rules(
        Set<Integer> switchable,
        Agents agents,
        int extraActions,
        int maxBatchSize,
        int maxBatches,
        double maxClosingAngle) {
    public static final int NO_LIMIT = Integer.MAX_VALUE;

    public Rules {
        switchable = Set.copyOf(switchable);
    }

    public Rules withExtraActions(int actions) {
        return new Rules(switchable, agents, actions, maxBatchSize, maxBatches, maxClosingAngle);
    }

    public Rules withBatchLimits(int size, int count) {
        return new Rules(switchable, agents, extraActions, size, count, maxClosingAngle);
    }

    public Rules withoutClosingAngle() {
        return new Rules(switchable, agents, extraActions, maxBatchSize, maxBatches, Double.POSITIVE_INFINITY);
    }

    public boolean limitsClosingAngle() {
        return Double.isFinite(maxClosingAngle);
    }
}
