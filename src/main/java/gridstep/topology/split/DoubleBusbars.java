package gridstep.topology.split;

import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.topology.Couplers;
import gridstep.topology.TopProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A double busbar at every bus: any branch, any generator and the load may be on either. The end of a DC link stays, and so does
 * one of a reference bus's generators.
 */
public final class DoubleBusbars implements SplitOffers {
    /** A bus with more has over 260,000 splits. Its last branches and its smallest generators then stay. */
    private static final int MOST_ELEMENTS = 18;

    private static final int MOST_BRANCHES = 14;

    private final Network network;
    private final Grid grid;
    private final IntPredicate injects;
    private final Map<Integer, int[]> incident = new HashMap<>();
    private final Map<List<Integer>, Offer> known = new HashMap<>();

    /** Of a problem. A generator that puts in no active power there stays on the first busbar. */
    public DoubleBusbars(TopProblem problem) {
        network = problem.network();
        grid = network.grid();
        injects = index -> problem.choosesDispatch()
                ? grid.generator(index).minMw() != 0 || grid.generator(index).maxMw() != 0
                : problem.dispatch().mw(index) != 0 || network.takesImbalance(index);
    }

    @Override
    public Offer at(int bus, Topology topology) {
        int[] closed = Arrays.stream(incident.computeIfAbsent(bus, this::branchesAt))
                .filter(topology::isClosed)
                .toArray();
        if (closed.length < 2 * Couplers.LEAST_BRANCHES) {
            return Offer.none(bus);
        }
        return known.computeIfAbsent(
                IntStream.concat(IntStream.of(bus), Arrays.stream(closed))
                        .boxed()
                        .toList(),
                key -> offer(bus, closed));
    }

    private int[] branchesAt(int bus) {
        return Arrays.stream(network.branches())
                .filter(index -> (grid.branch(index).from() == bus)
                        != (grid.branch(index).to() == bus))
                .toArray();
    }

    private Offer offer(int bus, int[] closed) {
        int[] present = Arrays.stream(network.generators())
                .filter(index -> grid.generator(index).bus() == bus)
                .toArray();
        int[] units = Arrays.stream(present)
                .filter(index -> !grid.generator(index).isConverter() && injects.test(index))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        index -> -grid.generator(index).maxMw()))
                .mapToInt(Integer::intValue)
                .toArray();
        boolean symmetric = !network.isReference(bus)
                && Arrays.stream(present)
                        .noneMatch(index -> grid.generator(index).isConverter());
        // Keeping the first branch on the first busbar leaves out the mirror images.
        int first = symmetric ? 1 : 0;
        int[] branches = Arrays.copyOfRange(closed, first, Math.min(closed.length, first + MOST_BRANCHES));
        int[] generators = Arrays.copyOf(units, Math.min(units.length, MOST_ELEMENTS - 1 - branches.length));
        boolean loaded = grid.bus(bus).loadMw() != 0 || grid.bus(bus).shuntMw() != 0;
        int allSlack = IntStream.range(0, generators.length)
                .filter(i -> network.takesImbalance(generators[i]))
                .map(i -> 1 << (branches.length + i))
                .sum();
        boolean slackStays =
                Arrays.stream(present).filter(network::takesImbalance).count() != Integer.bitCount(allSlack)
                        || allSlack == 0;
        int[] choices = IntStream.range(0, 1 << (branches.length + generators.length + (loaded ? 1 : 0)))
                .filter(choice -> {
                    int moved = Integer.bitCount(choice & ((1 << branches.length) - 1));
                    return Math.min(moved, closed.length - moved) >= Couplers.LEAST_BRANCHES
                            && (slackStays || (choice & allSlack) != allSlack);
                })
                .toArray();
        return new Offer(
                bus,
                branches,
                generators,
                choices,
                first + branches.length == closed.length && generators.length == units.length);
    }
}
