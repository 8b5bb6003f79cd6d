package gridstep.task.result;

import java.util.List;

/**
 * What each further change is worth, with the way there ignored.
 *
 * @param tradeOff the best target that was found for each number of changes, where it beats all that have fewer
 */
public record TradeOffReport(List<Point> tradeOff) {
    /**
     * @param changes as {@code maxChanges} counts them
     * @param cost in the objective's unit
     */
    public record Point(int changes, double cost, List<Integer> targetOpen) {}
}
