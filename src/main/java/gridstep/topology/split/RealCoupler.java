package gridstep.topology.split;

import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Nodes;
import gridstep.grid.Split;
import gridstep.grid.Switchgear;
import gridstep.grid.Topology;
import gridstep.grid.switching.BusbarSplit;
import gridstep.grid.switching.BusbarTransfer;
import gridstep.grid.switching.SwitchgearSplit;
import gridstep.topology.Couplers;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A coupler of a node-breaker case, with the transfers that its disconnectors allow. The coupler's own flow stands for all that is on
 * the second busbar already. It offers nothing once another switch of its substation has operated.
 */
final class RealCoupler implements SplitOffers {
    /** Further feeders stay where they are. */
    private static final int MOST_TRANSFERS = 12;

    private final TopProblem problem;
    private final Grid grid;
    private final Topology start;
    private final int coupler;
    private final int[] switches;
    private final int[] lines;
    private final Map<List<Integer>, Offer> known = new HashMap<>();
    private @Nullable Offer atStart;

    /** @param start the topology before the plan, in which the feeders change busbar */
    RealCoupler(TopProblem problem, Topology start, int coupler) {
        this.problem = problem;
        this.start = start;
        this.coupler = coupler;
        grid = problem.network().grid();
        switches =
                problem.network().switches().substationAt(grid.branch(coupler).from());
        Nodes nodes = problem.network().switches().nodes(start);
        IntPredicate joined =
                bus -> nodes.root(bus) == nodes.root(grid.branch(coupler).from());
        lines = Arrays.stream(problem.network().branches())
                .filter(index -> !grid.branch(index).isSwitch()
                        && (joined.test(grid.branch(index).from())
                                || joined.test(grid.branch(index).to())))
                .toArray();
    }

    /** The switches of a coupler's substation, and the lines that end there. */
    static int[] substation(Network network, int coupler) {
        Grid grid = network.grid();
        IntPredicate inside = bus -> Arrays.binarySearch(network.switches().substationAt(bus), coupler) >= 0;
        return Arrays.stream(network.branches())
                .filter(index -> inside.test(grid.branch(index).from())
                        || inside.test(grid.branch(index).to()))
                .toArray();
    }

    @Override
    public Offer in(SplitTarget after) {
        Topology topology = after.lines();
        IntPredicate taken = index -> after.splits().stream()
                .anyMatch(
                        split -> split.transfers() != null && split.transfers().coupler() == index);
        if (topology.isOpen(coupler) || taken.test(coupler)) {
            return Offer.none(true);
        }
        if (!SwitchgearSplit.canList(grid, coupler)
                || Arrays.stream(switches)
                        .anyMatch(index -> topology.isOpen(index) != start.isOpen(index) || taken.test(index))) {
            return Offer.none(false);
        }
        return known.computeIfAbsent(
                Arrays.stream(lines).filter(topology::isClosed).boxed().toList(), key -> narrowed(topology));
    }

    /** Those of the start that move no open line, and leave each busbar enough. A line that has closed since is not moved. */
    private Offer narrowed(Topology topology) {
        Offer all = atStart == null ? atStart() : atStart;
        atStart = all;
        int[] movable = all.movable().branches();
        int open = IntStream.range(0, movable.length)
                .filter(i -> topology.isOpen(movable[i]))
                .map(i -> 1 << i)
                .sum();
        long kept = Arrays.stream(lines)
                .filter(index -> start.isClosed(index) && topology.isClosed(index))
                .count();
        int[] choices = Arrays.stream(all.choices())
                .filter(choice -> {
                    long second = all.splits().apply(choice).branches().stream()
                            .filter(topology::isClosed)
                            .count();
                    return (choice & open) == 0 && Math.min(second, kept - second) >= Couplers.LEAST_BRANCHES;
                })
                .toArray();
        return new Offer(
                all.movable(),
                choices,
                all.complete()
                        && Arrays.stream(lines).noneMatch(index -> start.isOpen(index) && topology.isClosed(index)),
                all.splits());
    }

