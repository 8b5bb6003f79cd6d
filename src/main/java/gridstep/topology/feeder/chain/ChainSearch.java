package gridstep.topology.feeder.chain;

import gridstep.flow.State;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.StallCriterion;
import gridstep.topology.TopProblem;
import gridstep.topology.feeder.chain.Branching.Split;
import gridstep.topology.feeder.chain.Chains.Chain;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Best-first branch and bound over the options of a feeder's chains, on the bounds of the {@link ChainRelaxation}. */
public final class ChainSearch {
    /** Holds the open nodes to about 100 MB. */
    private static final int MOST_STORED_PRICES = 10_000_000;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final Pricer pricer;
    private final Budget budget;
    private final Chains feeder;
    private final Propagation propagation;
    private final ChainRelaxation relaxation;
    private final double baseMva;
    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));

    /**
     * The topologies that take only live options.
     *
     * @param bound on their losses, per unit
     */
    private record Node(BitSet live, double bound, double[] prices, Split split) {}

    /** @param best the state of the incumbent's best target, in a problem to which the search {@link #applies} */
    public ChainSearch(Incumbent incumbent, Pricer pricer, State best, Budget budget) {
        problem = incumbent.problem();
        this.incumbent = incumbent;
        this.pricer = pricer;
        this.budget = budget;
        feeder = Reduction.of(problem, best);
        propagation = new Propagation(feeder);
        relaxation = new ChainRelaxation(feeder, propagation, problem.maxChanges());
        baseMva = problem.network().grid().baseMva();
    }

    /** Whether its bounds are valid. */
    public static boolean applies(TopProblem problem) {
        return Reduction.applies(problem);
    }

    /**
     * Offers every topology that could win, and raises the incumbent's bound, until that stalls or the budget ends. Once the gap
     * is closed, it looks a little longer for a tie with fewer changes. Returns whether no node is left.
     */
    public boolean run() {
        StallCriterion stall = new StallCriterion(budget);
        BitSet all = new BitSet();
        all.set(0, feeder.options().size());
        double[] prices = relaxation.losslessPrices();
        visit(all, prices, 0);
        int mostNodes = MOST_STORED_PRICES / prices.length;
        incumbent.raiseBound(leastOpen());
        search(
                budget.until(() -> incumbent.isGapClosed() || stall.isStalledAt(incumbent.cost() - leastOpen())),
                mostNodes);
        if (incumbent.isGapClosed()) {
            search(stall.budget(), mostNodes);
        }
        return open.isEmpty();
    }

    private void search(Budget stage, int mostNodes) {
        while (!open.isEmpty() && open.size() < mostNodes && !stage.isSpent()) {
            branch(open.remove());
            incumbent.raiseBound(leastOpen());
        }
    }

    /** In MW. */
    private double leastOpen() {
        return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound * baseMva;
    }

    private void branch(Node node) {
        Chain chain = feeder.chains().get(node.split.chain());
        BitSet before = (BitSet) node.live.clone();
        before.clear(node.split.option(), chain.end());
        BitSet after = (BitSet) node.live.clone();
        after.clear(chain.first(), node.split.option());
        visit(before, node.prices.clone(), node.bound);
        visit(after, node.prices.clone(), node.bound);
    }

    /** Bounds a node, and keeps the part of it that could hold a winner. */
    private void visit(BitSet live, double[] prices, double known) {
        if (!propagation.narrow(live) || fewestChanges(live) > problem.maxChanges()) {
            return;
        }
        double cutoff = incumbent.cutoff(fewestChanges(live)) / baseMva;
        double bound = known >= cutoff ? known : relaxation.solve(live, prices, known, cutoff, budget);
        if (bound >= cutoff) {
            return;
        }
        for (int option = live.nextSetBit(0); option >= 0; option = live.nextSetBit(option + 1)) {
            if (bound + relaxation.reducedCost(option) >= cutoff) {
                live.clear(option);
            }
        }
        offer(heaviest(live));
        Branching.choose(feeder, relaxation, live)
                .ifPresent(split -> open.add(new Node(live, Math.max(known, bound), prices, split)));
    }

    private int fewestChanges(BitSet live) {
        int sum = 0;
        for (Chain chain : feeder.chains()) {
            int fewest = Integer.MAX_VALUE;
            for (int option = chain.first(); option < chain.end(); option++) {
                fewest = live.get(option)
                        ? Math.min(fewest, feeder.options().get(option).changes())
                        : fewest;
            }
            sum += fewest;
        }
        return sum;
    }

    /** Each chain's live option with the heaviest column. At a leaf, that is the node's one topology. */
    private Topology heaviest(BitSet live) {
        return problem.allClosed()
                .switched(IntStream.range(0, feeder.chains().size())
                        .mapToObj(chain -> relaxation.columns(chain).stream()
                                .filter(column -> live.get(column.option))
                                .max(Comparator.comparingDouble(column -> column.weight))
                                .orElseThrow())
                        .flatMap(column -> feeder.options().get(column.option).open().stream())
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    private void offer(Topology topology) {
        if (!incumbent.hasSeen(topology) && problem.admits(topology)) {
            pricer.consider(topology, budget);
        }
    }
}
