package gridstep.transition;

/**
 * The figures by which a plan is ranked.
 *
 * @param peak the highest loading between batches or in a partial execution, in millionths of the normal rating
 * @param violation H_p, in millionths
 * @param movedMw 0 unless the dispatch is coordinated
 */
public record Score(
        long peak,
        long violation,
        double switchingCost,
        double boundedness,
        double volatility,
        double movedMw,
        int batches) {}
