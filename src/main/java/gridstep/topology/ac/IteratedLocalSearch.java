package gridstep.topology.ac;

import gridstep.formulation.Costs;
import gridstep.grid.Topology;
import gridstep.opf.ac.AcOptimum;
import gridstep.solver.Budget;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Iterated local search over topologies. A descent switches one branch at a time. A perturbation takes a few changes back and
 * forbids them for a while, which exchanges them for others. The perturbations are seeded.
 */
public final class IteratedLocalSearch {
    /** A smaller relative gain is not worth a switching. */
    private static final double GAIN = 1e-5;
    /** So many moves are compared before the best is taken. */
    private static final int SHORTLIST = 8;
    /** So many may bring nothing before a descent ends. Once the exchanges have failed too, one descent tries every move. */
    private static final int REACH = 32;

    private static final int EARLY_CHANGES = 4;
    private static final int IDLE_ROUNDS_EACH_CHANGE = 12;
    /** A descent may end this share of the saving above the best, and still be where the next one starts. */
    private static final double THRESHOLD = 0.03;

    private final AcPricer pricer;
    private final TopProblem problem;
    private final AcOptimum initial;
    private final double leastGain;
    private final MoveOrder order;
    private final Random random = new Random(0);
    /** What each topology was found to cost at least. */
    private final Map<Topology, Double> known = new HashMap<>();

    private Predicate<AcOptimum> allowed = any -> true;
    private AcOptimum best;

    /** @param initial the optimum of the initial topology */
    public IteratedLocalSearch(AcPricer pricer, AcOptimum initial) {
        this.pricer = pricer;
        this.initial = initial;
        problem = pricer.problem();
        order = new MoveOrder(pricer);
        leastGain = Math.max(
                problem.leastGain(), GAIN * Math.max(1, Math.abs(Costs.of(problem.network(), initial.dispatch()))));
        best = initial;
    }

    /**
     * Searches on from the best topology so far, until it stalls or the budget ends.
     *
     * @param hints topologies that another model found good
     * @param accepts a further demand on each topology that the search moves to
     */
    public void run(List<Topology> hints, Predicate<AcOptimum> accepts, Budget budget) {
        descend(accepts, budget);
        for (AcOptimum hint : pricer.price(hints, initial, score(initial), budget)) {
            if (isUsable(hint, score(initial), budget)) {
                improve(descend(hint, Set.of(), SHORTLIST, budget));
            }
        }
        AcOptimum current = best;
        for (int idle = 0;
                idle <= IDLE_ROUNDS_EACH_CHANGE * (1 + problem.changes(best.topology())) && !budget.isSpent();
                idle++) {
            AcOptimum found = idle == 2 * problem.changes(best.topology())
                    ? descend(best, Set.of(), Integer.MAX_VALUE, budget.share(0.4))
                    : perturb(current, idle, budget);
            idle = improve(found) ? -1 : idle;
            current = score(found) < score(best) + THRESHOLD * (score(initial) - score(best))
                    ? found
                    : idle % 4 == 0 ? best : current;
        }
    }

    /** One descent from the best topology so far. */
    public void descend(Predicate<AcOptimum> accepts, Budget budget) {
        allowed = accepts;
        improve(descend(best, Set.of(), REACH, budget));
    }

    private boolean improve(AcOptimum found) {
        boolean better = score(found) < score(best) - leastGain / 10;
        best = better ? found : best;
        return better;
    }

