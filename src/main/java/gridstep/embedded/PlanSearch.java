package gridstep.embedded;

import gridstep.flow.OperatingPoint;
import gridstep.grid.Supply;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.PartialCheck;
import gridstep.transition.PathSecurity;
import gridstep.transition.Plan;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Depth-first search for any plan with no violation under one dispatch. If there is none, the violated conditions that it
 * met form a cut: every plan, under any dispatch, needs at least one of them.
 */
final class PlanSearch {
    private final EmbeddedProblem problem;
    private final Rules rules;
    private final ConditionCheck check;
    private final Topology target;
    private final Budget budget;
    private final Supply supply;
    private final PathSecurity security;
    private final Set<Position> visited = new HashSet<>();
    private final Set<Condition> violated = new LinkedHashSet<>();
    private final Deque<Batch> plan = new ArrayDeque<>();
    private boolean cutIsComplete = true;

    /** A topology, with the detours and batches that are left. A detour switches a branch away and back. */
    private record Position(Topology topology, int detours, int batches) {}

    PlanSearch(EmbeddedProblem problem, ConditionCheck check, Budget budget) {
        this.problem = problem;
        this.check = check;
        this.budget = budget;
        rules = problem.rules();
        target = check.target().topology();
        supply = problem.staying().supply();
        security = new PathSecurity(
                problem.transition(check.target()), problem.staying().model());
    }

    /** False if an outage ruled a topology out, since no condition of the cut stands for that. */
    boolean isCutComplete() {
        return cutIsComplete;
    }

    /** Empty if there is no plan, or the budget ends first. */
    Optional<Plan> run() {
        Position start = new Position(problem.initial(), rules.extraActions() / 2, rules.maxBatches());
        boolean found = (!hasOnePlan() || isOneBatch(start)) && reachesTarget(start);
        return found ? Optional.of(new Plan(List.copyOf(plan))) : Optional.empty();
    }

    /** After a search that ended with no plan: the cut, with the condition that is nearest to holding first. */
    List<Condition> cut() {
        if (hasOnePlan()) {
            // That plan needs every one of them, so the worst alone is a cut.
            return violated.stream().max(Comparator.comparingDouble(check::overshoot)).stream()
                    .toList();
        }
        // Normal limits imply the emergency ones, so a cut that has those needs no more of that topology.
        return violated.stream()
                .filter(condition -> condition.kind() != Condition.Kind.BETWEEN
                        || !violated.contains(new Condition(Condition.Kind.DURING, condition.topology())))
                .sorted(Comparator.comparingDouble(check::overshoot))
                .toList();
    }

    private boolean hasOnePlan() {
        return rules.maxBatches() == 1 && rules.extraActions() < 2;
    }

    /** Whether the whole move keeps the rules as one batch, so that its power flows are worth solving. */
    private boolean isOneBatch(Position start) {
        int[] all = start.topology().changesTo(target);
        return all.length <= rules.maxBatchSize()
                && Arrays.stream(all).map(rules.agents()::owner).distinct().count() <= 1
                && supply.cutOff(start.topology().intersection(target)).length == 0;
    }

    private boolean reachesTarget(Position from) {
        if (from.topology().equals(target)) {
            return true;
        }
        visited.add(from);
        int[] movable = movable(from);
        // Batches grow by one action at a time, and only from batches whose own partial executions are safe.
        Set<Topology> safe = new HashSet<>(Set.of(from.topology()));
        List<int[]> smaller = List.of(new int[0]);
        for (int size = 1; size <= rules.maxBatchSize() && !smaller.isEmpty(); size++) {
            List<int[]> grown = new ArrayList<>();
            for (int[] prefix : smaller) {
                for (int next = size == 1 ? 0 : prefix[size - 2] + 1;
                        next < movable.length && !budget.isSpent();
                        next++) {
                    int[] places = Arrays.copyOf(prefix, size);
                    places[size - 1] = next;
                    int[] batch =
                            Arrays.stream(places).map(place -> movable[place]).toArray();
                    if (keepsRules(from, batch) && hasSafeParts(from.topology(), batch, safe)) {
                        safe.add(from.topology().switched(batch));
                        grown.add(places);
                        if (follow(from, batch)) {
                            return true;
                        }
                    }
                }
            }
            smaller = grown;
        }
        return false;
    }

