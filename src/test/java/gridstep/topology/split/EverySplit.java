package gridstep.topology.split;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plain way: every target of a random mesh, each split as a grid with one more bus and no coupler. */
final class EverySplit {
    private EverySplit() {}

    /** Lines first, and then buses in rising order. */
    static Stream<Grid> targets(Grid grid, int[] lines, int[] buses, int changes) {
        if (changes == 0) {
            return Stream.of(grid);
        }
        Stream<Grid> switched = IntStream.range(0, lines.length).boxed().flatMap(i -> {
            List<Branch> branches = new ArrayList<>(grid.branches());
            branches.set(
                    lines[i],
                    grid.branch(lines[i]).withClosed(!grid.branch(lines[i]).closed()));
            return targets(
                    grid.withBranches(branches), Arrays.copyOfRange(lines, i + 1, lines.length), buses, changes - 1);
        });
        Stream<Grid> split = IntStream.range(0, buses.length)
                .boxed()
                .flatMap(i -> splits(grid, buses[i]).stream()
                        .flatMap(each -> targets(
                                parted(grid, each),
                                new int[0],
                                Arrays.copyOfRange(buses, i + 1, buses.length),
                                changes - 1)));
        return Stream.of(Stream.of(grid), switched, split).flatMap(each -> each);
    }

    /** The first generator, which is the reference's only one, stays. Elsewhere the first branch does. */
    static List<Split> splits(Grid grid, int bus) {
        List<Integer> lines = IntStream.range(0, grid.branches().size())
                .filter(index -> grid.branch(index).closed()
                        && (grid.branch(index).from() == bus
                                || grid.branch(index).to() == bus))
                .boxed()
                .toList();
        List<Integer> units = IntStream.range(1, 3)
                .filter(index -> grid.generator(index).bus() == bus)
                .boxed()
                .toList();
        return subsets(lines)
                .filter(moved -> moved.size() >= 2
                        && lines.size() - moved.size() >= 2
                        && (bus == 0 || !moved.contains(lines.get(0))))
                .flatMap(moved -> subsets(units)
                        .flatMap(generators -> Stream.of(
                                new Split(bus, moved, generators, false), new Split(bus, moved, generators, true))))
                .toList();
    }

    private static Stream<List<Integer>> subsets(List<Integer> all) {
        return IntStream.range(0, 1 << all.size())
                .mapToObj(bits -> all.stream()
                        .filter(each -> (bits >> all.indexOf(each) & 1) == 1)
                        .toList());
    }

    static Grid parted(Grid grid, Split split) {
        int added = grid.buses().size();
        Bus bus = grid.bus(split.bus());
        Bus bare = bus.withLoad(0, 0).withShunt(0, 0);
        List<Bus> buses = new ArrayList<>(grid.buses());
        buses.set(split.bus(), split.load() ? bare : bus);
        buses.add((split.load() ? bus : bare).withType(Bus.Type.GENERATOR));
        IntUnaryOperator moved = end -> end == split.bus() ? added : end;
        return grid.withBuses(buses)
                .withBranches(IntStream.range(0, grid.branches().size())
                        .mapToObj(i -> split.branches().contains(i)
                                ? grid.branch(i)
                                        .withEnds(
                                                moved.applyAsInt(grid.branch(i).from()),
                                                moved.applyAsInt(grid.branch(i).to()))
                                : grid.branch(i))
                        .toList())
                .withGenerators(IntStream.range(0, 3)
                        .mapToObj(i -> split.generators().contains(i)
                                ? grid.generator(i).withBus(added)
                                : grid.generator(i))
                        .toList());
    }
}
