package gridstep.transition.redispatch;

import gridstep.transition.Plan;
import gridstep.transition.TransitionProblem;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** A depth-first search for any stages that reach the target with no violation. Single actions are tried first. */
final class CleanOrder {
    private final TransitionProblem problem;
    private final LeastViolation violations;
    private final Set<Position> visited = new HashSet<>();
    private final Deque<Stage> path = new ArrayDeque<>();

    CleanOrder(TransitionProblem problem, LeastViolation violations) {
        this.problem = problem;
        this.violations = violations;
    }

    /** Does nothing once an order has been found. */
    void search(Position start) {
        if (!isFound()) {
            reachesEnd(start);
        }
    }

    boolean isFound() {
        return !path.isEmpty();
    }

    /** Each batch has the dispatch that is best for it alone. */
    Optional<Plan> plan() {
        return isFound()
                ? Optional.of(new Plan(path.stream()
                        .map(stage -> stage.batch()
                                .under(violations
                                        .alone(stage)
                                        .orElseThrow()
                                        .dispatches()
                                        .get(0)))
                        .toList()))
                : Optional.empty();
    }

    private boolean reachesEnd(Position at) {
        if (at.isEnd() || at.batchesLeft() == 0 || at.topology().equals(problem.target()) || !visited.add(at)) {
            return at.isEnd();
        }
        for (int size : at.sizes(problem.rules())) {
            for (Stage stage : at.stages(size)) {
                if (violations.isOverBudget()) {
                    return false;
                }
                if (isClean(stage) && reachesEnd(at.after(stage.batch()))) {
                    path.addFirst(stage);
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isClean(Stage stage) {
        return violations.isAllowed(stage)
                && violations.lowerBound(stage.after()) == 0
                && violations.violation(stage) == 0;
    }
}
