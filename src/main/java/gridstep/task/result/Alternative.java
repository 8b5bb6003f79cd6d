package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Another plan for the same move, scored in the same way. It has either a message or everything else.
 *
 */
public record Alternative(
        @Nullable String message,
        @Nullable Double violation,
        @Nullable Double switchingCost,
        @Nullable Double boundedness,
        @Nullable Double volatility,
        @Nullable Double peakLoadingPercent,
        @Nullable List<BatchReport> batches) {}
