package gridstep.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The switchgear of a case's node-breaker voltage levels, in the positions that the file gives. A breaker in the bay of
 * one line or transformer is that branch's status, and any other breaker between two buses is a branch of its own.
 *
 * @param fixedBranches the branches that no breaker can open or close alone
 */
public record Switchgear(List<Level> levels, Set<Integer> fixedBranches) {
    public static final Switchgear NONE = new Switchgear(List.of(), Set.of());

    /** In place of the index of a bus or a branch, where there is none. */
    public static final int NO_ROW = -1;

    public Switchgear {
        levels = List.copyOf(levels);
        fixedBranches = Set.copyOf(fixedBranches);
    }

    /**
     * One voltage level of a substation. Its nodes are numbered from 0.
     *
     * @param buses by node, the index of its bus; {@link #NO_ROW} inside a bay, and where nothing is connected
     */
    public record Level(
            Label label, List<Integer> buses, List<Busbar> busbars, List<Device> devices, List<Feeder> feeders) {
        public Level {
            buses = List.copyOf(buses);
            busbars = List.copyOf(busbars);
            devices = List.copyOf(devices);
            feeders = List.copyOf(feeders);
        }

        /** The index of the bus at the far end of a feeder's bay. */
        public int busOf(Feeder feeder) {
            int node = feeder.node();
            for (int device : feeder.bay()) {
                node = devices.get(device).otherNode(node);
            }
            return buses.get(node);
        }

        public boolean isClosed(Feeder feeder) {
            return feeder.bay().stream().allMatch(device -> devices.get(device).closed());
        }

        /** The index of the breaker that a branch stands for, if it is one of this level's. */
        public OptionalInt deviceOf(int branch) {
            return IntStream.range(0, devices.size())
                    .filter(device -> devices.get(device).branch() == branch)
                    .findFirst();
        }

        public Level withPosition(int device, boolean closed) {
            List<Device> others = new ArrayList<>(devices);
            Device own = devices.get(device);
            others.set(device, new Device(own.label(), own.breaker(), own.node1(), own.node2(), closed, own.branch()));
            return new Level(label, buses, busbars, others, feeders);
        }

        public Level withFeeder(int index, Feeder feeder) {
            List<Feeder> others = new ArrayList<>(feeders);
            others.set(index, feeder);
            return new Level(label, buses, busbars, devices, others);
        }
    }

    public record Busbar(Label label, int node) {}

    /**
     * A breaker or a disconnector.
     *
     * @param breaker whether it can break a load current
     * @param branch the index of the ideal switch that stands for it, or {@link #NO_ROW}
     */
    public record Device(Label label, boolean breaker, int node1, int node2, boolean closed, int branch) {
        public int otherNode(int node) {
            return node == node1 ? node2 : node1;
        }

        public boolean touches(int node) {
            return node == node1 || node == node2;
        }
    }

    /**
     * A piece of equipment's connection to a level.
     *
     * @param bay indices of the devices in series between its node and its bus, from its own end
     */
    public record Feeder(Label label, Equipment equipment, int node, List<Integer> bay) {
        public Feeder {
            bay = List.copyOf(bay);
        }
    }

    /** What a feeder is in the grid. */
    public sealed interface Equipment {}

    /** The from end or the to end of the branch with the given index. */
    public record BranchTerminal(int branch, boolean from) implements Equipment {}

    /** The generator with the given index. */
    public record Unit(int generator) implements Equipment {}

    /** A part of its bus's load and shunt. */
    public record Demand(double loadMw, double loadMvar, double shuntMw, double shuntMvar) implements Equipment {}

    public boolean canOperate(int branch) {
        return !fixedBranches.contains(branch);
    }

    /** Whether a bus lies in a node-breaker level, where only its own switchgear can split it. */
    public boolean holds(int bus) {
        return levels.stream().anyMatch(level -> level.buses().contains(bus));
    }
}
