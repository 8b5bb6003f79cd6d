package gridstep.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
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
    private final Sources sources;
    private final Topology start;
    private final int[] references;
    private final int[] buses;
    private final int[] branches;
    private final int[] generators;
    private final Switches switches;
    private final boolean feeder;
    private final boolean onlyMvaRatings;
    private final int[] islandReferences;
    private final double[] activeDemand;
    private final double[] reactiveDemand;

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
        this.start = start;
        sources = new Sources(grid);
        energised = sources.reachedBy(grid.topology());
        references = sources.references(branch -> isUsable(branch) && start.isClosed(branch));
        buses = IntStream.range(0, busCount).filter(this::isEnergised).toArray();
        branches = IntStream.range(0, grid.branches().size())
                .filter(this::isUsable)
                .toArray();
        generators = IntStream.range(0, grid.generators().size())
                .filter(this::isRunning)
                .toArray();
        switches = new Switches(grid, branches, references);
        onlyMvaRatings = grid.branches().stream()
                .allMatch(branch -> branch.ratingBasis().equals(Branch.RatingBasis.APPARENT_POWER));
        feeder = asFeeder || (hasOnlyDistributionLoad() && isRadial(start));
        islandReferences = islandReferencesAt(start);
        activeDemand = demand(Bus::loadMw);
        reactiveDemand = demand(Bus::loadMvar);
    }

    public Grid grid() {
        return grid;
    }

    /** The same network, with generators that differ only in their costs. */
    public Network withGenerators(List<Generator> others) {
        return others.equals(grid.generators()) ? this : new Network(grid.withGenerators(others), start, feeder);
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

    /** Those of them that are ideal switches. */
    public Switches switches() {
        return switches;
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

    /** Whether this is a generator bus: of type 2 or 3, with an online generator, or at the end of a DC link. */
    public boolean holdsVoltage(int bus) {
        return energised[bus] && sources.isGeneratorBus(bus);
    }

    /** The bus whose voltage a generator bus holds. One that is told to hold a dead bus holds its own. */
    public int regulatedBus(int bus) {
        return energised[sources.regulatedBus(bus)] ? sources.regulatedBus(bus) : bus;
    }

    public boolean isUsable(int branch) {
        return energised[grid.branch(branch).from()]
                && energised[grid.branch(branch).to()];
    }

    public boolean isRunning(int generator) {
        return sources.isAvailable(generator)
                && energised[grid.generator(generator).bus()];
    }

    /** Whether every rating is one apparent power for both ends, as in MATPOWER. */
    public boolean hasOnlyMvaRatings() {
        return onlyMvaRatings;
    }

    /** The DC links that run. */
    public List<DcLine> dcLines() {
        return grid.dcLines().stream().filter(line -> isRunning(line.fromEnd())).toList();
    }

    /** Whether the power flow determines a running generator's P. A link or a load does so only for want of a unit on its bus. */
    public boolean takesImbalance(int generator) {
        return isReference(grid.generator(generator).bus()) && sources.leads(generator);
    }

    /** Whether the power flow determines a running generator's Q. */
    public boolean regulatesVoltage(int generator) {
        Generator unit = grid.generator(generator);
        return holdsVoltage(unit.bus()) && (!unit.isDispatchableLoad() || sources.leads(generator));
    }

    /** The topology that it was made for. */
    public Topology start() {
        return start;
    }

    /** The open branches round each island that has its reference only because DC links feed it. Closing one can end that. */
    public int[] linkTies() {
        return grid.dcLines().isEmpty() ? new int[0] : sources.linkTies(start, references, branches);
    }

    /** What was left out or reinterpreted, for the user. */
    public List<String> notices() {
        return NetworkNotices.of(this, sources.givenReferences());
    }

    /** Each bus's active load, per unit. Shunts are not included. */
    public double[] activeDemand() {
        return activeDemand.clone();
    }

    /** Each bus's reactive load, per unit. Shunts are not included. */
    public double[] reactiveDemand() {
        return reactiveDemand.clone();
    }

    /** Σ |ΔPg| between two dispatches, over the generators that run and the ends of DC links. */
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
        if (buses.length == energised.length) {
            return new int[0];
        }
        boolean[] reached = sources.reachedBy(topology);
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

    /** Whether the topology is a forest with one reference bus in each tree, parallel branches counting as one. */
    public boolean isRadial(Topology topology) {
        long corridors = Arrays.stream(branches)
                .filter(topology::isClosed)
                .mapToLong(branch -> grid.branch(branch).corridor())
                .distinct()
                .count();
        return corridors == buses.length - references.length && unsupplied(topology).length == 0;
    }

    /** The buses that the closed branches join, with all reference buses counted as one. */
    public DisjointSets islands(Topology topology) {
        DisjointSets islands = new DisjointSets(energised.length);
        for (int reference : references) {
            islands.join(references[0], reference);
        }
        return joined(islands, topology);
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

    private boolean hasOnlyDistributionLoad() {
        IntStream fixed = Arrays.stream(buses)
                .filter(bus -> grid.bus(bus).loadMw() != 0 || grid.bus(bus).loadMvar() != 0);
        IntStream dispatchable = Arrays.stream(generators)
                .mapToObj(grid::generator)
                .filter(Generator::isDispatchableLoad)
                .mapToInt(Generator::bus);
        return IntStream.concat(fixed, dispatchable)
                .allMatch(bus -> grid.bus(bus).baseKv() < TRANSMISSION_KV);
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

    private double[] demand(ToDoubleFunction<Bus> load) {
        return IntStream.range(0, energised.length)
                .mapToDouble(bus -> energised[bus] ? load.applyAsDouble(grid.bus(bus)) / grid.baseMva() : 0)
                .toArray();
    }
}
