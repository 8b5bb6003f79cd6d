package gridstep.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The generator buses that together hold the voltage of one node. Mostly that is one bus, which holds its own.
 *
 * @param held the root of the node
 * @param setter the member whose setpoint counts
 * @param members the generator buses, in rising order
 * @param buses those of the held node and of the members' nodes
 * @param isRemote whether a member lies outside the held node
 */
public record VoltageControl(int held, int setter, int[] members, int[] buses, boolean isRemote) {

    /**
     * Each generator bus is a member of one. The generators of a node all hold the same node: their own if any generator
     * regulates it, and else the one that the last of them regulates. The last generator that regulates a node sets its
     * voltage, as on a MATPOWER bus, and one on the node itself comes before a remote one.
     */
    public static List<VoltageControl> of(Network network, Nodes nodes) {
        int[] generatorBuses =
                Arrays.stream(network.buses()).filter(network::holdsVoltage).toArray();
        if (nodes.joinsBuses() || Arrays.stream(generatorBuses).anyMatch(bus -> network.regulatedBus(bus) != bus)) {
            return grouped(network, nodes);
        }
        return Arrays.stream(generatorBuses)
                .mapToObj(bus -> new VoltageControl(bus, bus, new int[] {bus}, new int[] {bus}, false))
                .toList();
    }

    private static List<VoltageControl> grouped(Network network, Nodes nodes) {
        int[] ranked = rankedGeneratorBuses(network, nodes);
        int[] holds = new int[network.grid().buses().size()];
        Arrays.fill(holds, -1);
        for (int bus : ranked) {
            holds[nodes.root(bus)] = nodes.root(network.regulatedBus(bus));
        }
        for (int node : Arrays.stream(ranked).map(bus -> holds[nodes.root(bus)]).toArray()) {
            holds[node] = node;
        }
        int[] setters = new int[holds.length];
        Arrays.fill(setters, -1);
        for (int bus : ranked) {
            int held = holds[nodes.root(bus)];
            setters[held] = setters[held] < 0 || nodes.root(network.regulatedBus(bus)) == held ? bus : setters[held];
        }
        Map<Integer, IntStream.Builder> byNode = new LinkedHashMap<>();
        for (int bus : network.buses()) {
            int held = holds[nodes.root(bus)];
            if (held >= 0 && setters[held] >= 0) {
                byNode.computeIfAbsent(held, key -> IntStream.builder()).add(bus);
            }
        }
        List<VoltageControl> controls = new ArrayList<>();
        byNode.forEach((held, found) -> {
            int[] buses = found.build().toArray();
            controls.add(new VoltageControl(
                    held,
                    setters[held],
                    Arrays.stream(buses).filter(network::holdsVoltage).toArray(),
                    buses,
                    Arrays.stream(buses).anyMatch(bus -> nodes.root(bus) != held)));
        });
        return controls;
    }

    /** Whether a reference bus is among the members. It has no reactive limit, and so they have none together. */
    public boolean hasReference(Network network) {
        return Arrays.stream(members).anyMatch(network::isReference);
    }

    /** In the order of their generators, those that regulate their own node last. A bus may come more than once. */
    private static int[] rankedGeneratorBuses(Network network, Nodes nodes) {
        int[] buses = Arrays.stream(network.generators())
                .map(index -> network.grid().generator(index).bus())
                .filter(network::holdsVoltage)
                .toArray();
        IntPredicate local = bus -> nodes.root(network.regulatedBus(bus)) == nodes.root(bus);
        return IntStream.concat(
                        Arrays.stream(buses).filter(local.negate()),
                        Arrays.stream(buses).filter(local))
                .toArray();
    }
}
