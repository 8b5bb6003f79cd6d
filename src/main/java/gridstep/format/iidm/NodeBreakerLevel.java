package gridstep.format.iidm;

import com.powsybl.iidm.network.BusbarSection;
import com.powsybl.iidm.network.DanglingLine;
import com.powsybl.iidm.network.Ground;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.SwitchKind;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.VoltageLevel;
import gridstep.format.iidm.BaySearch.Bay;
import gridstep.grid.Branch;
import gridstep.grid.DisjointSets;
import gridstep.grid.Label;
import gridstep.grid.Switchgear;
import gridstep.grid.Switchgear.Device;
import gridstep.grid.Switchgear.Feeder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Reduces a node-breaker voltage level to buses. Outside the bays, closed disconnectors join nodes into a bus, and
 * breakers lie between buses. Nodes that internal connections join count as one.
 */
final class NodeBreakerLevel {
    private final VoltageLevel level;
    private final Map<Integer, Integer> nodes = new HashMap<>();
    private final List<Device> devices = new ArrayList<>();
    private final List<List<Integer>> devicesAt = new ArrayList<>();
    private final Map<Integer, BusbarSection> busbars = new TreeMap<>();
    private final Map<Terminal, Bay> bays = new LinkedHashMap<>();
    private final Set<Integer> devicesInBays = new HashSet<>();
    private final DisjointSets groups;
    /** The groups that are buses, each with its index in the grid once it has one. */
    private final Map<Integer, Integer> buses = new LinkedHashMap<>();

    private final List<Feeder> feeders = new ArrayList<>();

    /** @param guessedBusbars whether the converter made a busbar section of every node that has no equipment */
    NodeBreakerLevel(VoltageLevel level, boolean guessedBusbars) {
        this.level = level;
        numberNodes();
        StreamSupport.stream(level.getSwitches().spliterator(), false)
                .sorted(Comparator.comparing(Switch::getId))
                .forEach(this::addDevice);
        level.getNodeBreakerView()
                .getBusbarSectionStream()
                .sorted(Comparator.comparing(BusbarSection::getId))
                .filter(section -> !(guessedBusbars && liesInABay(nodeOf(section.getTerminal()))))
                .forEach(section -> busbars.putIfAbsent(nodeOf(section.getTerminal()), section));
        findBays(feederTerminals());
        groups = new DisjointSets(devicesAt.size());
        outsideBays()
                .mapToObj(devices::get)
                .filter(device -> device.closed() && !device.breaker())
                .forEach(device -> groups.join(device.node1(), device.node2()));
        findBuses();
    }

    /** Gives each bus its index, which the function returns for its label. */
    void addBuses(ToIntFunction<Label> adder) {
        Label own = ImportedNetwork.label(level);
        Map<Integer, Label> labels = new HashMap<>();
        busbars.forEach((node, section) -> labels.putIfAbsent(groups.find(node), ImportedNetwork.label(section)));
        int count = 0;
        for (Map.Entry<Integer, Integer> bus : buses.entrySet()) {
            count++;
            Label label = labels.getOrDefault(bus.getKey(), new Label(own.id() + "#" + count, "node " + count));
            String name = label.text().startsWith(own.text()) ? label.text() : own.text() + " " + label.text();
            bus.setValue(adder.applyAsInt(new Label(label.id(), buses.size() == 1 ? own.text() : name)));
        }
    }

    /** Makes an ideal switch of each breaker between two buses. The function returns its index. */
    void addSwitches(ToIntFunction<Branch> adder) {
        for (int index : breakersBetweenGroups()) {
            Device device = devices.get(index);
            int from = busAt(device.node1());
            int to = busAt(device.node2());
            if (from != Switchgear.NO_ROW && to != Switchgear.NO_ROW) {
                int row = adder.applyAsInt(Branch.idealSwitch(from, to, device.closed(), device.label()));
                devices.set(
                        index, new Device(device.label(), true, device.node1(), device.node2(), device.closed(), row));
            }
        }
    }

    Connection connection(Terminal terminal) {
        Bay bay = bays.getOrDefault(terminal, new Bay(List.of(), nodeOf(terminal)));
        int bus = busAt(bay.junction());
        if (bus == Switchgear.NO_ROW) {
            // It is out of service for good, so any bus of the level will do.
            return new Connection(buses.values().stream().findFirst().orElse(bus), false, Optional.empty());
        }
        return new Connection(
                bus,
                isClosed(bay),
                bay.devices().stream()
                        .map(devices::get)
                        .filter(Device::breaker)
                        .map(Device::label)
                        .findFirst());
    }

    void addFeeder(Terminal terminal, Switchgear.Equipment equipment) {
        feeders.add(new Feeder(
                ImportedNetwork.label(terminal.getConnectable()),
                equipment,
                nodeOf(terminal),
                Objects.requireNonNull(bays.get(terminal)).devices()));
    }

    Switchgear.Level switchgear() {
        return new Switchgear.Level(
                ImportedNetwork.label(level),
                IntStream.range(0, devicesAt.size()).mapToObj(this::busAt).toList(),
                busbars.entrySet().stream()
                        .map(at -> new Switchgear.Busbar(ImportedNetwork.label(at.getValue()), at.getKey()))
                        .toList(),
                devices,
                feeders);
    }

