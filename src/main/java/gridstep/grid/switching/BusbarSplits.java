package gridstep.grid.switching;

import gridstep.grid.Bus;
import gridstep.grid.DisjointSets;
import gridstep.grid.Grid;
import gridstep.grid.Switchgear;
import gridstep.grid.Switchgear.BranchTerminal;
import gridstep.grid.Switchgear.Device;
import gridstep.grid.Switchgear.Level;
import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The splits that a substation's own switchgear can make by opening one closed coupler. */
public final class BusbarSplits {
    private static final int LEAST_BRANCHES = 2;
    /** Further feeders stay where they are, so that the splits can be counted. */
    private static final int MOST_MOVABLE = 30;

    private final Grid grid;
    private final Topology topology;
    private final int levelIndex;
    private final Level level;
    private final Device coupler;
    private final DisjointSets sides;
    private final List<BusbarTransfer> movable = new ArrayList<>();
    /** The closed branches on the first and on the second busbar, before any transfer. */
    private final int[] branches = new int[2];

    private boolean anyStays;

    private BusbarSplits(Grid grid, Topology topology, int levelIndex, Level level, int device) {
        this.grid = grid;
        this.topology = topology;
        this.levelIndex = levelIndex;
        this.level = level;
        coupler = level.devices().get(device);
        sides = Interlock.joinedWithout(level, device);
        IntStream.range(0, level.feeders().size())
                .filter(feeder -> side(feeder) >= 0)
                .forEach(this::add);
    }

    /**
     * Each split once, with at least two closed branches on each busbar. They double with each feeder that can move, so
     * they are made as they are asked for. There are none for a branch that is no coupler, or that has a closed bypass.
     *
     * @param coupler the index of an ideal switch
     */
    public static Stream<BusbarSplit> at(Grid grid, Topology topology, int coupler) {
        List<Level> levels = new SwitchingSequence(grid, topology).switchgear().levels();
        return IntStream.range(0, levels.size())
                .boxed()
                .flatMap(index -> levels.get(index).deviceOf(coupler).stream()
                        .mapToObj(device -> new BusbarSplits(grid, topology, index, levels.get(index), device))
                        .flatMap(BusbarSplits::all));
    }

    private void add(int feeder) {
        branches[side(feeder)] += isClosedBranch(feeder) ? 1 : 0;
        Optional<BusbarTransfer> across = BusbarTransfer.of(level, feeder).stream()
                .filter(transfer -> sideOfNode(level.buses().indexOf(transfer.toBus())) == 1 - side(feeder))
                .filter(transfer -> movable.size() < MOST_MOVABLE && !isReferenceUnit(feeder))
                .findFirst();
        across.ifPresent(movable::add);
        anyStays |= across.isEmpty();
    }

    private Stream<BusbarSplit> all() {
        if (!coupler.closed() || sides.find(coupler.node1()) == sides.find(coupler.node2())) {
            return Stream.empty();
        }
        // Where every feeder can move, each split has a mirror image. The one with fewer transfers stands for both.
        long every = (1L << movable.size()) - 1;
        Comparator<Long> simpler =
                Comparator.<Long>comparingInt(Long::bitCount).thenComparing(Comparator.naturalOrder());
        return LongStream.rangeClosed(0, every)
                .filter(moved -> anyStays || simpler.compare(moved, every ^ moved) < 0)
                .mapToObj(moved -> IntStream.range(0, movable.size())
                        .filter(bit -> (moved >> bit & 1) == 1)
                        .mapToObj(movable::get)
                        .toList())
                .filter(this::leavesEnoughBranches)
                .map(transfers -> new BusbarSplit(levelIndex, coupler.branch(), transfers));
    }

    private boolean leavesEnoughBranches(List<BusbarTransfer> transfers) {
        int toSecond = transfers.stream()
                .filter(transfer -> isClosedBranch(transfer.feeder()))
                .mapToInt(transfer -> side(transfer.feeder()) == 0 ? 1 : -1)
                .sum();
        return branches[0] - toSecond >= LEAST_BRANCHES && branches[1] + toSecond >= LEAST_BRANCHES;
    }

    private boolean isClosedBranch(int feeder) {
        return level.feeders().get(feeder).equipment() instanceof BranchTerminal end && topology.isClosed(end.branch());
    }

    /** The reference stays on its bus, so that angles keep their meaning. */
    private boolean isReferenceUnit(int feeder) {
        return level.feeders().get(feeder).equipment() instanceof Switchgear.Unit unit
                && grid.bus(grid.generator(unit.generator()).bus()).type() == Bus.Type.REFERENCE;
    }

    private int side(int feeder) {
        return sideOfNode(level.feeders().get(feeder).node());
    }

    /** 0 or 1 for the coupler's two sides, and −1 for a node that is connected to neither. */
    private int sideOfNode(int node) {
        return List.of(sides.find(coupler.node1()), sides.find(coupler.node2())).indexOf(sides.find(node));
    }
}
