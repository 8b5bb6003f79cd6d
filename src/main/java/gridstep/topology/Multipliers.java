package gridstep.topology;

import java.util.Map;
import java.util.SortedMap;

/**
 * The duals of one topology's DC dispatch that carry over to any other: the price of each binding limit, by branch, and
 * positive for an upper one.
 *
 * @param referencePrices in the order of the network's references
 * @param afterOutage the same prices for emergency limits, by the branch that is lost
 * @param atStart the same prices for the limits on the initial topology
 */
record Multipliers(
        Map<Integer, Double> limits,
        double[] referencePrices,
        SortedMap<Integer, Map<Integer, Double>> afterOutage,
        Map<Integer, Double> atStart) {}