    private void numberNodes() {
        int[] own = level.getNodeBreakerView().getNodes();
        Arrays.sort(own);
        DisjointSets joined = new DisjointSets(own.length);
        level.getNodeBreakerView()
                .getInternalConnections()
                .forEach(link -> joined.join(
                        Arrays.binarySearch(own, link.getNode1()), Arrays.binarySearch(own, link.getNode2())));
        Map<Integer, Integer> numbers = new HashMap<>();
        for (int place = 0; place < own.length; place++) {
            if (numbers.putIfAbsent(joined.find(place), devicesAt.size()) == null) {
                devicesAt.add(new ArrayList<>());
            }
            nodes.put(own[place], numbers.get(joined.find(place)));
        }
    }

    private void addDevice(Switch device) {
        int node1 = node(level.getNodeBreakerView().getNode1(device.getId()));
        int node2 = node(level.getNodeBreakerView().getNode2(device.getId()));
        if (node1 != node2) {
            devicesAt.get(node1).add(devices.size());
            devicesAt.get(node2).add(devices.size());
            boolean breaker = device.getKind() != SwitchKind.DISCONNECTOR;
            devices.add(new Device(
                    ImportedNetwork.label(device), breaker, node1, node2, !device.isOpen(), Switchgear.NO_ROW));
        }
    }

    /** A node between two devices, or between a breaker and its two busbar disconnectors. */
    private boolean liesInABay(int node) {
        List<Device> around = devicesAt.get(node).stream().map(devices::get).toList();
        long breakers = around.stream().filter(Device::breaker).count();
        return breakers == 1 && around.size() <= 3;
    }

    private List<Terminal> feederTerminals() {
        return nodes.keySet().stream()
                .flatMap(node -> level.getNodeBreakerView().getOptionalTerminal(node).stream())
                .filter(terminal -> !(terminal.getConnectable() instanceof BusbarSection)
                        && !(terminal.getConnectable() instanceof Ground))
                .sorted(Comparator.comparing(
                        terminal -> terminal.getConnectable().getId()))
                .toList();
    }

    /** Where the ways of two feeders meet, both their bays end. */
    private void findBays(List<Terminal> terminals) {
        int[] feedersAt = new int[devicesAt.size()];
        terminals.forEach(terminal -> feedersAt[nodeOf(terminal)]++);
        BaySearch first = new BaySearch(devices, devicesAt, busbars::containsKey, feedersAt);
        int[] ways = new int[devicesAt.size()];
        for (Terminal terminal : terminals) {
            int node = nodeOf(terminal);
            ways[node]++;
            for (int index : first.from(node).devices()) {
                if (!devices.get(index).closed() && !isSwitched(terminal)) {
                    break;
                }
                node = devices.get(index).otherNode(node);
                ways[node]++;
            }
        }
        BaySearch second =
                new BaySearch(devices, devicesAt, node -> busbars.containsKey(node) || ways[node] > 1, feedersAt);
        terminals.forEach(terminal -> bays.put(terminal, second.from(nodeOf(terminal))));
        liveBays().forEach(bay -> devicesInBays.addAll(bay.devices()));
    }

    /** Plans switch branches, and leave a load or a generator as it is. */
    private static boolean isSwitched(Terminal terminal) {
        return terminal.getConnectable() instanceof DanglingLine || !(terminal.getConnectable() instanceof Injection);
    }

    /** The bays that are closed or may close. */
    private Stream<Bay> liveBays() {
        return bays.entrySet().stream()
                .filter(own -> isSwitched(own.getKey()) || isClosed(own.getValue()))
                .map(Map.Entry::getValue);
    }

    private boolean isClosed(Bay bay) {
        return bay.devices().stream().allMatch(index -> devices.get(index).closed());
    }

    /** A bus is a group with a feeder, or one that closed breakers join to such a group and that is no loose end. */
    private void findBuses() {
        DisjointSets live = new DisjointSets(devicesAt.size());
        int[] breakers = new int[devicesAt.size()];
        for (int index : breakersBetweenGroups()) {
            Device breaker = devices.get(index);
            breakers[groups.find(breaker.node1())]++;
            breakers[groups.find(breaker.node2())]++;
            if (breaker.closed()) {
                live.join(groups.find(breaker.node1()), groups.find(breaker.node2()));
            }
        }
        List<Integer> fed = liveBays().map(bay -> groups.find(bay.junction())).toList();
        Set<Integer> liveParts = fed.stream().map(live::find).collect(Collectors.toSet());
        Stream.of(
                        busbars.entrySet().stream()
                                .sorted(Comparator.comparing(at -> at.getValue().getId()))
                                .map(at -> groups.find(at.getKey())),
                        fed.stream(),
                        IntStream.range(0, breakers.length)
                                .filter(group -> breakers[group] > 1)
                                .boxed())
                .flatMap(Function.identity())
                .filter(group -> liveParts.contains(live.find(group)))
                .forEach(group -> buses.put(group, Switchgear.NO_ROW));
        if (buses.isEmpty() && !bays.isEmpty()) {
            buses.put(groups.find(bays.values().iterator().next().junction()), Switchgear.NO_ROW);
        }
    }

    private int[] breakersBetweenGroups() {
        return outsideBays()
                .filter(index -> devices.get(index).breaker()
                        && groups.find(devices.get(index).node1())
                                != groups.find(devices.get(index).node2()))
                .toArray();
    }

    private IntStream outsideBays() {
        return IntStream.range(0, devices.size()).filter(index -> !devicesInBays.contains(index));
    }

    private int busAt(int node) {
        return buses.getOrDefault(groups.find(node), Switchgear.NO_ROW);
    }

    private int nodeOf(Terminal terminal) {
        return node(terminal.getNodeBreakerView().getNode());
    }

    private int node(int own) {
        return Objects.requireNonNull(nodes.get(own));
    }
}
