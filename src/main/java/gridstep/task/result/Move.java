package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A straight ramp of the generators between two batches.
 *
 * @param minutes that the slowest generator takes, if the case has ramp rates
 * @param violations of normal limits at points along the ramp, outside DC
 */
public record Move(
        List<Change> generators, double movedMw, @Nullable Double minutes, List<ViolationReport> violations) {

    /** @param generator its row; the from ends of the DC links follow the rows, and then their to ends */
    public record Change(int generator, double fromMw, double toMw) {}
}
