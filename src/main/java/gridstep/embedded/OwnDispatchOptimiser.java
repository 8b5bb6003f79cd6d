package gridstep.embedded;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.topology.TargetCost;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopologyOptimiser;
import gridstep.transition.Evaluator;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import gridstep.transition.search.Search;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Finds the cheapest target that is reached with no violation, each at its own optimum, so that the subproblem only accepts or
 * rejects a target of {@code top}. For a coordinated plan that loses nothing, as the generators end there whatever the way.
 */
public final class OwnDispatchOptimiser {
    /** One target that is hard to decide must leave time for the others. */
    private static final double SHARE_EACH = 0.25;

    private static final double LEAST_SECONDS = 0.2;

    private final EmbeddedProblem problem;
    private final LimitCheck withMargins;
    private final Map<Topology, Reachable> reached = new HashMap<>();

    private OwnDispatchOptimiser(EmbeddedProblem problem, LimitCheck withMargins) {
        this.problem = problem;
        this.withMargins = withMargins;
    }

    /** @param plain the answer of plain {@code top} */
    public static EmbeddedAnswer solve(EmbeddedProblem problem, TopAnswer plain, Budget budget) {
        OwnDispatchOptimiser optimiser = new OwnDispatchOptimiser(
                problem,
                new LimitCheck(problem.staying().network(), problem.top().opf().normalLimits()));
        Optional<Reachable> ideal = plain.best()
                .filter(Candidate::fits)
                .flatMap(target -> optimiser.reach(target, budget).candidate())
                .map(optimiser::planned);
        if (ideal.isPresent()) {
            return new EmbeddedAnswer(ideal, plain.bound(), plain.proven());
        }
        if (plain.best().isEmpty() && budget.isSpent()) {
            // Another search would again run out of time on the initial topology.
            return new EmbeddedAnswer(Optional.empty(), plain.bound(), false);
        }
        TopAnswer found =
                TopologyOptimiser.solve(problem.top(), (target, cutoff, time) -> optimiser.reach(target, time), budget);
        return new EmbeddedAnswer(
                found.best().map(optimiser::planned), Math.max(plain.bound(), found.bound()), found.proven());
    }

    private boolean endsHold(Transition move) {
        return problem.start().map(limits -> limits.excess(move.start()) == 0).orElse(true)
                && problem.staying()
                                .onTheWay(problem.staying().normal(), move.start())
                                .excess(move.end())
                        == 0;
    }

    /** It is proven only that a coordinated plan does not exist: under another fixed dispatch, one might. */
    private Proposal anyClean(Transition move, Budget budget) {
        if (move.problem().isCoordinated()) {
            return Coordination.anyClean(
                    move, problem.top().opf(), problem.top().solver(), budget);
        }
        return new Proposal(new Search(new Evaluator(move)).best(budget).plan(), false);
    }

    private Reachable planned(Candidate target) {
        return Objects.requireNonNull(reached.get(target.topology()));
    }

    private TargetCost reach(Candidate target, Budget budget) {
        TargetCost undecided = new TargetCost(Optional.empty(), target.cost());
        try {
            Budget time = budget.share(SHARE_EACH).atLeast(LEAST_SECONDS).quiet();
            Transition move = Transition.of(problem.transition(target).withNormal(withMargins));
            if (!endsHold(move)) {
                return move.problem().isCoordinated() ? TargetCost.atLeast(Double.POSITIVE_INFINITY) : undecided;
            }
            Proposal proposal = anyClean(move, time);
            if (proposal.plan().isEmpty()) {
                return proposal.proven() ? new TargetCost(Optional.empty(), Double.POSITIVE_INFINITY) : undecided;
            }
            Optional<Reachable> verified =
                    Reachable.verify(problem, target, proposal.plan().get(), time);
            verified.ifPresent(found -> reached.put(target.topology(), found));
            return verified.isPresent() ? TargetCost.of(target) : undecided;
        } catch (Rejection unsolved) {
            return undecided;
        }
    }
}