    /** First each change by itself, and then a few at random, with a random move that need not gain by itself. */
    private AcOptimum perturb(AcOptimum from, int round, Budget budget) {
        List<Integer> made = new ArrayList<>(Arrays.stream(problem.initial().changesTo(from.topology()))
                .boxed()
                .toList());
        boolean single = round < made.size();
        Collections.shuffle(made, single ? new Random(0) : random);
        List<Integer> undone = single
                ? List.of(made.get(round))
                : made.subList(0, Math.min(made.size(), 1 + random.nextInt(2 + made.size() / 4)));
        Set<Integer> tabu = new HashSet<>(undone);
        Topology start = from.topology()
                .switched(undone.stream().mapToInt(Integer::intValue).toArray());
        List<Integer> moves = order.at(from, 0);
        if (!single && !moves.isEmpty() && (made.isEmpty() || random.nextBoolean())) {
            int branch = moves.get((int) (Math.min(moves.size(), 2 * REACH) * random.nextDouble()));
            start = problem.admits(start.switched(branch)) && tabu.add(branch) ? start.switched(branch) : start;
        }
        if (!problem.network().isConnected(start)) {
            return from;
        }
        // A start that is far outside its limits takes long to solve, and leads nowhere.
        double cutoff = score(initial) + Math.max(score(initial) - score(best), 0.02 * Math.abs(initial.value()));
        AcOptimum kicked = pricer.price(List.of(start), from, cutoff, budget).get(0);
        if (!kicked.converged()) {
            return from;
        }
        AcOptimum found = descend(descend(kicked, tabu, REACH / 2, budget), Set.of(), SHORTLIST, budget);
        return isUsable(found, score(initial), budget) ? found : from;
    }

    private AcOptimum descend(AcOptimum start, Set<Integer> tabu, int reach, Budget budget) {
        AcOptimum node = start;
        for (Optional<AcOptimum> next = step(node, tabu, reach, budget);
                next.isPresent();
                next = step(node, tabu, reach, budget)) {
            node = next.get();
        }
        return node;
    }

    /** The best of the first shortlist that has a gain. */
    private Optional<AcOptimum> step(AcOptimum node, Set<Integer> tabu, int reach, Budget budget) {
        Topology from = node.topology();
        double toBeat = score(node) - leastGain / 10;
        // The first few changes decide the most, so their shortlist is longer, and starts with fresh estimates.
        boolean early =
                best.topology().equals(problem.initial()) && problem.changes(from) < EARLY_CHANGES && tabu.isEmpty();
        int size = early ? 3 * SHORTLIST / 2 : SHORTLIST;
        List<Topology> moves = order.at(node, early ? SHORTLIST : 0).stream()
                .filter(branch -> !tabu.contains(branch))
                .map(from::switched)
                .filter(next -> known.getOrDefault(next, Double.NEGATIVE_INFINITY) + charge(next) < toBeat
                        && isOnTheWay(from, next))
                .limit(reach)
                .toList();
        for (int first = 0; first < moves.size() && !budget.isSpent(); first += size) {
            List<Topology> shortlist = moves.subList(first, Math.min(moves.size(), first + size));
            double cutoff =
                    toBeat - shortlist.stream().mapToDouble(this::charge).min().orElseThrow();
            List<AcOptimum> priced = pricer.price(shortlist, node, cutoff, budget);
            for (AcOptimum next : budget.isSpent() ? List.<AcOptimum>of() : priced) {
                known.put(next.topology(), next.converged() || Double.isInfinite(next.value()) ? next.value() : cutoff);
                order.record(node, from.changesTo(next.topology())[0], score(node) - score(next));
            }
            Optional<AcOptimum> gained = priced.stream()
                    .sorted(Comparator.comparingDouble(this::score))
                    .filter(next -> isUsable(next, toBeat, budget))
                    .findFirst();
            if (gained.isPresent()) {
                return gained;
            }
        }
        return Optional.empty();
    }

    private boolean isUsable(AcOptimum found, double toBeat, Budget budget) {
        if (!found.converged() || score(found) >= toBeat) {
            return false;
        }
        pricer.offer(found, budget);
        return allowed.test(found);
    }

    /** Admitted or, while too few branches are in service, a step towards that. */
    private boolean isOnTheWay(Topology from, Topology next) {
        return problem.admits(next) || (missing(next) < missing(from) && problem.changes(next) <= problem.maxChanges());
    }

    private double score(AcOptimum optimum) {
        return optimum.value() + charge(optimum.topology());
    }

    private double charge(Topology topology) {
        return leastGain * (problem.changes(topology) + missing(topology) / GAIN);
    }

    private int missing(Topology topology) {
        return problem.choices().minInService() == 0
                ? 0
                : Math.max(0, problem.choices().minInService() - problem.inService(topology));
    }
}
