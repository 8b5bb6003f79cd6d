package gridstep.transition.redispatch;

import gridstep.grid.Agents;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.TransitionProblem;
import gridstep.transition.redispatch.ScheduleProgram.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The least violation from each position to the end. A batch's least violation does not depend on the other batches, so
 * this is a shortest path whose lengths are small programs, solved only when they are needed. Single actions are tried
 * first, as they are the likeliest to be clean.
 */
final class LeastViolation {
    static final long NEVER = Long.MAX_VALUE / 8;

    private final CutPool pool;
    private final TransitionProblem problem;
    private final Map<Stage, Optional<Schedule>> alone = new HashMap<>();
    private final Map<Position, Way> ways = new HashMap<>();
    private Budget budget;
    private long mostWork = Long.MAX_VALUE;
    private boolean exhaustive = true;

    private record Way(long violation, @Nullable Stage first) {}

    LeastViolation(CutPool pool, Budget budget) {
        this.pool = pool;
        this.budget = budget;
        problem = pool.transition().problem();
    }

    /** From now on, a search that has an answer settles for it after this much more work. */
    void allow(long work) {
        mostWork = pool.work() + work;
    }

    /** From now on, programs and searches end with this budget. */
    void within(Budget narrower) {
        budget = narrower;
    }

    /** Whether to stop looking for better. Saying yes gives up the proof. */
    boolean isOverBudget() {
        boolean tired = pool.work() > mostWork || budget.isSpent();
        exhaustive &= !tired;
        return tired;
    }

    boolean isExhaustive() {
        return exhaustive;
    }

    /** The best dispatch for a stage by itself. Its movement bounds that of any plan with the stage in it. */
    Optional<Schedule> alone(Stage stage) {
        Optional<Schedule> known = alone.get(stage);
        if (known == null) {
            known = isAllowed(stage) ? new ScheduleProgram(pool, List.of(stage)).solve(budget) : Optional.empty();
            exhaustive &= !budget.isSpent();
            alone.put(stage, known);
        }
        return known;
    }

    long violation(Stage stage) {
        return alone(stage).map(Schedule::violation).orElse(NEVER);
    }

    /** What every batch that starts or ends in a topology pays at least. */
    long floor(Topology topology) {
        return violation(Stage.restingIn(topology));
    }

    long floor(Position position) {
        return position.isEnd() ? 0 : floor(position.topology()) + floor(problem.target());
    }

    long toGo(Position position) {
        if (position.isEnd()) {
            return 0;
        }
        Way way = ways.get(position);
        if (way == null) {
            way = search(position);
            ways.put(position, way);
        }
        return way.violation;
    }

    /** The stages of a way that {@link #toGo} has found. */
    List<Stage> stages(Position start) {
        List<Stage> stages = new ArrayList<>();
        Position at = start;
        for (Way way = ways.get(at); way != null && way.first != null; way = ways.get(at)) {
            stages.add(way.first);
            at = at.after(way.first.batch());
        }
        return stages;
    }

    boolean isAllowed(Stage stage) {
        Agents agents = problem.rules().agents();
        pool.count(1);
        return stage.batch().branches().stream().map(agents::owner).distinct().count() <= 1
                && problem.network().isConnected(stage.intersection());
    }

    private Way search(Position position) {
        Way best = new Way(NEVER, null);
        // A plan ends at the target, and cannot go on from there.
        if (position.batchesLeft() == 0 || position.topology().equals(problem.target())) {
            return best;
        }
        long floor = floor(position);
        for (int size : position.sizes(problem.rules())) {
            for (Stage stage : position.stages(size)) {
                if (best.violation <= floor || ((best.first != null || budget.isSpent()) && isOverBudget())) {
                    return best;
                }
                Position next = position.after(stage.batch());
                if (isAllowed(stage)
                        && floor(stage.before()) + floor(stage.after()) + floor(next) < best.violation
                        && violation(stage) + floor(next) < best.violation
                        && violation(stage) + toGo(next) < best.violation) {
                    best = new Way(violation(stage) + toGo(next), stage);
                }
            }
        }
        return best;
    }
}
