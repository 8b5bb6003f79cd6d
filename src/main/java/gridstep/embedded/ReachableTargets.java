package gridstep.embedded;

import gridstep.flow.PowerFlow;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.topology.Appraisal;
import gridstep.topology.BestTarget;
import gridstep.transition.Plan;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells what each target costs once it has to be reached, and keeps the best. Every method hands its targets here. */
final class ReachableTargets implements AutoCloseable {
    /** One target that is hard to decide must leave time for the others. */
    private static final double SHARE_EACH = 0.3;

    /** On a large grid in LPAC there is time for few targets, and one that is cut short gives nothing. */
    private static final double SHARE_EACH_IN_LPAC = 0.75;

    /** Even after a stop, the first targets are worth a look: there may be no other answer. */
    private static final double GRACE_SECONDS = 0.3;

    private final EmbeddedProblem problem;
    private final PowerFlow flow;
    private final Map<Topology, Reachable> reached = new HashMap<>();
    private final BestTarget<Reachable> best;
    private volatile double bound = Double.NEGATIVE_INFINITY;
    private @Nullable ConditionedDispatch program;
    private @Nullable Budget grace;

    ReachableTargets(EmbeddedProblem problem) {
        this.problem = problem;
        best = new BestTarget<>(problem.top(), Reachable::target);
        flow = problem.staying()
                .model()
                .powerFlow(problem.network(), problem.top().dispatch(), problem.initial());
    }

    /**
     * @param under this problem, or one with stricter rules
     * @param cheapest the target with the cheapest dispatch that could have a plan
     */
    Appraisal appraise(EmbeddedProblem under, Candidate cheapest, double cutoff, Budget budget) {
        Optional<Reachable> known = Optional.ofNullable(reached.get(cheapest.topology()));
        double toBeat = Math.min(cutoff, known.map(Reachable::cost).orElse(cutoff));
        if (toBeat <= Math.max(bound, cheapest.cost())) {
            return new Appraisal(known.map(Reachable::target), toBeat);
        }
        DispatchSearch search = new DispatchSearch(under, this::program, cheapest.topology(), toBeat, timeFor(budget));
        Optional<Reachable> found = search.run(inspect(cheapest));
        found.ifPresent(this::offer);
        double least = search.isProven() ? found.map(Reachable::cost).orElse(toBeat) : cheapest.cost();
        return new Appraisal(found.or(() -> known).map(Reachable::target), least);
    }

    /** Takes a proposed plan if the real power flows bear it out. */
    boolean confirm(Candidate target, Plan plan, Budget budget) {
        ConditionCheck inspection = inspect(target);
        Optional<Reachable> verified =
                Condition.ofEnds(problem, target.topology()).stream().allMatch(inspection::holds)
                        ? Reachable.verify(problem, target, plan, budget)
                        : Optional.empty();
        verified.ifPresent(this::offer);
        return verified.isPresent();
    }

    /** No reachable target costs less than this, unless it has been found. */
    void bound(double least) {
        bound = Math.max(bound, least);
    }

    Optional<Reachable> best() {
        return best.get();
    }

    /** Infinite while there is no answer. */
    double cost() {
        return best.cost();
    }

    /** Whether no target can be cheaper than the best. One with fewer changes may still tie. */
    boolean isSettled() {
        return isClosedBy(bound);
    }

    /** Whether the answer is proven, with no room for a tie that has fewer changes. */
    boolean isFinal() {
        return isSettled() && changes() == 0;
    }

    /** Of the best target; 0 while there is none. */
    int changes() {
        return best.changes();
    }

    boolean isClosedBy(double least) {
        return best.isProvenBy(least);
    }

    /** The same budget, showing the user this problem's best cost and bound in place of an inner search's. */
    Budget showing(String stage, Budget budget) {
        return budget.reportingTo(advance -> budget.report(stage, cost(), Math.min(cost(), bound)));
    }

    EmbeddedAnswer answer() {
        return new EmbeddedAnswer(best.get(), Math.min(cost(), bound), isSettled());
    }

    @Override
    public void close() {
        if (program != null) {
            program.close();
        }
    }

    private void offer(Reachable found) {
        reached.merge(found.target().topology(), found, (one, other) -> other.cost() < one.cost() ? other : one);
        best.offer(found);
    }

    private ConditionCheck inspect(Candidate target) {
        return new ConditionCheck(
                problem, target, problem.top().choosesDispatch() ? flow.under(target.dispatch()) : flow);
    }

    private Budget timeFor(Budget budget) {
        if (!budget.isSpent() && budget.remainingSeconds() > GRACE_SECONDS / SHARE_EACH) {
            return budget.share(
                            problem.top().choosesDispatch()
                                            && problem.top().model().hasVoltages()
                                    ? SHARE_EACH_IN_LPAC
                                    : SHARE_EACH)
                    .quiet();
        }
        if (grace == null || (grace.isSpent() && !budget.isSpent())) {
            grace = budget.grace(GRACE_SECONDS).quiet();
        }
        return grace;
    }

    private ConditionedDispatch program() {
        if (program == null || program.isCluttered()) {
            close();
            program = new ConditionedDispatch(problem, flow);
        }
        return program;
    }
}