    /** The necessary closings, the necessary openings, and then the branches of a detour. */
    private int[] movable(Position from) {
        Topology at = from.topology();
        Batch necessary = Batch.of(at.changesTo(target));
        IntStream detours = from.detours() == 0
                ? IntStream.empty()
                : rules.switchable().stream()
                        .mapToInt(Integer::intValue)
                        .filter(branch -> isDetour(at, branch))
                        .sorted();
        return Stream.of(IntStream.of(necessary.closing(at)), IntStream.of(necessary.opening(at)), detours)
                .flatMapToInt(Function.identity())
                .toArray();
    }

    private boolean keepsRules(Position from, int[] batch) {
        Position to = after(from, batch);
        return to.detours() >= 0
                && rules.agents().owner(batch[0]) == rules.agents().owner(batch[batch.length - 1])
                && supply.cutOff(from.topology().intersection(to.topology())).length == 0
                && supply.energised(from.topology().switched(Batch.of(batch).closing(from.topology()))).length == 0;
    }

    /** Each action in turn is the last to operate. The smaller parts were checked as the batch grew. */
    private boolean hasSafeParts(Topology before, int[] batch, Set<Topology> safe) {
        Topology after = before.switched(batch);
        if (!Arrays.stream(batch).allMatch(last -> safe.contains(after.switched(last)))) {
            return false;
        }
        for (int last : batch) {
            Topology partial = after.switched(last);
            if (supply.undone(partial, after).length > 0) {
                return false;
            }
            if (checksAll() && batch.length > 1 && !passes(new Condition(Condition.Kind.DURING, partial))) {
                return false;
            }
            if (rules.limitsClosingAngle()
                    && before.isOpen(last)
                    && !passes(new Condition(Condition.Kind.CLOSING, partial, last))) {
                return false;
            }
        }
        return true;
    }

    private boolean follow(Position from, int[] batch) {
        Position to = after(from, batch);
        Topology reached = to.topology();
        boolean open = !visited.contains(to)
                && reached.changesTo(target).length <= (long) to.batches() * rules.maxBatchSize()
                && (checksAll()
                        || passes(new Condition(
                                Condition.Kind.DURING, from.topology().intersection(reached))))
                && (reached.equals(target)
                        || (passes(new Condition(Condition.Kind.BETWEEN, reached)) && isSecure(reached)));
        if (open && reachesTarget(to)) {
            plan.addFirst(Batch.of(batch));
            return true;
        }
        return false;
    }

    private boolean isSecure(Topology between) {
        try {
            boolean secure = !problem.staying().operation().securePath()
                    || security.check(new OperatingPoint(between, check.target().dispatch()), budget)
                            .isEmpty();
            cutIsComplete &= secure;
            return secure;
        } catch (Rejection outOfTime) {
            return false;
        }
    }

    private Position after(Position from, int[] batch) {
        int detours = (int) Arrays.stream(batch)
                .filter(branch -> isDetour(from.topology(), branch))
                .count();
        int batches = from.batches() == Rules.NO_LIMIT ? Rules.NO_LIMIT : from.batches() - 1;
        return new Position(from.topology().switched(batch), from.detours() - detours, batches);
    }

    private boolean isDetour(Topology at, int branch) {
        return at.isOpen(branch) == target.isOpen(branch);
    }

    private boolean checksAll() {
        return problem.staying().ranking().partialCheck() == PartialCheck.ALL;
    }

    private boolean passes(Condition condition) {
        boolean holds = check.holds(condition);
        if (!holds) {
            violated.add(condition);
        }
        return holds;
    }
}
