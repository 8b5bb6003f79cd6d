package gridstep.opf;

import gridstep.grid.Network;

/**
 * What a relaxed LPAC program pays for the power that it invents. Solving again at a rising price, each time near the last
 * solution's angles, leads to a real power flow: the convex-concave procedure.
 */
public final class RelaxationPenalty {
    /** A program that still invents power after this many rounds will not give it up. */
    public static final int ROUNDS = 8;

    /** Against the marginal cost of the dearest generator. */
    private static final double FIRST = 0.05;

    private static final double GROWTH = 4;

    private final double dearest;

    public RelaxationPenalty(Network network) {
        dearest = new MeritOrder(network).highestMarginalCost();
    }

    /** For each per unit, in a round counted from 0. */
    public double inRound(int round) {
        return FIRST * dearest * Math.pow(GROWTH, round);
    }
}
