package gridstep.topology.feeder.chain;

import java.util.List;

/**
 * A feeder with every switch closed, reduced to its junctions and the chains of branches in series between them. A spur, which
 * is on no loop, is part of its bus's load. A radial topology takes one option of each chain, so that one chain feeds each
 * junction but the substations.
 *
 * @param options chain by chain, each in the order of the power that its from end gives
 * @param demand all loads less all given outputs, per unit. The losses are what the substations give beyond it.
 * @param mostP no chain delivers more in a topology that could win, nor more than {@code mostQ}, which may be infinite
 */
record Chains(
        List<Junction> junctions, List<Chain> chains, List<Option> options, double demand, double mostP, double mostQ) {

    /**
     * A substation, a bus at which three or more chains meet, or an end of parallel branches.
     *
     * @param voltage squared, as in the best topology; the tangents touch there
     * @param highest its squared voltage limit
     * @param ends the chain ends here: twice the chain's index, plus 1 for its to end
     */
    record Junction(boolean substation, Draw load, double voltage, double highest, int[] ends) {}

    /** Its options are those from {@code first} up to, but not including, {@code end}. */
    record Chain(int from, int to, int first, int end) {
        int junction(int side) {
            return side == 0 ? from : to;
        }
    }
}
