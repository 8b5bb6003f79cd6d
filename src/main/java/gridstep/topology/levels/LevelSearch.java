package gridstep.topology.levels;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.Subsets;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Beam search whose levels are the numbers of changes. The beam widens until it stops gaining. Where the time allows, a
 * last pass keeps every topology, which is an enumeration.
 */
public final class LevelSearch {
    private static final int WIDTH_GROWTH = 4;
    private static final int IDLE_PASSES = 1;

    /** Of a parent's ranked children, so many are priced in the narrowest beam. */
    private static final int SHORTLIST = 16;

    /** An enumeration keeps no more topologies than this in memory. */
    private static final int MOST_TOPOLOGIES = 200_000;

    private static final int ALL = Integer.MAX_VALUE;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final Scorer scorer;
    private final Neighbours neighbours;
    private final Map<Topology, Optional<Rank>> ranks = new HashMap<>();
    private double seconds;

    /** What is kept of a score, since a dispatch for each topology would fill the heap. */
    private record Rank(double excess, double cost) {
        static final Rank WORST = new Rank(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        static final Comparator<Rank> ORDER =
                Comparator.comparingDouble(Rank::excess).thenComparingDouble(Rank::cost);
    }

    public LevelSearch(Incumbent incumbent, Scorer scorer) {
        this.incumbent = incumbent;
        this.scorer = scorer;
        problem = incumbent.problem();
        neighbours = new Neighbours(problem);
    }

    /**
     * Returns whether every topology that could win has been priced.
     *
     * @param hints topologies that another model found good
     */
    public boolean run(List<Topology> hints, Budget budget) {
        price(List.of(problem.initial()), StallCriterion.atLeastGrace(budget));
        incumbent.enter("Searching for a good topology");
        price(hints, budget);
        boolean complete = false;
        for (int width = 1, idle = 0; !complete && idle <= IDLE_PASSES && !budget.isSpent(); width *= WIDTH_GROWTH) {
            Optional<Candidate> before = incumbent.best();
            complete = pass(width, hints, budget);
            idle = incumbent.best().equals(before) ? idle + 1 : 0;
        }
        if (!complete && !budget.isSpent()) {
            incumbent.enter("Ruling out every other topology");
            complete = pass(ALL, List.of(), budget.share(0.5));
        }
        return complete && ranks.entrySet().stream().noneMatch(this::isUndecided);
    }

    /** That no solution was found does not prove that there is none. */
    private boolean isUndecided(Map.Entry<Topology, Optional<Rank>> entry) {
        return entry.getValue().isEmpty()
                && problem.changes(entry.getKey()) <= incumbent.mostUsefulChanges()
                && problem.admits(entry.getKey());
    }

    /** Returns whether nothing was left out. */
    private boolean pass(int width, List<Topology> seeds, Budget budget) {
        NavigableMap<Integer, Set<Topology>> levels = new TreeMap<>();
        Consumer<Topology> queue = next -> levels.computeIfAbsent(problem.changes(next), key -> new LinkedHashSet<>())
                .add(next);
        Stream.concat(Stream.of(problem.initial()), seeds.stream()).forEach(queue);
        boolean complete = true;
        while (!levels.isEmpty() && levels.firstKey() <= incumbent.mostUsefulChanges()) {
            List<Topology> level = new ArrayList<>(levels.pollFirstEntry().getValue());
            price(level, budget);
            level.sort(Comparator.comparing(this::rank, Rank.ORDER));
            if (budget.isSpent() || (width == ALL && !isAffordable(level, budget))) {
                return false;
            }
            List<Topology> parents = problem.changes(level.get(0)) < incumbent.mostUsefulChanges() ? level : List.of();
            complete &= parents.size() <= width;
            for (Topology parent : parents.subList(0, Math.min(width, parents.size()))) {
                complete &= expand(parent, width, queue);
            }
        }
        return complete;
    }

    /** Returns whether every child was queued. */
    private boolean expand(Topology parent, int width, Consumer<Topology> queue) {
        List<Topology> children = neighbours.of(parent);
        int most = width == ALL ? ALL : (int) (SHORTLIST * Math.sqrt(width));
        List<Topology> kept = children.size() <= most
                ? children
                : scorer.ranked(parent, children)
                        .map(all -> all.subList(0, most))
                        .orElse(children);
        kept.forEach(queue);
        return kept.size() == children.size();
    }

    /** A level's children are about its size times the moves of one parent, over the orders that lead to each. */
    private boolean isAffordable(List<Topology> level, Budget budget) {
        int changes = problem.changes(level.get(0));
        if (changes >= incumbent.mostUsefulChanges()) {
            return true;
        }
        double coming = problem.rule().allowsLoops()
                ? Subsets.count(problem.useful().length, incumbent.mostUsefulChanges())
                : level.size() * neighbours.of(level.get(0)).size() / (1 + changes / 2.0);
        return ranks.size() + coming < MOST_TOPOLOGIES && coming * seconds / ranks.size() < budget.remainingSeconds();
    }

    /** The best is confirmed first, so that few others need to be. */
    private void price(List<Topology> topologies, Budget budget) {
        double before = budget.remainingSeconds();
        List<Candidate> contenders = new ArrayList<>();
        for (Topology topology : topologies) {
            if (!ranks.containsKey(topology) && !budget.isSpent()) {
                Optional<Candidate> scored = scorer.score(topology, budget);
                ranks.put(topology, scored.map(found -> new Rank(found.excess(), found.cost())));
                scored.ifPresent(contenders::add);
            }
        }
        seconds += before - budget.remainingSeconds();
        contenders.sort(Candidate.RANK);
        for (int i = 0; i < contenders.size() && (i == 0 || !budget.isSpent()); i++) {
            Candidate next = contenders.get(i);
            if (i == 0 || (next.fits() && next.cost() < incumbent.worthOffering(problem.changes(next.topology())))) {
                scorer.confirm(next, i == 0 ? StallCriterion.atLeastGrace(budget) : budget);
            }
        }
    }

    private Rank rank(Topology topology) {
        return ranks.getOrDefault(topology, Optional.empty()).orElse(Rank.WORST);
    }
}
