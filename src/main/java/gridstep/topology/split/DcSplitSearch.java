package gridstep.topology.split;

import gridstep.grid.Topology;
import gridstep.opf.MeritOrder;
import gridstep.solver.Budget;
import gridstep.topology.BestTarget;
import gridstep.topology.Subsets;
import gridstep.topology.TopProblem;
import gridstep.topology.split.SplitOffers.Offer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Splits in DC: beam search with one more split at each level, and implicit enumeration. A topology's splits are bounded bus by
 * bus, and only those that no bound rules out are priced.
 */
final class DcSplitSearch {
    private static final int WIDTH = 4;
    private static final int PRICINGS_EACH_PARENT = 12;

    /** Of one parent's children, a beam keeps no more than this in memory. */
    private static final int MOST_QUEUED = 4000;

    /** Roughly: the time to rule out a split, and the part of it for each block of output. */
    private static final double SECONDS_EACH = 60e-9;

    private static final double SECONDS_EACH_BLOCK = 4e-9;
    private static final double SECURITY_FACTOR = 30;

    private final TopProblem problem;
    private final SplitIncumbent incumbent;
    private final SplitSpace space;
    private final Injections injections;
    private final SplitBounds bounds;
    private final double ceiling;
    private final Children children = new Children();
    private final int[] closable;
    private final int[] openable;
    private @Nullable ShiftFactors latest;
    private boolean complete = true;

    private record Child(Offer offer, int choice, double bound) {}

    DcSplitSearch(SplitIncumbent incumbent, SplitSpace space) {
        this.incumbent = incumbent;
        this.space = space;
        problem = incumbent.problem;
        MeritOrder merit = problem.choosesDispatch() ? new MeritOrder(problem.network()) : null;
        injections = new Injections(problem.network(), problem.dispatch(), merit);
        bounds = merit == null ? new OverloadBounds(problem) : new CostBounds(problem, merit);
        ceiling = merit == null ? Double.POSITIVE_INFINITY : merit.ceiling();
        incumbent.raiseBound(merit == null ? 0 : merit.copperPlate());
        closable = problem.closable();
        openable = Arrays.stream(problem.useful())
                .filter(problem.initial()::isClosed)
                .toArray();
    }

    /** Each level splits one more bus in the best targets of the last, with and without splits. */
    void beam(Budget budget) {
        for (int size = 1; size <= incumbent.mostUsefulChanges(space.maxChanges()) && !budget.isSpent(); size++) {
            int before = size - 1;
            Stream<SplitTarget> known = size == 1
                    ? Stream.of(new SplitTarget(problem.initial(), List.of()))
                    : Stream.ofNullable(incumbent.front().get(before)).map(incumbent::targetOf);
            List<SplitTarget> parents = Stream.concat(
                            known,
                            incumbent.ranked().stream()
                                    .filter(target -> target.changes(problem) == before)
                                    .limit(WIDTH))
                    .distinct()
                    .toList();
            for (int i = 0; i < parents.size() && !budget.isSpent(); i++) {
                extend(parents.get(i), size, budget);
            }
        }
    }

    /** About how long all targets with splits and so many changes take. */
    double seconds(int size) {
        // The coefficients of Π (1 + splits · x) over the buses.
        double[] ways = new double[size + 1];
        ways[0] = 1;
        for (SplitOffers place : space.places()) {
            int splits = place.in(new SplitTarget(problem.initial(), List.of())).choices().length;
            for (int count = size; count > 0; count--) {
                ways[count] += ways[count - 1] * splits;
            }
        }
        double targets = IntStream.rangeClosed(1, size)
                .mapToDouble(count -> ways[count] * Subsets.ofSize(closable.length + openable.length, size - count))
                .sum();
        return targets
                * (SECONDS_EACH + SECONDS_EACH_BLOCK * injections.blocks())
                * (problem.security().isPresent() ? SECURITY_FACTOR : 1);
    }

    /** Prices every target with splits and so many changes that could win: closings, then openings, then splits. Returns whether it did. */
    boolean enumerate(int size, Budget budget) {
        // What the beam had to leave out, with more changes, says nothing of these.
        complete = true;
        children.complete = true;
        for (int closings = 0; closings < size; closings++) {
            for (Iterator<int[]> subsets = Subsets.of(closable.length, closings);
                    subsets.hasNext() && !budget.isSpent(); ) {
                Topology base = problem.initial()
                        .switched(Arrays.stream(subsets.next())
                                .map(i -> closable[i])
                                .toArray());
                open(factors(base), 0, size, budget);
            }
        }
        return complete && children.complete && !budget.isSpent();
    }

    private void open(ShiftFactors at, int first, int size, Budget budget) {
        split(at, 0, size, budget);
        for (int i = first; i < openable.length && at.target().changes(problem) < size - 1 && !budget.isSpent(); i++) {
            complete &= at.hasRow(openable[i]);
            if (at.hasRow(openable[i])) {
                if (isSound(at.push(openable[i]))) {
                    open(at, i + 1, size, budget);
                }
                at.pop();
            }
        }
    }

