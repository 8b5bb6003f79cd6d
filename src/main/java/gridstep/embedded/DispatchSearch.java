package gridstep.embedded;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.topology.BestTarget;
import gridstep.transition.Plan;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Branch and bound for one target's cheapest dispatch with a plan. A node is a set of conditions, and its cheapest dispatch
 * bounds it. If that dispatch has no plan, each condition of the {@link PlanSearch}'s cut makes a child.
 */
final class DispatchSearch {
    private final EmbeddedProblem problem;
    private final Supplier<ConditionedDispatch> program;
    private final Topology target;
    private final Budget budget;
    private final List<Set<Condition>> explored = new ArrayList<>();
    private Optional<Reachable> best = Optional.empty();
    private double cutoff;
    private boolean complete = true;

    /** @param cutoff a cost at or above this is of no use */
    DispatchSearch(
            EmbeddedProblem problem,
            Supplier<ConditionedDispatch> program,
            Topology target,
            double cutoff,
            Budget budget) {
        this.problem = problem;
        this.program = program;
        this.target = target;
        this.cutoff = cutoff;
        this.budget = budget;
    }

    /** @param cheapest the target's dispatch when nothing more is asked of it */
    Optional<Reachable> run(ConditionCheck cheapest) {
        Set<Condition> ends = new LinkedHashSet<>(Condition.ofEnds(problem, target));
        if (ends.stream().allMatch(cheapest::holds)) {
            branch(ends, cheapest);
        } else {
            explore(ends);
        }
        return best;
    }

    /** Whether no dispatch below the cutoff, and below the best, has a plan. */
    boolean isProven() {
        return complete;
    }

    private void explore(Set<Condition> required) {
        // A given dispatch cannot be changed. A superset of an explored node's conditions is dominated by that node.
        if (!problem.top().choosesDispatch() || explored.stream().anyMatch(required::containsAll)) {
            return;
        }
        ConditionedDispatch.Priced priced = program.get().cheapest(target, required, cutoff, budget);
        complete &= priced.decided() && problem.isLinear();
        priced.check().ifPresent(check -> branch(required, check));
        explored.add(required);
    }

    private void branch(Set<Condition> required, ConditionCheck check) {
        double least = check.target().cost();
        if (least >= cutoff) {
            return;
        }
        PlanSearch search = new PlanSearch(problem, check, budget);
        Optional<Plan> plan = search.run();
        if (plan.isPresent()) {
            accept(check.target(), plan.get());
            return;
        }
        for (Condition condition : budget.isSpent() ? List.<Condition>of() : search.cut()) {
            if (least < cutoff && !budget.isSpent()) {
                Set<Condition> more = new LinkedHashSet<>(required);
                more.add(condition);
                explore(more);
            }
        }
        complete &=
                !budget.isSpent() && (search.isCutComplete() || !problem.top().choosesDispatch());
    }

    private void accept(Candidate candidate, Plan plan) {
        Optional<Reachable> verified = Reachable.verify(problem, candidate, plan, budget);
        if (verified.isPresent()) {
            best = verified;
            cutoff = candidate.cost() - BestTarget.tie(candidate.cost()) / 100;
        } else {
            complete = false;
        }
    }
}
