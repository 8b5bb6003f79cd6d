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
import gridstep.transition.redispatch.LeastMovement.Scheduled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Plans a transition whose batches each have their own dispatch. It settles the violation and the switching cost first,
 * and then the movement. Each step of that costs a program, so each rank gets a fixed amount of work, and the plan is
 * proven only if that was enough.
 */
public final class Coordinator {
    private static final long WORK_FOR_VIOLATION = 8_000_000;
    private static final long WORK_FOR_DETOURS = 1_500_000;
    private static final long WORK_FOR_MOVEMENT = 700_000;
    private static final double SHARE_BEFORE_RAMPS = 0.3;

    private final TransitionProblem problem;
    private final CutPool pool;
    private final LeastViolation violations;
    private final Budget budget;
    private final List<Position> best = new ArrayList<>();
    private long least = LeastViolation.NEVER;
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
        violations.allow(WORK_FOR_VIOLATION);
        consider(necessary, 0);
        violations.allow(WORK_FOR_DETOURS);
        Detours detours = new Detours(problem.rules(), problem.ranking().weights(), this::isHopeless);
        for (int count = 1; count <= problem.rules().extraActions() / 2 && !detours.areHopeless(count); count++) {
            detours.forEach(necessary, count, this::consider);
        }
        violationProven = violations.isExhaustive() && (pool.isExact() || (least == 0 && leastCost == 0));
        Optional<Plan> plan = best.isEmpty() ? Optional.empty() : Optional.of(plan(leastMoved()));
        return new Proposal(plan, violations.isExhaustive() && pool.isExact());
    }

    /** After {@link #plan}, whether the first two ranks are proven, even if the movement is not. */
    public boolean isViolationProven() {
        return violationProven;
    }

    /** Whether some dispatch keeps the topology inside its normal limits. */
    public boolean canFit(Topology topology) {
        return violations.floor(topology) == 0;
    }

    private void consider(int[] actions, double extraCost) {
        Position start = new Position(
                problem.initial(),
                IntStream.of(actions).boxed().toList(),
                problem.rules().maxBatches());
        long violation = violations.toGo(start);
        if (violation >= LeastViolation.NEVER || !LeastMovement.matches(violation, least)) {
            return;
        }
        if (!LeastMovement.matches(least, violation) || extraCost < leastCost - Ranking.COST_TIE) {
            best.clear();
            least = violation;
            leastCost = extraCost;
        }
        if (extraCost < leastCost + Ranking.COST_TIE) {
            best.add(start);
        }
    }

    private boolean isHopeless(double extraCost) {
        long floor = violations.floor(problem.initial()) + violations.floor(problem.target());
        return (LeastMovement.matches(least, floor) && extraCost > leastCost + Ranking.COST_TIE)
                || violations.isOverBudget();
    }

    private Scheduled leastMoved() {
        violations.allow(WORK_FOR_MOVEMENT);
        Budget leavingRamps = pool.isExact() ? budget : budget.share(SHARE_BEFORE_RAMPS);
        violations.within(leavingRamps.quiet());
        LeastMovement movement = new LeastMovement(pool, violations, violations.stages(best.get(0)), leavingRamps);
        violations.allow(WORK_FOR_MOVEMENT);
        best.forEach(movement::search);
        violations.within(budget.quiet());
        Scheduled found = movement.best();
        return pool.isExact() ? found : withSafeRamps(found);
    }

    private Scheduled withSafeRamps(Scheduled plain) {
        return new ScheduleProgram(pool, plain.stages())
                .withRamps()
                .withReactiveLimits()
                .solve(budget)
                .filter(schedule -> schedule.violation() <= plain.schedule().violation())
                .map(schedule -> new Scheduled(plain.stages(), schedule))
                .orElse(plain);
    }

    private static Plan plan(Scheduled scheduled) {
        return new Plan(IntStream.range(0, scheduled.stages().size())
                .mapToObj(i -> scheduled
                        .stages()
                        .get(i)
                        .batch()
                        .under(scheduled.schedule().dispatches().get(i)))
                .toList());
    }
}
