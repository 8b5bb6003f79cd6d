package gridstep.opf;

import gridstep.grid.Network;

/**
 * The penalty on LPAC's relaxation gap, which shows as fictitious losses. Solving again with a rising penalty, linearised at
 * the last solution's angles, converges to a power flow solution: the penalty convex-concave procedure.
 */
public final class RelaxationPenalty {
    /** The iteration limit of the procedure. */
    public static final int ROUNDS = 8;

    /** The first penalty, as a share of the highest marginal cost. */
    private static final double FIRST = 0.05;

    private static final double GROWTH = 4;

    private final double costScale;

    public RelaxationPenalty(Network network) {
        costScale = new MeritOrder(network).highestMarginalCost();
    }

    /** For each per unit, in a round counted from 0. */
    public double inRound(int round) {
        return FIRST * costScale * Math.pow(GROWTH, round);
    }
}
