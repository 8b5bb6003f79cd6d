package gridstep.grid.switching;

import gridstep.grid.Branch;
import gridstep.grid.DisjointSets;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Split;
import gridstep.grid.Switchgear;
import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BusbarSplit} as the transfers of a {@link Split}. The second busbar is the side of the coupler's to bus.
 *
 * @param start the topology in which the feeders change busbar
 */
public record SwitchgearSplit(BusbarSplit devices, Topology start, List<String> feeders) implements Split.Transfers {
    /** A level with more feeders has too many splits to list. */
    private static final int MOST_FEEDERS = 22;

    /** The couplers of the node-breaker levels that have a bus at one end. */
    public static IntStream couplersAt(Grid grid, int bus) {
        return grid.switchgear().levels().stream()
                .filter(level -> level.buses().contains(bus))
                .flatMap(level -> level.devices().stream())
                .mapToInt(Switchgear.Device::branch)
                .filter(index -> index != Switchgear.NO_ROW
                        && grid.switchgear().canOperate(index)
                        && (grid.branch(index).from() == bus
                                || grid.branch(index).to() == bus));
    }

    /** Whether the splits of a coupler's level are few enough for {@link #at}. */
    public static boolean canList(Grid grid, int coupler) {
        return grid.switchgear().levels().stream()
                .noneMatch(level -> level.deviceOf(coupler).isPresent()
                        && level.feeders().stream().filter(level::isClosed).count() > MOST_FEEDERS);
    }

    /** The splits that opening a closed coupler can make. */
    public static Stream<Split> at(Grid grid, Topology topology, int coupler) {
        IntPredicate second = secondBusbar(grid, topology, coupler);
        return BusbarSplits.at(grid, topology, coupler).map(devices -> {
            Switchgear.Level level = grid.switchgear().levels().get(devices.level());
            List<String> moved = devices.transfers().stream()
                    .map(transfer ->
                            level.feeders().get(transfer.feeder()).label().id())
                    .sorted()
                    .toList();
            return new SwitchgearSplit(devices, topology, moved).onBusbar(grid, second);
        });
    }

    /**
     * The split of a bus's switchgear that puts the same on one of its busbars as a given one, with the fewest transfers.
     *
     * @param feeders those that have to change busbar, if they are given
     * @throws InputException if there is none
     */
    public static Split matching(Grid grid, Topology start, Split wanted, @Nullable List<String> feeders) {
        return couplersAt(grid, wanted.bus())
                .filter(coupler -> canList(grid, coupler))
                .boxed()
                .flatMap(coupler -> {
                    Topology whole = start.isOpen(coupler) ? start.switched(coupler) : start;
                    IntPredicate first = secondBusbar(grid, whole, coupler).negate();
                    return at(grid, whole, coupler)
                            .filter(split ->
                                    (feeders == null || of(split).feeders.equals(feeders))
                                            && (holdsTheSame(split, wanted)
                                                    || holdsTheSame(of(split).onBusbar(grid, first), wanted)));
                })
                .min(Comparator.comparingInt(split -> of(split).feeders.size()))
                .orElseThrow(() -> new InputException("the switchgear of " + grid.busName(wanted.bus())
                        + " cannot put just that on one busbar, and keep two closed branches on each."));
    }

    /** Of a split that real switchgear makes. */
    public static SwitchgearSplit of(Split split) {
        return (SwitchgearSplit) Objects.requireNonNull(split.transfers());
    }

    /** The buses that closed switches join to a coupler's to bus, once the coupler is open. */
    public static IntPredicate secondBusbar(Grid grid, Topology topology, int coupler) {
        DisjointSets sides = sides(grid, topology, coupler);
        return bus -> sides.find(bus) == sides.find(grid.branch(coupler).to());
    }

    @Override
    public int coupler() {
        return devices.coupler();
    }

    /** The statuses stay the grid's own, as they decide which of its buses are dead. */
    @Override
    public Grid applyTo(Grid grid) {
        Grid moved = devices.transferred(grid, start);
        return moved.withBranches(IntStream.range(0, grid.branches().size())
                .mapToObj(index ->
                        moved.branch(index).withClosed(grid.branch(index).closed()))
                .toList());
    }

    /** What is closed onto one of the coupler's two sides after the transfers. */
    private Split onBusbar(Grid grid, IntPredicate side) {
        Switchgear.Level level = grid.switchgear().levels().get(devices.level());
        DisjointSets sides = sides(grid, start, coupler());
        Branch coupler = grid.branch(coupler());
        List<Integer> branches = new ArrayList<>();
        List<Integer> generators = new ArrayList<>();
        boolean load = false;
        for (int index = 0; index < level.feeders().size(); index++) {
            Switchgear.Feeder feeder = level.feeders().get(index);
            int bus = busOf(level, index);
            if (bus == Switchgear.NO_ROW
                    || !side.test(bus)
                    || (sides.find(bus) != sides.find(coupler.from()) && sides.find(bus) != sides.find(coupler.to()))) {
                continue;
            }
            if (feeder.equipment() instanceof Switchgear.BranchTerminal end) {
                Stream.of(end.branch()).filter(start::isClosed).forEach(branches::add);
            } else if (level.isClosed(feeder) && feeder.equipment() instanceof Switchgear.Unit unit) {
                Stream.of(unit.generator())
                        .filter(row -> row < grid.generatorRows())
                        .forEach(generators::add);
            } else {
                load |= level.isClosed(feeder);
            }
        }
        return new Split(coupler.from(), branches, generators, load, this);
    }

    private int busOf(Switchgear.Level level, int feeder) {
        return devices.transfers().stream()
                .filter(transfer -> transfer.feeder() == feeder)
                .mapToInt(BusbarTransfer::toBus)
                .findFirst()
                .orElseGet(() -> level.busOf(level.feeders().get(feeder)));
    }

    private static DisjointSets sides(Grid grid, Topology topology, int coupler) {
        DisjointSets sides = new DisjointSets(grid.buses().size());
        for (int index = 0; index < grid.branches().size(); index++) {
            if (index != coupler && grid.branch(index).isSwitch() && topology.isClosed(index)) {
                sides.join(grid.branch(index).from(), grid.branch(index).to());
            }
        }
        return sides;
    }

    private static boolean holdsTheSame(Split one, Split other) {
        return one.branches().equals(other.branches())
                && one.generators().equals(other.generators())
                && one.load() == other.load();
    }
}
