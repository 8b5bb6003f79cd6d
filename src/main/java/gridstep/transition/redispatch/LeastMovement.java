package gridstep.transition.redispatch;

import gridstep.grid.Dispatch;
import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Among the plans of least violation, branch and bound finds the one that moves the generators least, and then has the
 * fewest batches. The program of a plan's first stages, followed by a straight move to the target's dispatch, bounds every
 * plan that starts with them.
 */
final class LeastMovement {
    /** Movements closer than this tie: the solver's tolerance is not much finer. */
    static final double TIE_MW = 1e-3;

    /** Each program's violation is rounded apart, so sums of them can differ by a few millionths. */
    private static final long ROUNDING = 4;

    private final CutPool pool;
    private final TransitionProblem problem;
    private final LeastViolation violations;
    private final Budget budget;
    private Schedule best;

    /** @param first stages of the least violation */
    LeastMovement(CutPool pool, LeastViolation violations, List<Stage> first, Budget budget) {
        this.pool = pool;
        this.violations = violations;
        this.budget = budget;
        problem = pool.transition.problem();
        List<Stage> stages = merged(first);
        // The stages' separate dispatches are the first incumbent, in case the budget has ended.
        List<Dispatch> own = stages.stream()
                .map(stage -> violations.alone(stage).orElseThrow().dispatches().get(0))
                .toList();
        long violation = stages.stream().mapToLong(violations::violation).sum();
        best = new Schedule(stages, own, violation, Double.POSITIVE_INFINITY);
        schedule(stages).ifPresent(this::offer);
    }

    Schedule best() {
        return best;
    }

    void search(Position start) {
        search(start, List.of(), problem.network().movedMw(problem.startingDispatch(), problem.dispatch()));
    }

    /** Joins neighbouring batches where that raises neither the violation nor the bound on the movement. */
    private List<Stage> merged(List<Stage> given) {
        double bound = given.stream()
                .mapToDouble(stage -> violations.alone(stage).orElseThrow().movedMw())
                .max()
                .orElseThrow();
        List<Stage> stages = new ArrayList<>(given.subList(0, 1));
        for (Stage next : given.subList(1, given.size())) {
            Stage last = stages.get(stages.size() - 1);
            List<Integer> both = Stream.concat(last.batch().branches().stream(), next.batch().branches().stream())
                    .distinct()
                    .toList();
            Stage joined = new Stage(last.before(), new Batch(both, null));
            boolean joins = both.size() == last.batch().size() + next.batch().size()
                    && both.size() <= problem.rules().maxBatchSize()
                    && !violations.isOverBudget()
                    && violations
                            .alone(joined)
                            .filter(alone -> isAtMost(
                                    alone.violation(), violations.violation(last) + violations.violation(next)))
                            .filter(alone -> alone.movedMw() < bound + TIE_MW)
                            .isPresent();
            if (joins) {
                stages.set(stages.size() - 1, joined);
            } else {
                stages.add(next);
            }
        }
        return List.copyOf(stages);
    }

    private void search(Position at, List<Stage> done, double bound) {
        int[] sizes = at.sizes(problem.rules());
        for (int i = sizes.length - 1; i >= 0; i--) {
            int leastBatches = done.size() + (sizes[i] == at.actions().size() ? 1 : 2);
            for (Stage stage : at.stages(sizes[i])) {
                if (!isBetter(bound, leastBatches) || violations.isOverBudget()) {
                    return;
                }
                if (isPromising(at, stage, leastBatches)) {
                    descend(
                            at.after(stage.batch()),
                            Stream.concat(done.stream(), Stream.of(stage)).toList(),
                            leastBatches);
                }
            }
        }
    }

    /** The cheap tests first: those of the topology after the stage, then those of the stage by itself. */
    private boolean isPromising(Position at, Stage stage, int leastBatches) {
        Position next = at.after(stage.batch());
        long toGo = violations.toGo(at);
        return violations.isAllowed(stage)
                && Stream.of(Stage.restingIn(stage.after()), stage)
                        .allMatch(part -> violations
                                .alone(part)
                                .filter(alone -> isAtMost(alone.violation() + violations.lowerBound(next), toGo))
                                .filter(alone -> (part.batch().size() == 0 && toGo > 0)
                                        || isBetter(alone.movedMw(), leastBatches))
                                .isPresent())
                && isAtMost(violations.violation(stage) + violations.toGo(next), toGo);
    }

    private void descend(Position next, List<Stage> stages, int leastBatches) {
        schedule(stages)
                .filter(schedule -> isBetter(schedule.movedMw(), leastBatches))
                .ifPresent(schedule -> {
                    if (next.isEnd()) {
                        offer(schedule);
                    } else {
                        search(next, stages, schedule.movedMw());
                    }
                });
    }

    private Optional<Schedule> schedule(List<Stage> stages) {
        return stages.size() == 1 ? violations.alone(stages.get(0)) : pool.schedule(stages, budget);
    }

    private void offer(Schedule schedule) {
        long known = best.violation();
        boolean better = !isAtMost(known, schedule.violation())
                || (isAtMost(schedule.violation(), known)
                        && isBetter(schedule.movedMw(), schedule.stages().size()));
        if (better) {
            best = schedule;
            budget.report("Searching for the least redispatch", schedule.movedMw(), Double.NaN);
        }
    }

    private boolean isBetter(double movedMw, int batches) {
        double known = best.movedMw();
        return movedMw <= known - TIE_MW
                || (movedMw < known + TIE_MW && batches < best.stages().size());
    }

    /** Whether violation ≤ least, up to rounding. Zero has no tolerance: a positive violation never ties with it. */
    static boolean isAtMost(long violation, long least) {
        return violation <= least + (least == 0 ? 0 : ROUNDING);
    }
}
