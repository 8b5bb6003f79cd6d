package gridstep.embedded.ac;

import gridstep.embedded.EmbeddedAnswer;
import gridstep.embedded.EmbeddedProblem;
import gridstep.embedded.Reachable;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.ac.AcOptimum;
import gridstep.solver.Budget;
import gridstep.topology.BestTarget;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.Subproblem;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.ac.AcPricer;
import gridstep.topology.ac.AcSearch;
import gridstep.topology.ac.IteratedLocalSearch;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Looks for the cheapest target that can be reached with no violation under AC. Staying put comes first, so that an answer
 * exists early. The local search of {@code top} then moves among the targets that seem reachable, and after that among all.
 */
public final class AcEmbeddedOptimiser {
    private static final String STAGE = "Searching for a target that can be reached safely";
    /** In a minute, the search for four changes takes at most these seconds, and the next for each bus. It gains little later. */
    private static final double SECONDS = 1.5;

    private static final double SECONDS_EACH_BUS = 0.04;
    /** So many targets may turn out to have no plan, after each stage of the search. */
    private static final int FAILURES = 6;

    private final EmbeddedProblem problem;
    private final Incumbent plain;
    private final AcPricer pricer;
    private final Approach approach;
    private final Best best;
    private final Map<Topology, Candidate> untried = new LinkedHashMap<>();
    private final Set<Topology> tried = new HashSet<>();
    private boolean rejectedAny;

    /** @param plain the best target that was found with the way there ignored */
    public record Answers(TopAnswer plain, EmbeddedAnswer embedded) {}

    private static final class Best extends BestTarget<Reachable> {
        Best(TopProblem problem) {
            super(problem);
        }

        void offer(Reachable found) {
            update(found, found.target());
        }
    }

    private AcEmbeddedOptimiser(EmbeddedProblem problem, Budget budget) {
        this.problem = problem;
        plain = new Incumbent(problem.top(), Subproblem.NONE, budget.quiet());
        pricer = new AcPricer(plain);
        approach = problem.staying().isCoordinated() ? new CoordinatedApproach(problem) : new FixedApproach(problem);
        best = new Best(problem.top());
    }

    /** Whether its local search and its programs can pose the problem: a meshed grid with no outages, whose buses stay supplied. */
    public static boolean applies(EmbeddedProblem problem) {
        return problem.top().search() instanceof AcSearch
                && problem.top().rule().allowsLoops()
                && problem.top().security().isEmpty()
                && problem.staying().supply().isConstant()
                && !problem.staying().operation().securePath();
    }

    /** @param problem one that this optimiser {@link #applies} to */
    public static Answers solve(EmbeddedProblem problem, Budget budget) {
        return new AcEmbeddedOptimiser(problem, budget).run(budget);
    }

    private Answers run(Budget budget) {
        budget.report("Pricing the initial topology");
        AcOptimum initial = pricer.initial(StallCriterion.atLeastGrace(budget));
        remember(initial);
        confirm(StallCriterion.atLeastGrace(budget));
        double seconds = searchSeconds(budget);
        // A coordinated plan rests in the initial topology before its first batch.
        boolean mustFit = problem.staying().isCoordinated()
                && !problem.staying().operation().startsAsItStands()
                && problem.top().initial().equals(problem.initial());
        if (problem.top().maxChanges() > 0 && (initial.fits() || (initial.converged() && !mustFit))) {
            search(initial, budget.atMost(seconds), budget);
        }
        Optional<Reachable> simple = best.best()
                .map(found -> approach.simplified(found, budget.share(0.85).atMost(0.75 * seconds)));
        if (!budget.isSpent()) {
            AcSearch.bound(plain, pricer, budget.atMost(Math.max(SECONDS, seconds / 4)));
        }
        TopAnswer top = plain.answer();
        double cost = simple.map(found -> found.target().cost()).orElse(Double.POSITIVE_INFINITY);
        boolean proven = simple.isPresent()
                ? cost - top.bound() <= problem.top().optimalGap() * Math.abs(cost)
                : top.proven() && top.best().isEmpty();
        return new Answers(top, new EmbeddedAnswer(simple, Math.min(cost, top.bound()), proven));
    }

    private double searchSeconds(Budget budget) {
        TopProblem top = problem.top();
        double inAMinute = (SECONDS + SECONDS_EACH_BUS * top.network().buses().length)
                * Math.max(1, Math.min(top.maxChanges(), top.switchable().length) / 4.0);
        return Math.min(0.5 * budget.remainingSeconds(), inAMinute * Math.max(1, budget.remainingSeconds() / 60));
    }

    private void search(AcOptimum initial, Budget time, Budget budget) {
        IteratedLocalSearch reachable = new IteratedLocalSearch(pricer, initial);
        reachable.descend(found -> isPromising(found, time), time);
        confirm(budget.share(0.6));
        List<Topology> hints =
                time.isSpent() ? List.of() : ((AcSearch) problem.top().search()).hints(problem.top(), time);
        reachable.run(hints, found -> isPromising(found, time), time.share(rejectedAny ? 0.7 : 1));
        confirm(budget.share(0.5));
        if (rejectedAny && !time.isSpent()) {
            // Some targets are reached only by a batch or a detour, past neighbours that cannot be reached.
            new IteratedLocalSearch(pricer, initial)
                    .run(hints, found -> remember(found).isPresent(), time);
            confirm(time.atLeast(SECONDS).atMost(budget.remainingSeconds() / 3).until(budget::isCancelled));
        }
    }

    private boolean isPromising(AcOptimum optimum, Budget budget) {
        Optional<Candidate> target = remember(optimum);
        if (target.isEmpty()) {
            // While no target is known, the search may pass through those that do not fit.
            return best.best().isEmpty();
        }
        boolean promising = approach.isPromising(target.get(), budget);
        if (!promising) {
            rejectedAny = true;
            untried.remove(optimum.topology());
        } else if (tried.size() <= 1) {
            // The first switching is planned at once, so that an early stop leaves a saving.
            confirm(budget);
        }
        return promising;
    }

    private Optional<Candidate> remember(AcOptimum optimum) {
        Optional<Candidate> target = pricer.verified(optimum)
                .filter(found -> found.fits() && problem.top().admits(found.topology()));
        target.filter(found -> !tried.contains(found.topology()))
                .ifPresent(found -> untried.put(found.topology(), found));
        return target;
    }

    /** Plans the moves to the targets that could win, the cheapest first. */
    private void confirm(Budget budget) {
        int failures = 0;
        for (Candidate target : untried.values().stream().sorted(Candidate.RANK).toList()) {
            if (failures < FAILURES
                    && !budget.isSpent()
                    && target.cost() < best.cutoff(problem.top().changes(target.topology()))) {
                Optional<Reachable> found = approach.reach(target, budget);
                found.ifPresent(best::offer);
                failures += found.isPresent() ? 0 : 1;
                if (found.isPresent() || !budget.isSpent()) {
                    untried.remove(target.topology());
                    tried.add(target.topology());
                }
            }
        }
        budget.report(STAGE, best.cost(), Double.NaN);
    }
}
