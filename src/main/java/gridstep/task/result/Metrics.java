package gridstep.task.result;

import org.jspecify.annotations.Nullable;

/**
 * The figures that rank a plan.
 *
 * @param peakLoadingPercent the highest between batches or in a partial execution; the two ends do not count
 * @param movedMw with redispatch, the sum of every generator's moves
 */
public record Metrics(
        double violation,
        double switchingCost,
        double boundedness,
        double volatility,
        int batches,
        double peakLoadingPercent,
        @Nullable Double movedMw) {}
