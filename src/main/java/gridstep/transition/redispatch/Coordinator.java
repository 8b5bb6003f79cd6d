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
import java.util.function.DoublePredicate;
import java.util.function.ObjDoubleConsumer;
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

    /** The share of the remaining time for making the moves fewer. */
    private static final double SIMPLIFYING_SHARE = 0.3;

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
        search(necessary, this::isPruned, this::consider);
        violationProven = isProven() || (violations.isExhaustive() && least == 0 && leastCost == 0);
        if (best.isEmpty()) {
            return new Proposal(Optional.empty(), isProven());
        }
        Schedule leastMoved = leastMoved();
        Schedule simple = FewestMoves.of(pool, leastMoved, isProven(), budget.share(SIMPLIFYING_SHARE));
        return new Proposal(
                Optional.of(simple.plan()),
                isProven() && simple.movedMw() <= leastMoved.movedMw() + LeastMovement.TIE_MW);
    }

    /**
     * The first plan that is found with no violation. It is not ranked, and outside {@code dc} its ramps are not held. With
     * no plan, the proposal tells whether it is proven that there is none.
     */
    public Proposal anyClean() {
        int[] necessary = problem.necessary();
        if (necessary.length == 0) {
            return new Proposal(Optional.of(Plan.EMPTY), true);
        }
        CleanOrder order = new CleanOrder(problem, violations);
        if (canFit(problem.initial()) && canFit(problem.target())) {
            search(
                    necessary,
                    extraCost -> order.isFound() || violations.isOverBudget(),
                    (actions, extraCost) -> order.search(start(actions)));
        }
        return new Proposal(order.plan(), !order.isFound() && isProven());
    }

    /** After {@link #plan}, whether the first two ranks are proven, even if the movement is not. */
    public boolean isViolationProven() {
        return violationProven;
    }

    /** Whether some dispatch keeps the topology inside its normal limits. */
    public boolean canFit(Topology topology) {
        return violations.lowerBound(topology) == 0;
    }

    private boolean isProven() {
        return violations.isExhaustive() && pool.linearisation.isExact() && !pool.stagewise;
    }

    /** Visits the necessary actions, and then those with each set of detours whose extra cost is not pruned. */
    private void search(int[] necessary, DoublePredicate pruned, ObjDoubleConsumer<int[]> visitor) {
        violations.limitWork(WORK_FOR_VIOLATION);
        visitor.accept(necessary, 0);
        violations.limitWork(WORK_FOR_DETOURS);
        Detours detours = new Detours(problem.rules(), problem.ranking().weights(), pruned);
        for (int count = 1; count <= problem.rules().extraActions() / 2 && !detours.areHopeless(count); count++) {
            detours.forEach(necessary, count, visitor);
        }
    }

    private Position start(int[] actions) {
        return new Position(
                problem.initial(),
                IntStream.of(actions).boxed().toList(),
                problem.rules().maxBatches());
    }

    private void consider(int[] actions, double extraCost) {
        Position start = start(actions);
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
