package gridstep.transition;

/**
 * How plans are scored and ordered.
 *
 * @param tolerateStanding whether each limit is widened to its element's worse value at the two ends
 * @param reactiveLimits whether plans are ranked on the limited flow
 */
public record Ranking(
        PartialCheck partialCheck,
        Weights weights,
        boolean peakFirst,
        boolean tolerateStanding,
        boolean reactiveLimits) {
    /** Sums of boundedness and volatility that are closer than this tie. */
    public static final double SHAPE_TIE = 1e-7;

    /** Switching costs are sums in no fixed order, so those closer than this tie. */
    public static final double COST_TIE = 1e-9;

    public Ranking withPeakFirst() {
        return new Ranking(partialCheck, weights, true, tolerateStanding, reactiveLimits);
    }

    public double shape(Score score) {
        return weights.shape(score.boundedness(), score.volatility());
    }

    /** Whether the first plan, at a fixed dispatch, ranks strictly before the second. */
    public boolean prefers(Score first, Score second) {
        if (peakFirst && first.peak() != second.peak()) {
            return first.peak() < second.peak();
        }
        if (first.violation() != second.violation()) {
            return first.violation() < second.violation();
        }
        if (Math.abs(first.switchingCost() - second.switchingCost()) > COST_TIE) {
            return first.switchingCost() < second.switchingCost();
        }
        return Math.abs(shape(first) - shape(second)) >= SHAPE_TIE
                ? shape(first) < shape(second)
                : first.batches() < second.batches();
    }
}
