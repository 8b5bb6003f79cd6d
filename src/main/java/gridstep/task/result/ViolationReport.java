package gridstep.task.result;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One broken limit.
 *
 * @param element the bus number for a voltage, else the branch row
 * @param value MW (DC) or MVA for a loading, degrees for an angle, per unit for a voltage; so is {@code limit}
 * @param emergency whether the limit is the emergency one
 * @param loadingPercent for a loading, as a share of the normal rating
 * @param partial the branches of the batch that have operated, if it arises during the batch
 * @param standing whether the grid is at least as far out before the plan does anything
 * @param text all of this in a phrase
 */
public record ViolationReport(
        Kind kind,
        int element,
        double value,
        double limit,
        boolean emergency,
        @Nullable Double loadingPercent,
        @Nullable List<Integer> partial,
        boolean standing,
        String text) {

    /** The quantity that is out of its limits. */
    public enum Kind {
        LOADING,
        ANGLE,
        VOLTAGE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
