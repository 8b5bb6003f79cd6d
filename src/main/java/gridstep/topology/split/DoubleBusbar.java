package gridstep.topology.split;

import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Split;
import gridstep.topology.Couplers;
import gridstep.topology.TopProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A bus that is taken to have a double busbar: any branch, any generator and the load may be on either. The end of a DC link stays, and so does
 * one of a reference bus's generators.
 */
final class DoubleBusbar implements SplitOffers {
    /** A bus with more has over 260,000 splits. Its last branches and its smallest generators then stay. */
    private static final int MOST_ELEMENTS = 18;

    private static final int MOST_BRANCHES = 14;

    private final Network network;
    private final Grid grid;
    private final IntPredicate injects;
    private final int bus;
    private final int[] incident;
    private final Map<List<Integer>, Offer> known = new HashMap<>();

    /** A generator that puts in no active power in the problem stays on the first busbar. */
    DoubleBusbar(TopProblem problem, int bus) {
        this.bus = bus;
        network = problem.network();
        grid = network.grid();
        incident = Arrays.stream(network.branches())
                .filter(index -> (grid.branch(index).from() == bus)
                        != (grid.branch(index).to() == bus))
                .toArray();
        injects = index -> problem.choosesDispatch()
                ? grid.generator(index).minMw() != 0 || grid.generator(index).maxMw() != 0
                : problem.dispatch().mw(index) != 0 || network.takesImbalance(index);
    }

    @Override
    public Offer in(SplitTarget after) {
        int[] closed = Arrays.stream(incident).filter(after.lines()::isClosed).toArray();
        return closed.length < 2 * Couplers.LEAST_BRANCHES || after.isSplit(bus)
                ? Offer.none(true)
                : known.computeIfAbsent(Arrays.stream(closed).boxed().toList(), key -> offer(closed));
    }

    private Offer offer(int[] closed) {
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
                movable(branches, generators),
                choices,
                first + branches.length == closed.length && generators.length == units.length,
                choice -> new Split(
                        bus,
                        chosen(branches, choice),
                        chosen(generators, choice >> branches.length),
                        choice >> (branches.length + generators.length) == 1));
    }

    private Moved movable(int[] branches, int[] generators) {
        Injection load =
                new Injection(-1, grid.bus(bus).loadMw() + grid.bus(bus).shuntMw(), 1);
        return new Moved(
                branches,
                Arrays.stream(branches)
                        .map(index -> grid.branch(index).from() == bus ? 1 : -1)
                        .toArray(),
                Stream.concat(Arrays.stream(generators).mapToObj(index -> new Injection(index, 0, 1)), Stream.of(load))
                        .toList());
    }

    private static List<Integer> chosen(int[] all, int bits) {
        return IntStream.range(0, all.length)
                .filter(i -> (bits >> i & 1) == 1)
                .mapToObj(i -> all[i])
                .toList();
    }
}