    /** @param first the place from which the next split is taken */
    private void split(ShiftFactors at, int first, int size, Budget budget) {
        List<SplitOffers> places = space.places();
        if (problem.inService(at.target().lines()) < problem.choices().minInService()) {
            return;
        }
        if (at.target().changes(problem) == size - 1) {
            DoubleSupplier cutoff = () -> Math.min(ceiling, incumbent.worthPricing(size));
            for (int i = first; i < places.size() && !budget.isSpent(); i++) {
                price(at, survivors(at, places.get(i), cutoff.getAsDouble()), cutoff, Integer.MAX_VALUE, budget);
            }
            return;
        }
        for (int i = first; i < places.size() - 1; i++) {
            Offer offer = places.get(i).in(at.target());
            boolean rows = Arrays.stream(offer.movable().branches()).allMatch(at::hasRow);
            complete &= rows && offer.complete();
            for (int k = 0; rows && k < offer.choices().length && !budget.isSpent(); k++) {
                if (isSound(at.push(space.choose(offer, offer.choices()[k]), offer.moved(offer.choices()[k])))) {
                    split(at, i + 1, size, budget);
                }
                at.pop();
            }
        }
    }

    private void extend(SplitTarget parent, int size, Budget budget) {
        incumbent.price(parent, budget).ifPresent(bounds::add);
        ShiftFactors at = factors(parent.lines());
        if (space.pushAll(parent, at)) {
            double score = Math.min(ceiling, incumbent.score(parent));
            priceBest(at, size, Double.isFinite(score) ? score - BestTarget.tie(score) : score, budget);
        }
        at.popAll();
    }

    private void priceBest(ShiftFactors at, int size, double toBeat, Budget budget) {
        List<Child> queued = new ArrayList<>();
        for (SplitOffers place : space.places()) {
            if (!budget.isSpent()) {
                queued.addAll(survivors(at, place, toBeat));
                queued.sort(Comparator.comparingDouble(Child::bound));
                queued.subList(Math.min(MOST_QUEUED, queued.size()), queued.size())
                        .clear();
            }
        }
        DoubleSupplier entry = () -> incumbent.ranked().stream()
                .filter(target -> target.changes(problem) == size)
                .skip(WIDTH - 1)
                .findFirst()
                .map(incumbent::score)
                .map(score -> Math.min(toBeat, score))
                .orElse(toBeat);
        price(at, queued, entry, PRICINGS_EACH_PARENT, budget);
    }

    private List<Child> survivors(ShiftFactors at, SplitOffers place, double cutoff) {
        Offer offer = place.in(at.target());
        complete &= offer.complete();
        if (offer.choices().length == 0) {
            return List.of();
        }
        children.fill(at, offer);
        bounds.prune(at, children, cutoff);
        return IntStream.range(0, children.count)
                .mapToObj(i -> new Child(offer, children.choices[i], children.bounds[i]))
                .toList();
    }

    /** Best first: a child's bound is tightened, by the newer multipliers too, before it is priced. */
    private void price(ShiftFactors at, List<Child> candidates, DoubleSupplier cutoffs, int most, Budget budget) {
        if (candidates.isEmpty()) {
            return;
        }
        PriorityQueue<Child> queue = new PriorityQueue<>(Comparator.comparingDouble(Child::bound));
        queue.addAll(candidates);
        double cutoff = cutoffs.getAsDouble();
        for (int priced = 0;
                priced < most && !queue.isEmpty() && !(queue.element().bound() >= cutoff) && !budget.isSpent(); ) {
            Child child = queue.remove();
            at.push(space.choose(child.offer(), child.choice()), child.offer().moved(child.choice()));
            SplitTarget target = at.target();
            double bound = incumbent.hasPriced(target) ? Double.POSITIVE_INFINITY : bounds.bound(at, cutoff);
            at.pop();
            if (bound < cutoff
                    && !queue.isEmpty()
                    && bound > Math.max(child.bound(), queue.element().bound())) {
                queue.add(new Child(child.offer(), child.choice(), bound));
            } else if (!(bound >= cutoff)) {
                priced++;
                incumbent.price(target, budget).ifPresent(bounds::add);
                cutoff = cutoffs.getAsDouble();
            }
        }
    }

    /** Nothing that follows could reconnect an island. */
    private boolean isSound(double relativePivot) {
        complete &= relativePivot < ShiftFactors.BRIDGE || relativePivot >= ShiftFactors.ILL_CONDITIONED;
        return relativePivot >= ShiftFactors.ILL_CONDITIONED;
    }

    private ShiftFactors factors(Topology base) {
        if (latest == null || !latest.target().lines().equals(base)) {
            latest = new ShiftFactors(problem.network(), base, injections);
        }
        return latest;
    }
}
