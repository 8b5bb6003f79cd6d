package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The start or the target, against its normal limits.
 *
 * @param outages with a review
 */
public record EndReport(
        double peakLoadingPercent,
        @Nullable Double lossesMw,
        List<ViolationReport> violations,
        @Nullable Outages outages) {}
