package gridstep.topology.supply;

import gridstep.grid.Grid;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Supplies as much load as the limits allow. If not all fits, the supplied buses first grow greedily from those that are
 * required. A best-first branch and bound then tries every set that has as much load, in falling order.
 */
final class Restoration {
    /** Loads closer than this, in MW, are equal. */
    private static final double TIE_MW = 1e-9;

    /** So many sets are tried for the proof. */
    private static final int MOST_SETS = 400;

    /** The largest set that was reached is worth this long a search, even after the time limit. */
    private static final double LAST_SECONDS = 0.5;

    private final TargetSpace space;
    private final PartSearch parts;
    private final BitSet restorable;
    private final Map<BitSet, PartAnswer> tried = new HashMap<>();
    private PartAnswer best = PartAnswer.NONE;
    private double bestLoad = Double.NEGATIVE_INFINITY;

    /** @param possible the buses that can still be supplied, the given ones among them */
    private record Node(BitSet supplied, BitSet possible, double mostLoad) {}

    Restoration(TargetSpace space, PartSearch parts) {
        this.space = space;
        this.parts = parts;
        restorable = space.restorable();
    }

    PartAnswer run(Budget budget) {
        BitSet least = closure(space.required());
        if (least.equals(restorable)) {
            return parts.supplying(least, budget);
        }
        if (!attempt(restorable, budget.share(0.5))) {
            budget.report("Restoring as much load as the limits allow");
            grow(least, budget.share(0.6).quiet());
        }
        boolean complete = branchAndBound(least, budget.share(0.5).quiet());
        PartAnswer found = best.fitting().isPresent() ? best : tried.getOrDefault(least, best);
        boolean proven = complete
                && tried.entrySet().stream()
                        .allMatch(set -> load(set.getKey()) < bestLoad - TIE_MW
                                || set.getValue().answer().proven());
        boolean mostLoad = complete
                && tried.entrySet().stream()
                        .allMatch(set -> load(set.getKey()) <= bestLoad + TIE_MW
                                || set.getValue().answer().proven());
        return proven || (mostLoad && !found.answer().proven()) ? found : found.unproven();
    }

    /** Adds one bus at a time, the largest load first: as the topology stands if that fits, and else with a search. */
    private void grow(BitSet least, Budget budget) {
        BitSet supplied = least;
        PartAnswer greedy = PartAnswer.NONE;
        Optional<Candidate> at = attempt(least, budget.share(0.2)) ? best.fitting() : Optional.empty();
        while (at.isPresent() && !budget.isSpent()) {
            Topology topology = at.get().topology();
            BitSet before = supplied;
            List<BitSet> larger = frontier(before, restorable)
                    .mapToObj(bus -> closure(with(before, bus)))
                    .sorted(Comparator.comparingDouble(set -> -load(set)))
                    .toList();
            Optional<PartAnswer> next = larger.stream()
                    .flatMap(set -> extended(topology, before, set, budget))
                    .findFirst()
                    .or(() -> larger.stream()
                            .filter(set -> attempt(set, budget.share(0.15)))
                            .findFirst()
                            .map(tried::get));
            if (next.isEmpty()) {
                break;
            }
            supplied = buses(next.get());
            at = next.get().fitting();
            greedy = next.get().unproven();
        }
        if (!attempt(supplied, budget.atLeast(LAST_SECONDS))) {
            keep(supplied, greedy);
        }
    }

    /** The topology with more buses hung on by one branch, if that fits. */
    private Stream<PartAnswer> extended(Topology topology, BitSet supplied, BitSet larger, Budget budget) {
        IntPredicate isTie = branch -> space.endsIn(supplied, branch) == 1 && space.endsIn(larger, branch) == 2;
        Topology apart = topology.switched(Arrays.stream(space.switchable())
                .filter(branch -> topology.isClosed(branch) && space.endsIn(larger, branch) == 1)
                .toArray());
        return Arrays.stream(space.switchable())
                .filter(isTie)
                .mapToObj(tie -> space.only(apart.switched(tie)))
                .flatMap(Optional::stream)
                .filter(any -> !budget.isSpent())
                .map(part -> parts.solve(part, budget))
                .filter(found -> found.fitting().isPresent());
    }

    /** Returns whether every set that has at least the best one's load was tried. */
    private boolean branchAndBound(BitSet least, Budget budget) {
        Queue<Node> queue = new PriorityQueue<>(Comparator.comparingDouble((Node node) -> -node.mostLoad())
                .thenComparingInt(
                        node -> node.possible().cardinality() - node.supplied().cardinality()));
        queue.add(node(least, restorable));
        for (int sets = 0; !queue.isEmpty() && queue.element().mostLoad() >= bestLoad - TIE_MW; ) {
            if (budget.isSpent() || sets > MOST_SETS) {
                return false;
            }
            Node node = queue.remove();
            OptionalInt bus = frontier(node.supplied(), node.possible()).findFirst();
            if (bus.isEmpty()) {
                sets++;
                attempt(node.supplied(), budget.share(0.25));
                continue;
            }
            BitSet joined = closure(with(new BitSet(), bus.getAsInt()));
            BitSet rest = (BitSet) node.possible().clone();
            rest.andNot(joined);
            joined.or(node.supplied());
            queue.add(node(joined, node.possible()));
            queue.add(node(node.supplied(), rest));
        }
        return true;
    }

    private Node node(BitSet supplied, BitSet allowed) {
        BitSet possible =
                space.reached(supplied, branch -> space.mayClose(branch) && space.endsIn(allowed, branch) == 2);
        double most = possible.stream()
                .mapToDouble(bus -> supplied.get(bus) ? load(bus) : Math.max(0, load(bus)))
                .sum();
        return new Node(supplied, possible, most);
    }

    /** Searches the targets that supply a set, once. Returns whether one fits. */
    private boolean attempt(BitSet supplied, Budget budget) {
        PartAnswer found = tried.get(supplied);
        if (found == null) {
            found = parts.supplying(supplied, budget);
            tried.put(supplied, found);
            keep(supplied, found);
        }
        return found.fitting().isPresent();
    }

    private void keep(BitSet supplied, PartAnswer found) {
        double load = load(supplied);
        if (found.fitting().isPresent() && load >= bestLoad - TIE_MW) {
            best = load > bestLoad + TIE_MW ? found : best.or(found);
            bestLoad = Math.max(bestLoad, load);
        }
    }

    /** The dead buses next to the supplied ones. */
    private IntStream frontier(BitSet supplied, BitSet among) {
        Grid grid = space.whole().grid();
        return Arrays.stream(space.switchable())
                .filter(branch -> space.endsIn(supplied, branch) == 1 && space.endsIn(among, branch) == 2)
                .map(branch -> supplied.get(grid.branch(branch).from())
                        ? grid.branch(branch).to()
                        : grid.branch(branch).from())
                .distinct();
    }

    /** With the buses that no switch parts from them. */
    private BitSet closure(BitSet buses) {
        return space.reached(buses, branch -> space.base().isClosed(branch) && !space.isSwitchable(branch));
    }

    private double load(BitSet buses) {
        return buses.stream().mapToDouble(this::load).sum();
    }

    private double load(int bus) {
        return space.whole().grid().bus(bus).loadMw();
    }

    private static BitSet buses(PartAnswer answer) {
        BitSet buses = new BitSet();
        Arrays.stream(answer.part().orElseThrow().network().buses()).forEach(buses::set);
        return buses;
    }

    private static BitSet with(BitSet buses, int bus) {
        BitSet more = (BitSet) buses.clone();
        more.set(bus);
        return more;
    }
}
