package gridstep.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of a grid that takes part in a calculation, by MATPOWER's conventions. Isolated buses are left out, and so
 * are buses that the case as given cuts off from every reference bus, with their branches and generators. Indices stay
 * those of the {@link Grid}.
 */
public final class Network {
    private static final double TRANSMISSION_KV = 100;

    private final Grid grid;
    private final boolean[] energised;
    private final boolean[] holdsVoltage;
    private final int[] references;
    private final int[] buses;
    private final int[] branches;
    private final int[] generators;
    private final boolean feeder;
    private final int[] islandReferences;
    private final Demand demand;
    private final List<String> notices = new ArrayList<>();

    /** The network that starts from the case's own topology. */
    public Network(Grid grid) {
        this(grid, grid.topology(), false);
    }

    /**
     * @param start the topology whose islands stay in one piece
     * @param asFeeder whether to take the grid for a feeder, whatever its start and its voltages
     */
    public Network(Grid grid, Topology start, boolean asFeeder) {
        this.grid = grid;
        int busCount = grid.buses().size();
        holdsVoltage = new boolean[busCount];
        for (Generator generator : grid.generators()) {
            Bus.Type type = grid.bus(generator.bus()).type();
            holdsVoltage[generator.bus()] |=
                    generator.online() && (type == Bus.Type.GENERATOR || type == Bus.Type.REFERENCE);
        }
        references = chooseReferences();
        energised = reachedBy(grid.topology());
        buses = IntStream.range(0, busCount).filter(this::isEnergised).toArray();
        branches = IntStream.range(0, grid.branches().size())
                .filter(this::isUsable)
                .toArray();
        generators = IntStream.range(0, grid.generators().size())
                .filter(this::isRunning)
                .toArray();
        feeder = asFeeder || startsAsFeeder(start);
        islandReferences = islandReferencesAt(start);
        demand = Demand.of(grid, energised);
        noticeBusesLeftOut();
    }

    public Grid grid() {
        return grid;
    }

    /** The buses that take part. */
    public int[] buses() {
        return buses.clone();
    }

    /** The buses that are left out: those of type 4, and those that the case cuts off from every reference bus. */
    public int[] deadBuses() {
        return IntStream.range(0, energised.length)
                .filter(bus -> !energised[bus])
                .toArray();
    }

    /** The branches between buses that take part, whether open or closed. */
    public int[] branches() {
        return branches.clone();
    }

    /** The online generators on buses that take part. */
    public int[] generators() {
        return generators.clone();
    }

    /** The buses that hold their angle and take up the imbalance. There is at least one. */
    public int[] references() {
        return references.clone();
    }

    public boolean isEnergised(int bus) {
        return energised[bus];
    }

    public boolean isReference(int bus) {
        return Arrays.binarySearch(references, bus) >= 0;
    }

    /** Whether this is a generator bus: of type 2 or 3, with an online generator. */
    public boolean holdsVoltage(int bus) {
        return energised[bus] && holdsVoltage[bus];
    }

    public boolean isUsable(int branch) {
        return energised[grid.branch(branch).from()]
                && energised[grid.branch(branch).to()];
    }

    public boolean isRunning(int generator) {
        return grid.generator(generator).online()
                && energised[grid.generator(generator).bus()];
    }

    /** What was left out or reinterpreted, for the user. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** Each bus's active load with its DC links, per unit. Shunts are not included. */
    public double[] activeDemand() {
        return demand.active().clone();
    }

    /** Each bus's reactive load with its DC links, per unit. Shunts are not included. */
    public double[] reactiveDemand() {
        return demand.reactive().clone();
    }

    /** Σ |ΔPg| between two dispatches, over the generators that run. */
    public double movedMw(Dispatch from, Dispatch to) {
        return Arrays.stream(generators)
                .mapToDouble(generator -> Math.abs(to.mw(generator) - from.mw(generator)))
                .sum();
    }

    /** Whether buses may pass from one reference bus to another, as they do between a feeder's substations. */
    public boolean isFeeder() {
        return feeder;
    }

    /** The reference bus of the island that a bus starts in, to which it must stay connected. */
    public int islandReference(int bus) {
        return islandReferences[bus];
    }

    /** The buses that a topology leaves with no path to a reference bus or, outside a feeder, parts from their island. */
    public int[] cutOff(Topology topology) {
        DisjointSets components = components(topology);
        return Arrays.stream(buses)
                .filter(bus -> components.find(bus) != components.find(islandReferences[bus]))
                .toArray();
    }

    public boolean isConnected(Topology topology) {
        return cutOff(topology).length == 0;
    }

    /** The buses that a topology leaves with no path to any reference bus. */
    public int[] unsupplied(Topology topology) {
        DisjointSets islands = islands(topology);
        return Arrays.stream(buses)
                .filter(bus -> islands.find(bus) != islands.find(references[0]))
                .toArray();
    }

