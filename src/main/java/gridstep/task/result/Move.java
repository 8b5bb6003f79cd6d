package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A straight ramp of the generators between two batches.
 *
 * @param generators those whose MW change
 * @param minutes that the slowest generator takes, if the case has ramp rates
 * @param violations of normal limits at points along the ramp, outside DC
 * @param setpoints the voltage setpoints that change, per unit, once for each bus; absent in DC and in a result of the first release
 * @param mvar the MVAr that change, of generators that hold no voltage; absent where {@code setpoints} is
 */
public record Move(
        List<Change> generators,
        double movedMw,
        @Nullable Double minutes,
        List<ViolationReport> violations,
        @Nullable List<Setting> setpoints,
        @Nullable List<Setting> mvar) {

    /** A move of MW alone. */
    public Move(List<Change> generators, double movedMw, @Nullable Double minutes, List<ViolationReport> violations) {
        this(generators, movedMw, minutes, violations, null, null);
    }

    /** @param generator its row; the from ends of the DC links follow the rows, and then their to ends */
    public record Change(int generator, double fromMw, double toMw) {}

    /** @param generator as in a {@link Change} */
    public record Setting(int generator, double from, double to) {}
}