    private Offer atStart() {
        Set<BusbarTransfer> seen = new LinkedHashSet<>();
        List<Split> listed = SwitchgearSplit.at(grid, start, coupler)
                .takeWhile(split -> {
                    seen.addAll(transfers(split));
                    return seen.size() <= MOST_TRANSFERS;
                })
                .toList();
        List<Split> splits = listed.stream()
                .filter(split -> transfers(split).stream().allMatch(transfer -> canMove(feeder(split, transfer))))
                .toList();
        // The factors do not follow what transfers do to the flows of the substation's other switches.
        boolean unrated = Arrays.stream(switches)
                .allMatch(index -> index == coupler
                        || Double.isInfinite(problem.opf().normalLimits().rating(index)));
        boolean complete = seen.size() <= MOST_TRANSFERS && splits.size() == listed.size() && unrated;
        return splits.isEmpty()
                ? Offer.none(complete)
                : offer(splits, complete, SwitchgearSplit.secondBusbar(grid, start, coupler));
    }

    private Offer offer(List<Split> splits, boolean complete, IntPredicate second) {
        Split any = splits.get(0);
        List<BusbarTransfer> all = splits.stream()
                .flatMap(split -> transfers(split).stream())
                .distinct()
                .sorted(Comparator.comparingInt(
                        transfer -> feeder(any, transfer).equipment() instanceof Switchgear.BranchTerminal
                                ? 0
                                : feeder(any, transfer).equipment() instanceof Switchgear.Unit ? 1 : 2))
                .toList();
        IntStream.Builder branches = IntStream.builder().add(coupler);
        IntStream.Builder signs = IntStream.builder().add(1);
        List<Injection> injections = new ArrayList<>();
        for (BusbarTransfer transfer : all) {
            int sign = second.test(transfer.toBus()) ? 1 : -1;
            Switchgear.Equipment equipment = feeder(any, transfer).equipment();
            if (equipment instanceof Switchgear.BranchTerminal end) {
                branches.add(end.branch());
                signs.add(end.from() ? sign : -sign);
            } else {
                injections.add(
                        equipment instanceof Switchgear.Unit unit
                                ? new Injection(
                                        unit.generator(), 0, problem.network().isRunning(unit.generator()) ? sign : 0)
                                : new Injection(-1, loadMw(any, transfer), sign));
            }
        }
        Map<Integer, Split> byChoice = new TreeMap<>();
        splits.forEach(split -> byChoice.put(
                1
                        + transfers(split).stream()
                                .mapToInt(transfer -> 2 << all.indexOf(transfer))
                                .sum(),
                split));
        return new Offer(
                new Moved(branches.build().toArray(), signs.build().toArray(), injections),
                byChoice.keySet().stream().mapToInt(Integer::intValue).toArray(),
                complete,
                choice -> Objects.requireNonNull(byChoice.get(choice)));
    }

    /** A feeder's share of its bus's load, with its shunt. */
    private double loadMw(Split any, BusbarTransfer transfer) {
        Bus before = grid.bus(transfer.toBus());
        Bus after = new BusbarSplit(SwitchgearSplit.of(any).devices().level(), coupler, List.of(transfer))
                .transferred(grid, start)
                .bus(transfer.toBus());
        return after.loadMw() + after.shuntMw() - before.loadMw() - before.shuntMw();
    }

    /** Not the end of a DC link. */
    private boolean canMove(Switchgear.Feeder feeder) {
        return !(feeder.equipment() instanceof Switchgear.Unit unit
                && grid.generator(unit.generator()).isConverter());
    }

    private Switchgear.Feeder feeder(Split split, BusbarTransfer transfer) {
        return grid.switchgear()
                .levels()
                .get(SwitchgearSplit.of(split).devices().level())
                .feeders()
                .get(transfer.feeder());
    }

    private static List<BusbarTransfer> transfers(Split split) {
        return SwitchgearSplit.of(split).devices().transfers();
    }
}
