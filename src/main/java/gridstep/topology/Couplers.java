package gridstep.topology;

import gridstep.formulation.Statuses;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The couplers of {@link gridstep.grid.Split}s in a problem's grid. They are no branches of the case, and each busbar of an open one
 * keeps two closed branches, or as many as it has where it starts split.
 */
public record Couplers(List<Integer> branches) {
    public static final Couplers NONE = new Couplers(List.of());
    public static final int LEAST_BRANCHES = 2;

    /** These, and so many more from the given branch on. */
    public Couplers plus(int first, int count) {
        return new Couplers(Stream.concat(
                        branches.stream(), IntStream.range(first, first + count).boxed())
                .toList());
    }

    /** The open couplers that leave a busbar too few branches. */
    public List<Integer> tooFewBranches(Network network, Topology initial, Topology target) {
        return branches.stream()
                .filter(coupler -> target.isOpen(coupler)
                        && busbars(network, coupler)
                                .anyMatch(ends -> closed(ends, target) < least(ends, coupler, initial)))
                .toList();
    }

    int closed(Network network, Topology topology) {
        return (int) branches.stream()
                .filter(coupler -> network.isUsable(coupler) && topology.isClosed(coupler))
                .count();
    }

    /** Σ z ≥ least · (1 − z_coupler) on each busbar. */
    void require(Program program, Statuses statuses, Network network, Topology initial) {
        for (int coupler : branches) {
            busbars(network, coupler)
                    .forEach(ends -> program.atLeast(
                            Linear.sum(Arrays.stream(ends)
                                    .mapToObj(statuses::closed)
                                    .toList()),
                            Linear.ONE.minus(statuses.closed(coupler)).times(least(ends, coupler, initial))));
        }
    }

    Linear closed(Network network, Statuses statuses) {
        return Linear.sum(branches.stream()
                .filter(network::isUsable)
                .map(statuses::closed)
                .toList());
    }

    /** The other branches of each of a coupler's two busbars; none if they are dead. */
    private static Stream<int[]> busbars(Network network, int coupler) {
        Grid grid = network.grid();
        return Stream.of(grid.branch(coupler).from(), grid.branch(coupler).to())
                .filter(any -> network.isUsable(coupler))
                .map(bus -> Arrays.stream(network.branches())
                        .filter(index -> index != coupler
                                && (grid.branch(index).from() == bus)
                                        != (grid.branch(index).to() == bus))
                        .toArray());
    }

    private static int least(int[] ends, int coupler, Topology initial) {
        return initial.isOpen(coupler) ? Math.min(LEAST_BRANCHES, closed(ends, initial)) : LEAST_BRANCHES;
    }

    private static int closed(int[] ends, Topology topology) {
        return (int) Arrays.stream(ends).filter(topology::isClosed).count();
    }
}
