package gridstep.transition.redispatch;

import gridstep.grid.Agents;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The least violation from each position to the end. A batch's least violation does not depend on the other batches, so
 * this is a shortest path whose lengths are small programs, solved only when they are needed. Single actions are tried
 * first, as they are the likeliest to have no violation.
 */
final class LeastViolation {
    static final long INFEASIBLE = Long.MAX_VALUE / 8;

    private final CutPool pool;
    private final TransitionProblem problem;
    private final Map<Stage, Optional<Schedule>> alone = new HashMap<>();
    private final Map<Position, Path> paths = new HashMap<>();
    private Budget budget;
    private long workLimit = Long.MAX_VALUE;
    private boolean exhaustive = true;

    private record Path(long violation, @Nullable Stage first) {}

    LeastViolation(CutPool pool, Budget budget) {
        this.pool = pool;
        this.budget = budget;
        problem = pool.transition.problem();
    }

    /** Sets the work limit: after this much more work, a search that has an incumbent stops. */
    void limitWork(long work) {
        workLimit = pool.work() + work;
    }

    /** From now on, programs and searches end with this budget. */
    void within(Budget narrower) {
        budget = narrower;
    }

    /** Whether the work limit or the budget is reached. A search that asks and stops is no longer exhaustive. */
    boolean isOverBudget() {
        boolean reached = pool.work() > workLimit || budget.isSpent();
        exhaustive &= !reached;
        return reached;
    }

    boolean isExhaustive() {
        return exhaustive;
    }

    /** The best dispatch for a stage by itself. Its movement bounds that of any plan with the stage in it. */
    Optional<Schedule> alone(Stage stage) {
        Optional<Schedule> known = alone.get(stage);
        if (known == null) {
            known = isAllowed(stage) ? pool.schedule(List.of(stage), budget) : Optional.empty();
            exhaustive &= !budget.isSpent();
            alone.put(stage, known);
        }
        return known;
    }

    long violation(Stage stage) {
        return alone(stage).map(Schedule::violation).orElse(INFEASIBLE);
    }

    /** A lower bound on the violation of any batch that starts or ends in a topology. */
    long lowerBound(Topology topology) {
        return violation(Stage.restingIn(topology));
    }

    long lowerBound(Position position) {
        return position.isEnd() ? 0 : lowerBound(position.topology()) + lowerBound(problem.target());
    }

    long toGo(Position position) {
        if (position.isEnd()) {
            return 0;
        }
        Path path = paths.get(position);
        if (path == null) {
            path = search(position);
            paths.put(position, path);
        }
        return path.violation;
    }

    /** The stages of a path that {@link #toGo} has found. */
    List<Stage> stages(Position start) {
        List<Stage> stages = new ArrayList<>();
        Position at = start;
        for (Path path = paths.get(at); path != null && path.first != null; path = paths.get(at)) {
            stages.add(path.first);
            at = at.after(path.first.batch());
        }
        return stages;
    }

    boolean isAllowed(Stage stage) {
        Agents agents = problem.rules().agents();
        pool.count(1);
        return stage.batch().branches().stream().map(agents::owner).distinct().count() <= 1
                && problem.network().isConnected(stage.intersection());
    }

    private Path search(Position position) {
        Path best = new Path(INFEASIBLE, null);
        // A plan ends at the target, and cannot go on from there.
        if (position.batchesLeft() == 0 || position.topology().equals(problem.target())) {
            return best;
        }
        long lowerBound = lowerBound(position);
        for (int size : position.sizes(problem.rules())) {
            for (Stage stage : position.stages(size)) {
                if (best.violation <= lowerBound || ((best.first != null || budget.isSpent()) && isOverBudget())) {
                    return best;
                }
                Position next = position.after(stage.batch());
                if (isAllowed(stage)
                        && lowerBound(stage.before()) + lowerBound(stage.after()) + lowerBound(next) < best.violation
                        && violation(stage) + lowerBound(next) < best.violation
                        && violation(stage) + toGo(next) < best.violation) {
                    best = new Path(violation(stage) + toGo(next), stage);
                }
            }
        }
        return best;
    }
}
