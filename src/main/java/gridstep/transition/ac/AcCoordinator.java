package gridstep.transition.ac;

import gridstep.flow.OperatingPoint;
import gridstep.flow.PowerFlow;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.opf.DispatchProblem;
import gridstep.opf.SmallMoves;
import gridstep.solver.Budget;
import gridstep.topology.Subsets;
import gridstep.transition.Batch;
import gridstep.transition.PathSecurity;
import gridstep.transition.Plan;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plans a transition under AC whose batches each have their own dispatch. Whether a batch can be clean does not depend on the
 * others, so a depth-first search over such batches finds an order. Their dispatches are then chosen in turn, with the ramps
 * between them. It remembers its batches, for the many targets of one start. It proves nothing.
 */
public final class AcCoordinator {
    /** For one target, the search solves at most this many new batches for each necessary action. */
    private static final int BATCHES_EACH_ACTION = 6;
    /** Larger batches are tried only where {@code maxBatches} needs them, or by joining neighbours. */
    private static final int LARGEST_TRIED = 3;

    private static final int ORDERS = 3;
    private static final int DETOURS = 4;

    private final TransitionProblem problem;
    private final StageLimits limits;
    private final Rules rules;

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
        rules = problem.rules();
        PowerFlow flow = problem.limitedFlow(problem.model()).under(problem.startingDispatch());
        limits = StageLimits.of(problem, opf, flow, security);
    }

    /** Whether some order has a clean dispatch for each batch. Its ramps are not checked. */
    public boolean hasOrder(OperatingPoint target, Budget budget) {
        return new OrderSearch(target, Set.of(), budget).run().isPresent();
    }

    /** A plan that is clean between its two ends. */
    public Optional<Plan> clean(OperatingPoint target, Budget budget) {
        Set<AcStage> failed = new HashSet<>();
        for (int attempt = 0; attempt < ORDERS; attempt++) {
            Optional<List<AcStage>> order = new OrderSearch(target, failed, budget).run();
            List<Batch> batches = order.map(
                            stages -> schedule(stages, target.dispatch(), List.of(), StageDispatch::solve, budget))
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
            if (Arrays.stream(both).distinct().count() == both.length && isAllowed(stages.get(first))) {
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

    private boolean isAllowed(AcStage stage) {
        return stage.batch().size() <= rules.maxBatchSize()
                && stage.batch().branches().stream()
                                .map(rules.agents()::owner)
                                .distinct()
                                .count()
                        == 1
                && problem.network().isConnected(stage.before().intersection(stage.after()));
    }

    /** First single actions alone, then batches too, and last one detour. */
    private final class OrderSearch {
        private final OperatingPoint target;
        private final Set<AcStage> forbidden;
        private final Budget budget;
        private final Set<List<Object>> deadEnds = new HashSet<>();
        private final List<AcStage> path = new ArrayList<>();
        private int solvesLeft;
        private int largest;

        OrderSearch(OperatingPoint target, Set<AcStage> forbidden, Budget budget) {
            this.target = target;
            this.forbidden = forbidden;
            this.budget = budget;
        }

        Optional<List<AcStage>> run() {
            solvesLeft = BATCHES_EACH_ACTION * problem.initial().changesTo(target.topology()).length;
            boolean found =
                    search(1, false) || search(LARGEST_TRIED, false) || (rules.extraActions() >= 2 && search(1, true));
            return found ? Optional.of(path) : Optional.empty();
        }

        private boolean search(int largestBatch, boolean detour) {
            largest = largestBatch;
            deadEnds.clear();
            return extend(problem.initial(), detour);
        }

        private boolean extend(Topology at, boolean detour) {
            if (at.equals(target.topology())) {
                return true;
            }
            if (path.size() == rules.maxBatches()
                    || !deadEnds.add(List.of(at, detour, rules.maxBatches() == Rules.NO_LIMIT ? 0 : path.size()))) {
                return false;
            }
            for (AcStage stage : next(at, detour)) {
                if (isClean(stage)) {
                    path.add(stage);
                    boolean away =
                            stage.after().changesTo(target.topology()).length > at.changesTo(target.topology()).length;
                    if (extend(stage.after(), detour && !away)) {
                        return true;
                    }
                    path.remove(path.size() - 1);
                }
            }
            return false;
        }

        /** Those that are known to be clean come first, and then closings, which add paths. */
        private List<AcStage> next(Topology at, boolean detour) {
            int[] due = at.changesTo(target.topology());
            int least = (due.length - 1) / (rules.maxBatches() - path.size()) + 1;
            List<Batch> batches = new ArrayList<>();
            for (int size = 1; size <= Math.min(due.length, Math.max(least, largest)); size++) {
                for (Iterator<int[]> subsets = Subsets.of(due.length, size);
                        subsets.hasNext() && batches.size() < 200 * size; ) {
                    batches.add(Batch.of(Arrays.stream(subsets.next())
                            .map(place -> due[place])
                            .toArray()));
                }
            }
            batches.removeIf(batch ->
                    due.length - batch.size() > (long) (rules.maxBatches() - path.size() - 1) * rules.maxBatchSize());
            (detour ? detours(at) : Stream.<Integer>empty()).forEach(branch -> batches.add(Batch.of(branch)));
            return batches.stream()
                    .map(batch -> new AcStage(at, batch))
                    .sorted(Comparator.<AcStage, Boolean>comparing(stage -> !clean.getOrDefault(stage, false))
                            .thenComparing(stage -> stage.batch().size())
                            .thenComparing(stage -> stage.batch().opening(at).length))
                    .toList();
        }

        /** Open branches, and those that have been switched cleanly from here on the way to another target. */
        private Stream<Integer> detours(Topology at) {
            return rules.switchable().stream()
                    .sorted()
                    .filter(branch -> at.isOpen(branch) == target.topology().isOpen(branch))
                    .filter(branch -> at.isOpen(branch) || clean.getOrDefault(new AcStage(at, Batch.of(branch)), false))
                    .limit(DETOURS);
        }

        private boolean isClean(AcStage stage) {
            if (forbidden.contains(stage) || !isAllowed(stage)) {
                return false;
            }
            if (!clean.containsKey(stage) && !budget.isSpent() && solvesLeft-- > 0) {
                boolean found = dispatchOf(stage)
                        .any(problem.startingDispatch(), target.dispatch(), budget)
                        .isPresent();
                if (found || !budget.isSpent()) {
                    clean.put(stage, found);
                }
            }
            return clean.getOrDefault(stage, false);
        }
    }
}
