package gridstep.transition.redispatch;

import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.transition.Detours;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Ranking;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Plans a transition whose batches each have their own dispatch. It minimises the violation and the switching cost first,
 * and then the movement. Each node costs a linear program, so each rank has a deterministic work limit, and the plan is
 * proven only if no limit is reached.
 */
public final class Coordinator {
    private static final long WORK_FOR_VIOLATION = 8_000_000;
    private static final long WORK_FOR_DETOURS = 1_500_000;
    private static final long WORK_FOR_MOVEMENT = 700_000;

    private final TransitionProblem problem;
    private final CutPool pool;
    private final LeastViolation violations;
    private final Budget budget;
    private final List<Position> best = new ArrayList<>();
    private long least = LeastViolation.INFEASIBLE;
    private double leastCost;
    private boolean violationProven;

    public Coordinator(Transition transition, Solver solver, Budget budget) {
        this.budget = budget;
        problem = transition.problem();
        pool = new CutPool(transition, solver);
        violations = new LeastViolation(pool, budget.quiet());
    }

    public Proposal plan() {
        int[] necessary = problem.necessary();
        if (necessary.length == 0) {
            violationProven = true;
            return new Proposal(Optional.of(Plan.EMPTY), true);
        }
        budget.report("Coordinating the dispatch with the switching");
        violations.limitWork(WORK_FOR_VIOLATION);
        consider(necessary, 0);
        violations.limitWork(WORK_FOR_DETOURS);
        Detours detours = new Detours(problem.rules(), problem.ranking().weights(), this::isPruned);
        for (int count = 1; count <= problem.rules().extraActions() / 2 && !detours.areHopeless(count); count++) {
            detours.forEach(necessary, count, this::consider);
        }
        boolean exact = pool.linearisation.isExact();
        violationProven = violations.isExhaustive() && (exact || (least == 0 && leastCost == 0));
        Optional<Plan> plan =
                best.isEmpty() ? Optional.empty() : Optional.of(leastMoved().plan());
        return new Proposal(plan, violations.isExhaustive() && exact);
    }

    /** After {@link #plan}, whether the first two ranks are proven, even if the movement is not. */
    public boolean isViolationProven() {
        return violationProven;
    }

    /** Whether some dispatch keeps the topology inside its normal limits. */
    public boolean canFit(Topology topology) {
        return violations.lowerBound(topology) == 0;
    }

    private void consider(int[] actions, double extraCost) {
        Position start = new Position(
                problem.initial(),
                IntStream.of(actions).boxed().toList(),
                problem.rules().maxBatches());
        long violation = violations.toGo(start);
        if (violation >= LeastViolation.INFEASIBLE || !LeastMovement.isAtMost(violation, least)) {
            return;
        }
        if (!LeastMovement.isAtMost(least, violation) || extraCost < leastCost - Ranking.COST_TIE) {
            best.clear();
            least = violation;
            leastCost = extraCost;
        }
        if (extraCost < leastCost + Ranking.COST_TIE) {
            best.add(start);
        }
    }

    private boolean isPruned(double extraCost) {
        long lowerBound = violations.lowerBound(problem.initial()) + violations.lowerBound(problem.target());
        return (LeastMovement.isAtMost(least, lowerBound) && extraCost > leastCost + Ranking.COST_TIE)
                || violations.isOverBudget();
    }

    private Schedule leastMoved() {
        violations.limitWork(WORK_FOR_MOVEMENT);
        Budget search = budget.share(pool.linearisation.searchShare());
        violations.within(search.quiet());
        LeastMovement movement = new LeastMovement(pool, violations, violations.stages(best.get(0)), search);
        violations.limitWork(WORK_FOR_MOVEMENT);
        best.forEach(movement::search);
        violations.within(budget.quiet());
        Schedule found = movement.best();
        return pool.linearisation.isExact() ? found : withSafeRamps(found);
    }

    private Schedule withSafeRamps(Schedule plain) {
        return new ScheduleProgram(pool, plain.stages())
                .withRampsAndReactiveLimits()
                .solve(budget)
                .filter(schedule -> schedule.violation() <= plain.violation())
                .orElse(plain);
    }
}
