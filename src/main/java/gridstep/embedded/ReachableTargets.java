package gridstep.embedded;

import gridstep.flow.PowerFlow;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.topology.BestTarget;
import gridstep.topology.TargetCost;
import gridstep.transition.Plan;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves the subproblem of each target, its cheapest dispatch with a plan, and keeps the best. Every method offers its
 * targets here.
 */
final class ReachableTargets extends BestTarget<Reachable> implements AutoCloseable {
    /** One target that is hard to decide must leave time for the others. */
    private static final double SHARE_EACH = 0.3;

    /** On a large grid in LPAC there is time for few targets, and one that is cut short gives nothing. */
    private static final double SHARE_EACH_IN_LPAC = 0.75;

    /** Time for the first targets even after a stop, since there may be no other answer. */
    private static final double GRACE_SECONDS = 0.3;

    private final EmbeddedProblem problem;
    private final PowerFlow flow;
    private final Map<Topology, Reachable> reached = new HashMap<>();
    private @Nullable ConditionedDispatch program;
    private @Nullable Budget grace;

    ReachableTargets(EmbeddedProblem problem) {
        super(problem.top());
        this.problem = problem;
        flow = problem.staying().powerFlow();
    }

    /**
     * @param under this problem, or one with stricter rules
     * @param cheapest the target with the cheapest dispatch that could have a plan
     */
    TargetCost solveSubproblem(EmbeddedProblem under, Candidate cheapest, double cutoff, Budget budget) {
        Optional<Reachable> known = Optional.ofNullable(reached.get(cheapest.topology()));
        double toBeat = Math.min(cutoff, known.map(Reachable::cost).orElse(cutoff));
        if (toBeat <= Math.max(bound(), cheapest.cost())) {
            return new TargetCost(known.map(Reachable::target), toBeat);
        }
        DispatchSearch search = new DispatchSearch(under, this::program, cheapest.topology(), toBeat, timeFor(budget));
        Optional<Reachable> found = search.run(checkOf(cheapest));
        found.ifPresent(this::offer);
        double least = search.isProven() ? found.map(Reachable::cost).orElse(toBeat) : cheapest.cost();
        return new TargetCost(found.or(() -> known).map(Reachable::target), least);
    }

    /** Accepts a proposed plan if it has no violation on the power flows. */
    boolean confirm(Candidate target, Plan plan, Budget budget) {
        ConditionCheck check = checkOf(target);
        Optional<Reachable> verified =
                Condition.ofEnds(problem, target.topology()).stream().allMatch(check::holds)
                        ? Reachable.verify(problem, target, plan, budget)
                        : Optional.empty();
        verified.ifPresent(this::offer);
        return verified.isPresent();
    }

    /** Whether the answer is proven, with no room for a tie that has fewer changes. */
    boolean isFinal() {
        return isGapClosed() && changes() == 0;
    }

    PowerFlow flow() {
        return flow;
    }

    /** The same budget, showing the user this problem's best cost and bound in place of an inner search's. */
    Budget showing(String stage, Budget budget) {
        return budget.reportingTo(advance -> budget.report(stage, cost(), Math.min(cost(), bound())));
    }

    EmbeddedAnswer answer() {
        return new EmbeddedAnswer(best(), Math.min(cost(), bound()), isGapClosed());
    }

    @Override
    public void close() {
        if (program != null) {
            program.close();
        }
    }

    private void offer(Reachable found) {
        reached.merge(found.target().topology(), found, (one, other) -> other.cost() < one.cost() ? other : one);
        update(found, found.target());
    }

    private ConditionCheck checkOf(Candidate target) {
        return new ConditionCheck(
                problem, target, problem.top().choosesDispatch() ? flow.under(target.dispatch()) : flow);
    }

    private Budget timeFor(Budget budget) {
        if (!budget.isSpent() && budget.remainingSeconds() > GRACE_SECONDS / SHARE_EACH) {
            double share = problem.hasNonlinearDispatch() ? SHARE_EACH_IN_LPAC : SHARE_EACH;
            return budget.share(share).quiet();
        }
        if (grace == null || (grace.isSpent() && !budget.isSpent())) {
            grace = budget.grace(GRACE_SECONDS).quiet();
        }
        return grace;
    }

    private ConditionedDispatch program() {
        if (program == null || program.needsRebuild()) {
            close();
            program = new ConditionedDispatch(problem, flow);
        }
        return program;
    }
}
