package gridstep.topology.dc;

import gridstep.formulation.DcFormulation;
import gridstep.formulation.NetworkFormulation;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.DispatchFormulation;
import gridstep.opf.DispatchProgram;
import gridstep.opf.dc.PtdfDispatch;
import gridstep.solver.Solution;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The duals of one topology's DC dispatch that carry over to any other: the price of each binding limit, by branch, and
 * positive for an upper one.
 *
 * @param referencePrices in the order of the network's references
 * @param afterOutage the same prices for emergency limits, by the branch that is lost
 * @param atStart the same prices for the limits on the initial topology
 */
public record Multipliers(
        Map<Integer, Double> limits,
        double[] referencePrices,
        SortedMap<Integer, Map<Integer, Double>> afterOutage,
        Map<Integer, Double> atStart) {
    /** A price below this share of the highest marginal cost is rounding noise. */
    private static final double NOISE = 1e-9;

    static Multipliers of(PtdfDispatch.Priced priced) {
        return new Multipliers(
                priced.limitPrices(), new double[] {priced.referencePrice()}, new TreeMap<>(), priced.startPrices());
    }

    /** Of a program's last solve. */
    static Multipliers of(DispatchProgram program, Topology topology, Solution solution, double highestMarginalCost) {
        DispatchFormulation opf = program.formulation();
        Network network = opf.problem().network();
        double least = NOISE * highestMarginalCost;
        Map<Integer, Double> limits = limitPrices(network, opf.state(), topology, solution, least);
        SortedMap<Integer, Map<Integer, Double>> afterOutage = new TreeMap<>();
        program.outages().prices(solution).forEach((contingency, price) -> {
            afterOutage
                    .computeIfAbsent(contingency.outage(), outage -> new TreeMap<>())
                    .put(contingency.branch(), price);
            // The row's dual shows in two flows of the intact grid, and is no price of their own limits.
            limits.merge(contingency.branch(), -price, Double::sum);
            limits.merge(contingency.outage(), -price * contingency.factor(), Double::sum);
        });
        limits.values().removeIf(price -> Math.abs(price) <= least);
        double[] references = Arrays.stream(network.references())
                .mapToDouble(bus -> opf.state().activePrice(solution, bus))
                .toArray();
        Map<Integer, Double> atStart = opf.problem()
                .start()
                .map(start -> limitPrices(network, opf.start().orElseThrow(), start.topology(), solution, least))
                .orElse(Map.of());
        return new Multipliers(limits, references, afterOutage, atStart);
    }

    private static Map<Integer, Double> limitPrices(
            Network network, NetworkFormulation copy, Topology topology, Solution solution, double least) {
        Map<Integer, Double> prices = new TreeMap<>();
        for (int branch : network.branches()) {
            double price = topology.isClosed(branch) ? ((DcFormulation) copy).limitPrice(solution, branch) : 0;
            if (Math.abs(price) > least) {
                prices.put(branch, price);
            }
        }
        return prices;
    }
}
