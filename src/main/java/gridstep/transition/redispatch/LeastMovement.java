package gridstep.transition.redispatch;

import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.TransitionProblem;
import gridstep.transition.redispatch.ScheduleProgram.Schedule;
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
    private static final double TIE_MW = 1e-3;

    /** Each program's violation is rounded apart, so sums of them can differ by a few millionths. */
    private static final long ROUNDING = 4;

    private final CutPool pool;
    private final TransitionProblem problem;
    private final LeastViolation violations;
    private final Budget budget;
    private Scheduled best;

    record Scheduled(List<Stage> stages, Schedule schedule) {}

    /** @param first stages of the least violation */
    LeastMovement(CutPool pool, LeastViolation violations, List<Stage> first, Budget budget) {
        this.pool = pool;
        this.violations = violations;
        this.budget = budget;
        problem = pool.transition().problem();
        List<Stage> stages = merged(first);
        // Each stage's own dispatch makes a plan already, in case the time is gone.
        best = new Scheduled(
                stages,
                new Schedule(
                        stages.stream()
                                .map(stage -> violations
                                        .alone(stage)
                                        .orElseThrow()
                                        .dispatches()
                                        .get(0))
                                .toList(),
                        stages.stream().mapToLong(violations::violation).sum(),
                        Double.POSITIVE_INFINITY));
        schedule(stages).ifPresent(together -> offer(stages, together));
    }

    Scheduled best() {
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
                            .filter(alone ->
                                    matches(alone.violation(), violations.violation(last) + violations.violation(next)))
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
                                .filter(alone -> matches(alone.violation() + violations.floor(next), toGo))
                                .filter(alone -> (part.batch().size() == 0 && toGo > 0)
                                        || isBetter(alone.movedMw(), leastBatches))
                                .isPresent())
                && matches(violations.violation(stage) + violations.toGo(next), toGo);
    }

    private void descend(Position next, List<Stage> stages, int leastBatches) {
        schedule(stages)
                .filter(schedule -> isBetter(schedule.movedMw(), leastBatches))
                .ifPresent(schedule -> {
                    if (next.isEnd()) {
                        offer(stages, schedule);
                    } else {
                        search(next, stages, schedule.movedMw());
                    }
                });
    }

    private Optional<Schedule> schedule(List<Stage> stages) {
        return stages.size() == 1 ? violations.alone(stages.get(0)) : new ScheduleProgram(pool, stages).solve(budget);
    }

    private void offer(List<Stage> stages, Schedule schedule) {
        long known = best.schedule.violation();
        boolean better = !matches(known, schedule.violation())
                || (matches(schedule.violation(), known) && isBetter(schedule.movedMw(), stages.size()));
        if (better) {
            best = new Scheduled(List.copyOf(stages), schedule);
            budget.report("Searching for the least redispatch", schedule.movedMw(), Double.NaN);
        }
    }

    private boolean isBetter(double movedMw, int batches) {
        double known = best.schedule.movedMw();
        return movedMw <= known - TIE_MW || (movedMw < known + TIE_MW && batches < best.stages.size());
    }

    /** Whether a violation is no more than the least, but for rounding. None never matches some. */
    static boolean matches(long violation, long least) {
        return violation <= least + (least == 0 ? 0 : ROUNDING);
    }
}