    /** The dead buses to which a topology gives a path to a reference bus. */
    public int[] newlySupplied(Topology topology) {
        boolean[] reached = reachedBy(topology);
        return Arrays.stream(deadBuses()).filter(bus -> reached[bus]).toArray();
    }

    /** The grid in whose network the dead buses that a topology supplies take part: their branches have its statuses. */
    public Grid gridSupplying(Topology topology) {
        return newlySupplied(topology).length == 0
                ? grid
                : grid.withBranches(IntStream.range(0, grid.branches().size())
                        .mapToObj(index -> isUsable(index)
                                ? grid.branch(index)
                                : grid.branch(index).withClosed(topology.isClosed(index)))
                        .toList());
    }

    /** Whether the topology is a forest with one reference bus in each tree. */
    public boolean isRadial(Topology topology) {
        long closed = Arrays.stream(branches).filter(topology::isClosed).count();
        return closed == buses.length - references.length && isConnected(topology);
    }

    /** The buses that the closed branches join, with all reference buses counted as one. */
    public DisjointSets islands(Topology topology) {
        return joined(joinedReferences(), topology);
    }

    /** The connected components of the closed branches. Only a feeder's reference buses count as one. */
    public DisjointSets components(Topology topology) {
        return feeder ? islands(topology) : joined(new DisjointSets(energised.length), topology);
    }

    private DisjointSets joined(DisjointSets islands, Topology topology) {
        for (int index : branches) {
            if (topology.isClosed(index)) {
                islands.join(grid.branch(index).from(), grid.branch(index).to());
            }
        }
        return islands;
    }

    /** Radial, parallel branches counting as one, with every load at a distribution voltage. */
    private boolean startsAsFeeder(Topology start) {
        long corridors = Arrays.stream(branches)
                .filter(start::isClosed)
                .mapToObj(grid::branch)
                .mapToLong(branch -> (long) Math.min(branch.from(), branch.to()) * energised.length
                        + Math.max(branch.from(), branch.to()))
                .distinct()
                .count();
        return corridors == buses.length - references.length
                && Arrays.stream(buses)
                        .mapToObj(grid::bus)
                        .allMatch(bus -> bus.baseKv() < TRANSMISSION_KV || (bus.loadMw() == 0 && bus.loadMvar() == 0));
    }

    /** By bus, the first reference bus of its component in the starting topology. */
    private int[] islandReferencesAt(Topology start) {
        DisjointSets components = components(start);
        int[] byComponent = new int[energised.length];
        Arrays.fill(byComponent, references[0]);
        for (int i = references.length - 1; i >= 0; i--) {
            byComponent[components.find(references[i])] = references[i];
        }
        return IntStream.range(0, energised.length)
                .map(bus -> byComponent[components.find(bus)])
                .toArray();
    }

    private DisjointSets joinedReferences() {
        DisjointSets islands = new DisjointSets(holdsVoltage.length);
        for (int reference : references) {
            islands.join(references[0], reference);
        }
        return islands;
    }

    private int[] chooseReferences() {
        int[] generatorBuses = IntStream.range(0, holdsVoltage.length)
                .filter(bus -> holdsVoltage[bus])
                .toArray();
        if (generatorBuses.length == 0) {
            throw new InputException("The case has no reference bus: no bus of type 2 or 3 has an online generator.");
        }
        int[] given = Arrays.stream(generatorBuses)
                .filter(bus -> grid.bus(bus).type() == Bus.Type.REFERENCE)
                .toArray();
        if (given.length > 0) {
            return given;
        }
        notices.add("No bus of type 3 has an online generator, so " + grid.busName(generatorBuses[0])
                + " is the reference bus.");
        return new int[] {generatorBuses[0]};
    }

    private boolean[] reachedBy(Topology topology) {
        DisjointSets islands = joinedReferences();
        for (int index = 0; index < grid.branches().size(); index++) {
            Branch branch = grid.branch(index);
            if (topology.isClosed(index) && !isIsolated(branch.from()) && !isIsolated(branch.to())) {
                islands.join(branch.from(), branch.to());
            }
        }
        boolean[] reached = new boolean[holdsVoltage.length];
        for (int bus = 0; bus < reached.length; bus++) {
            reached[bus] = islands.find(bus) == islands.find(references[0]);
        }
        return reached;
    }

    private boolean isIsolated(int bus) {
        return grid.bus(bus).type() == Bus.Type.ISOLATED;
    }

    private void noticeBusesLeftOut() {
        int[] leftOut = deadBuses();
        if (leftOut.length > 0) {
            double load = Arrays.stream(leftOut)
                    .mapToDouble(bus -> grid.bus(bus).loadMw())
                    .sum();
            notices.add("The case gives no path to a reference bus for " + Words.list(leftOut, grid::busName)
                    + ". Left out, with " + Words.number(load) + " MW of load.");
        }
    }
}
