package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the chosen target is worth. Costs are in the objective's unit: money per hour for {@code cost}, and else MW.
 *
 * @param objective as in the request; absent in a result of the first release, for which {@link #measuresLosses} tells
 * @param bound no target costs less; absent if none was proven
 * @param initialCost the least cost of the initial topology; absent if no dispatch was found that fits it
 * @param topCost for {@code embedded}, the cost of plain {@code top}
 * @param topDifference for {@code embedded}, the paper's r_f: (cost − topCost) / topCost
 * @param targetViolations limits that the target's real power flow breaks
 */
public record Optimum(
        @Nullable String objective,
        double cost,
        @Nullable Double bound,
        @Nullable Double initialCost,
        @Nullable Double lossesMw,
        @Nullable Double topCost,
        @Nullable Double topDifference,
        List<ViolationReport> targetViolations) {
    /** Whether the costs are MW of losses. Where no objective is stated, that is so if the cost equals the losses. */
    public boolean measuresLosses() {
        return objective == null
                ? lossesMw != null && Math.abs(cost - lossesMw) <= 1e-6 * Math.abs(cost)
                : objective.equals("losses");
    }
}
