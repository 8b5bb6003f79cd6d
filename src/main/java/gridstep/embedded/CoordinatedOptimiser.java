package gridstep.embedded;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.topology.TargetCost;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopologyOptimiser;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import gridstep.transition.redispatch.Coordinator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Finds the cheapest target that a coordinated plan reaches with no violation. The generators end at the target's own optimum
 * whatever the way there, so the subproblem only accepts or rejects a target of {@code top}.
 */
public final class CoordinatedOptimiser {
    /** One target that is hard to decide must leave time for the others. */
    private static final double SHARE_EACH = 0.25;

    private static final double LEAST_SECONDS = 0.2;

    private final EmbeddedProblem problem;
    private final Map<Topology, Reachable> reached = new HashMap<>();

    private CoordinatedOptimiser(EmbeddedProblem problem) {
        this.problem = problem;
    }

    /** @param plain the answer of plain {@code top} */
    public static EmbeddedAnswer solve(EmbeddedProblem problem, TopAnswer plain, Budget budget) {
        CoordinatedOptimiser optimiser = new CoordinatedOptimiser(problem);
        Optional<Reachable> ideal = plain.best()
                .filter(Candidate::fits)
                .flatMap(target -> optimiser.reach(target, budget).candidate())
                .map(optimiser::planned);
        if (ideal.isPresent()) {
            return new EmbeddedAnswer(ideal, plain.bound(), plain.proven());
        }
        TopAnswer found =
                TopologyOptimiser.solve(problem.top(), (target, cutoff, time) -> optimiser.reach(target, time), budget);
        return new EmbeddedAnswer(
                found.best().map(optimiser::planned), Math.max(plain.bound(), found.bound()), found.proven());
    }

    private Reachable planned(Candidate target) {
        return Objects.requireNonNull(reached.get(target.topology()));
    }

    private TargetCost reach(Candidate target, Budget budget) {
        TargetCost undecided = new TargetCost(Optional.empty(), target.cost());
        try {
            Transition move = Transition.of(problem.transition(target)
                    .withNormal(new LimitCheck(problem.network(), problem.top().limits())));
            Budget time = budget.share(SHARE_EACH).atLeast(LEAST_SECONDS).quiet();
            Proposal proposal = new Coordinator(move, problem.top().solver(), time).anyClean();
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
