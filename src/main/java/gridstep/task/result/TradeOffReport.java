package gridstep.task.result;

import gridstep.task.GivenSplit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each further change is worth, with the way there ignored.
 *
 * @param tradeOff the best target that was found for each number of changes, where it beats all that have fewer
 */
public record TradeOffReport(List<Point> tradeOff) {
    /**
     * @param changes as {@code maxChanges} counts them
     * @param cost in the objective's unit
     * @param targetOpen rows of the case
     * @param targetSplits absent if no bus is split
     */
    public record Point(
            int changes,
            double cost,
            List<Integer> targetOpen,
            @Nullable List<GivenSplit> targetSplits) {}
}
