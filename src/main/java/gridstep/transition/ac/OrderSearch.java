package gridstep.transition.ac;

import gridstep.flow.OperatingPoint;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.topology.Subsets;
import gridstep.transition.Batch;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A depth-first search for an order of clean batches: first single actions alone, then batches too, and last one detour. */
final class OrderSearch {
    /** For one target, the search solves at most this many new batches for each necessary action. */
    private static final int BATCHES_EACH_ACTION = 6;
    /** Larger batches are tried only where {@code maxBatches} needs them, or by joining neighbours. */
    private static final int LARGEST_TRIED = 3;

    private static final int DETOURS = 4;

    private final TransitionProblem problem;
    private final Rules rules;
    private final StageLimits limits;
    private final Map<AcStage, Boolean> clean;
    private final OperatingPoint target;
    private final Set<AcStage> forbidden;
    private final Budget budget;
    private final Set<List<Object>> deadEnds = new HashSet<>();
    private final List<AcStage> path = new ArrayList<>();
    private int solvesLeft;
    private int largest;

    /** @param clean what is known of batches from this start; the search adds to it */
    OrderSearch(
            TransitionProblem problem,
            StageLimits limits,
            Map<AcStage, Boolean> clean,
            OperatingPoint target,
            Set<AcStage> forbidden,
            Budget budget) {
        this.problem = problem;
        this.limits = limits;
        this.clean = clean;
        rules = problem.rules();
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
                batches.add(Batch.of(
                        Arrays.stream(subsets.next()).map(place -> due[place]).toArray()));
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
        if (forbidden.contains(stage) || !stage.isAllowed(problem)) {
            return false;
        }
        if (!clean.containsKey(stage) && !budget.isSpent() && solvesLeft-- > 0) {
            boolean found = new StageDispatch(problem, limits, stage)
                    .any(problem.startingDispatch(), target.dispatch(), budget)
                    .isPresent();
            if (found || !budget.isSpent()) {
                clean.put(stage, found);
            }
        }
        return clean.getOrDefault(stage, false);
    }
}
