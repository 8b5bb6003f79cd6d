package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the chosen target is worth. Costs are per hour; for a feeder they are MW of losses.
 *
 * @param bound no target costs less; absent if none was proven
 * @param initialCost the least cost of the initial topology; absent if no dispatch fits it
 * @param topCost for {@code embedded}, the cost of plain {@code top}
 * @param topDifference for {@code embedded}, the paper's r_f: (cost − topCost) / topCost
 * @param targetViolations limits that the target's real power flow breaks
 */
public record Optimum(
        double cost,
        @Nullable Double bound,
        @Nullable Double initialCost,
        @Nullable Double lossesMw,
        @Nullable Double topCost,
        @Nullable Double topDifference,
        List<ViolationReport> targetViolations) {}
