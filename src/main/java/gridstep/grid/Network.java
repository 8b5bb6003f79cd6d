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
    private final Grid grid;
    private final boolean[] energised;
    private final boolean[] holdsVoltage;
    private final int[] references;
    private final int[] buses;
    private final int[] branches;
    private final int[] generators;
    private final double[] activeDemand;
    private final double[] reactiveDemand;
    private final List<String> notices = new ArrayList<>();

    public Network(Grid grid) {
        this.grid = grid;
        int busCount = grid.buses().size();
        holdsVoltage = new boolean[busCount];
        for (Generator generator : grid.generators()) {
            Bus.Type type = grid.bus(generator.bus()).type();
            holdsVoltage[generator.bus()] |=
                    generator.online() && (type == Bus.Type.GENERATOR || type == Bus.Type.REFERENCE);
        }
        references = chooseReferences();
        energised = reachedInCase();
        buses = IntStream.range(0, busCount).filter(this::isEnergised).toArray();
        branches = IntStream.range(0, grid.branches().size())
                .filter(this::isUsable)
                .toArray();
        generators = IntStream.range(0, grid.generators().size())
                .filter(this::isRunning)
                .toArray();
        activeDemand = new double[busCount];
        reactiveDemand = new double[busCount];
        addUpDemand();
        noticeBusesLeftOut();
    }

    public Grid grid() {
        return grid;
    }

    /** The buses that take part. */
    public int[] buses() {
        return buses.clone();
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
        return activeDemand.clone();
    }

    /** Each bus's reactive load with its DC links, per unit. Shunts are not included. */
    public double[] reactiveDemand() {
        return reactiveDemand.clone();
    }

    /** Σ |ΔPg| between two dispatches, over the generators that run. */
    public double movedMw(Dispatch from, Dispatch to) {
        return Arrays.stream(generators)
                .mapToDouble(generator -> Math.abs(to.mw(generator) - from.mw(generator)))
                .sum();
    }

    /** The buses that a topology leaves with no path to a reference bus. */
    public int[] cutOff(Topology topology) {
        DisjointSets islands = islands(topology);
        int supplied = islands.find(references[0]);
        return Arrays.stream(buses).filter(bus -> islands.find(bus) != supplied).toArray();
    }

    public boolean isConnected(Topology topology) {
        return islands(topology).count() == 1 + energised.length - buses.length;
    }

    /** Whether the topology is a forest with one reference bus in each tree. */
    public boolean isRadial(Topology topology) {
        long closed = Arrays.stream(branches).filter(topology::isClosed).count();
        return closed == buses.length - references.length && isConnected(topology);
    }

    /** The buses that the closed branches join, with all reference buses counted as one. */
    public DisjointSets islands(Topology topology) {
        DisjointSets islands = joinedReferences();
        for (int index : branches) {
            if (topology.isClosed(index)) {
                islands.join(grid.branch(index).from(), grid.branch(index).to());
            }
        }
        return islands;
    }

    private void addUpDemand() {
        for (int bus : buses) {
            activeDemand[bus] = grid.bus(bus).loadMw() / grid.baseMva();
            reactiveDemand[bus] = grid.bus(bus).loadMvar() / grid.baseMva();
        }
        for (DcLine line : grid.dcLines()) {
            if (energised[line.from()] && energised[line.to()]) {
                activeDemand[line.from()] += line.sentMw() / grid.baseMva();
                activeDemand[line.to()] -= line.receivedMw() / grid.baseMva();
                reactiveDemand[line.from()] -= line.fromMvar() / grid.baseMva();
                reactiveDemand[line.to()] -= line.toMvar() / grid.baseMva();
            }
        }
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

    private boolean[] reachedInCase() {
        DisjointSets islands = joinedReferences();
        for (Branch branch : grid.branches()) {
            if (branch.closed() && !isIsolated(branch.from()) && !isIsolated(branch.to())) {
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
        int[] leftOut = IntStream.range(0, energised.length)
                .filter(bus -> !energised[bus])
                .toArray();
        if (leftOut.length > 0) {
            double load = Arrays.stream(leftOut)
                    .mapToDouble(bus -> grid.bus(bus).loadMw())
                    .sum();
            notices.add("The case gives no path to a reference bus for " + Words.list(leftOut, grid::busName)
                    + ". Left out, with " + Words.number(load) + " MW of load.");
        }
    }
}
