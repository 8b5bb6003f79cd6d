package gridstep.transition.ac;

import gridstep.flow.OperatingPoint;
import gridstep.flow.PowerFlow;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.opf.DispatchProblem;
import gridstep.opf.SmallMoves;
import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.PathSecurity;
import gridstep.transition.Plan;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Plans a transition under AC whose batches each have their own dispatch. Whether a batch can be clean does not depend on the
 * others, so a depth-first search over such batches finds an order. Their dispatches are then chosen in turn, with the ramps
 * between them. It remembers its batches, for the many targets of one start. It proves nothing.
 */
public final class AcCoordinator {
    private static final int ORDERS = 3;

    private final TransitionProblem problem;
    private final StageLimits limits;
    private final Map<AcStage, Boolean> clean = new HashMap<>();

    private interface Method {
        Optional<Dispatch> solve(
                StageDispatch stage, Dispatch previous, Dispatch goal, StageDispatch.Ramps ramps, Budget budget);
    }

    /**
     * @param problem has the start with its dispatch, the rules and the limits; its target is not used
     * @param opf has the normal limits, with any margin
     */
    public AcCoordinator(TransitionProblem problem, DispatchProblem opf, PathSecurity security) {
        this.problem = problem;
        PowerFlow flow = problem.limitedFlow(problem.model()).under(problem.startingDispatch());
        limits = StageLimits.of(problem, opf, flow, security);
    }

    /** Whether some order has a clean dispatch for each batch. Its ramps are not checked. */
    public boolean hasOrder(OperatingPoint target, Budget budget) {
        return new OrderSearch(problem, limits, clean, target, Set.of(), budget)
                .run()
                .isPresent();
    }

    /** A plan that is clean between its two ends. It moves most controls a little, until it is {@link #simplified}. */
    public Optional<Plan> clean(OperatingPoint target, Budget budget) {
        return clean(target, StageDispatch::solve, budget);
    }

    /** A clean plan without most of its small steps, for a search that keeps its plans as they are. */
    public Optional<Plan> rounded(OperatingPoint target, Budget budget) {
        return clean(target, StageDispatch::rounded, budget);
    }

    private Optional<Plan> clean(OperatingPoint target, Method method, Budget budget) {
        Set<AcStage> failed = new HashSet<>();
        for (int attempt = 0; attempt < ORDERS; attempt++) {
            Optional<List<AcStage>> order = new OrderSearch(problem, limits, clean, target, failed, budget).run();
            List<Batch> batches = order.map(stages -> schedule(stages, target.dispatch(), List.of(), method, budget))
                    .orElse(List.of());
            if (order.isEmpty() || batches.size() == order.get().size()) {
                return order.map(stages -> new Plan(batches));
            }
            failed.add(order.get().get(batches.size()));
        }
        return Optional.empty();
    }

    /** The same order as a clean plan with few instructions, for a target whose dispatch may be another. */
    public Optional<Plan> simplified(Plan order, OperatingPoint target, Budget budget) {
        return Optional.of(new Plan(
                        schedule(stages(order), target.dispatch(), List.of(), StageDispatch::withFewMoves, budget)))
                .filter(plan -> plan.size() == order.size())
                .map(plan -> joined(plan, target, budget));
    }

    /** Joins neighbouring batches of a clean plan wherever it stays clean, and the generators move no further and no more often. */
    private Plan joined(Plan plan, OperatingPoint target, Budget budget) {
        Plan best = plan;
        for (int first = 0; first + 1 < best.size() && !budget.isSpent(); first++) {
            int[] both = IntStream.concat(
                            Arrays.stream(best.batches().get(first).indices()),
                            Arrays.stream(best.batches().get(first + 1).indices()))
                    .toArray();
            List<AcStage> stages = stages(best.replacing(first, first + 2, new Plan(List.of(Batch.of(both)))));
            if (Arrays.stream(both).distinct().count() == both.length
                    && stages.get(first).isAllowed(problem)) {
                Plan other = new Plan(schedule(
                        stages,
                        target.dispatch(),
                        best.batches().subList(0, first),
                        StageDispatch::withFewMoves,
                        budget));
                if (other.size() == stages.size()
                        && moves(other, target) <= moves(best, target)
                        && movedMw(other, target) <= movedMw(best, target) + SmallMoves.leastMw(problem.network())) {
                    best = other;
                    first--;
                }
            }
        }
        return best;
    }

    /** Where no plan is clean: a given order, with each batch clean if it can be, and else as little outside its limits as it can. */
    public Plan leastViolating(Plan order, Dispatch goal, Budget budget) {
        List<Batch> batches = new ArrayList<>();
        Dispatch at = problem.startingDispatch();
        for (AcStage stage : stages(order)) {
            Dispatch previous = at;
            at = dispatchOf(stage)
                    .any(previous, goal, budget)
                    .or(() -> dispatchOf(stage).leastViolating(previous, goal, budget))
                    .orElse(previous);
            batches.add(stage.batch().under(at));
        }
        return new Plan(batches);
    }

    /** The batches with their dispatches, after those that are kept, up to the first that has none. */
    private List<Batch> schedule(List<AcStage> stages, Dispatch goal, List<Batch> kept, Method method, Budget budget) {
        List<Batch> batches = new ArrayList<>(kept);
        for (AcStage stage : stages.subList(kept.size(), stages.size())) {
            Dispatch previous = batches.isEmpty()
                    ? problem.startingDispatch()
                    : batches.get(batches.size() - 1).dispatchOr(goal);
            StageDispatch.Ramps ramps =
                    batches.size() + 1 == stages.size() ? StageDispatch.Ramps.BOTH : StageDispatch.Ramps.BEFORE;
            Optional<Dispatch> own = method.solve(dispatchOf(stage), previous, goal, ramps, budget);
            if (own.isEmpty()) {
                break;
            }
            batches.add(stage.batch().under(own.get()));
        }
        return batches;
    }

    private List<AcStage> stages(Plan plan) {
        List<Topology> topologies = plan.topologies(problem.initial());
        return IntStream.range(0, plan.size())
                .mapToObj(i -> new AcStage(
                        topologies.get(i), Batch.of(plan.batches().get(i).indices())))
                .toList();
    }

    private double movedMw(Plan plan, OperatingPoint target) {
        return problem.withDispatch(problem.startingDispatch(), target.dispatch())
                .movedMw(plan);
    }

    /** How many times a generator gets a new output or a new setpoint. */
    private long moves(Plan plan, OperatingPoint target) {
        List<OperatingPoint> points = problem.withDispatch(problem.startingDispatch(), target.dispatch())
                .pointsAtRest(plan);
        return IntStream.range(1, points.size())
                .mapToLong(i -> {
                    Dispatch from = points.get(i - 1).dispatch();
                    Dispatch to = points.get(i).dispatch();
                    return Arrays.stream(problem.network().generators())
                            .filter(unit -> from.mw(unit) != to.mw(unit) || from.setpoint(unit) != to.setpoint(unit))
                            .count();
                })
                .sum();
    }

    private StageDispatch dispatchOf(AcStage stage) {
        return new StageDispatch(problem, limits, stage);
    }
}
