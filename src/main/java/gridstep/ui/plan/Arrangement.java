package gridstep.ui.plan;

import gridstep.task.GivenBatch;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A user's own order of actions. An action is a branch row: whether it opens or closes follows from what went before.
 *
 * @param batches none is empty
 */
record Arrangement(List<Integer> initialOpen, List<List<Integer>> batches) {

    /** An action, by its batch's index and its branch. */
    record Action(int batch, int row) {}

    Arrangement {
        batches = batches.stream()
                .filter(batch -> !batch.isEmpty())
                .map(batch -> batch.stream().sorted().toList())
                .toList();
    }

    static Arrangement of(List<Integer> initialOpen, List<BatchReport> batches) {
        return new Arrangement(
                initialOpen,
                batches.stream()
                        .map(batch -> Stream.concat(batch.close().stream(), batch.open().stream())
                                .toList())
                        .toList());
    }

    /** The necessary actions: every closing in one batch, then every opening. */
    static Arrangement closeThenOpen(Target target) {
        List<Integer> from = target.initialOpen();
        List<Integer> to = target.targetOpen();
        return new Arrangement(
                from,
                List.of(
                        from.stream().filter(row -> !to.contains(row)).toList(),
                        to.stream().filter(row -> !from.contains(row)).toList()));
    }

    boolean closes(Action action) {
        long before = batches.stream()
                .limit(action.batch())
                .filter(batch -> batch.contains(action.row()))
                .count();
        return initialOpen.contains(action.row()) == (before % 2 == 0);
    }

    List<GivenBatch> given() {
        return IntStream.range(0, batches.size())
                .mapToObj(batch -> batches.get(batch).stream()
                        .collect(Collectors.partitioningBy(row -> closes(new Action(batch, row)))))
                .map(closing ->
                        GivenBatch.of(closing.getOrDefault(true, List.of()), closing.getOrDefault(false, List.of())))
                .toList();
    }

    /** The action joins another batch. If that switches the same branch, the two cancel. */
    Arrangement joining(Action action, int batch) {
        List<List<Integer>> changed = lacking(action);
        if (!changed.get(batch).remove(Integer.valueOf(action.row()))) {
            changed.get(batch).add(action.row());
        }
        return new Arrangement(initialOpen, changed);
    }

    /** The action gets a batch of its own, before the one with this index. */
    Arrangement isolating(Action action, int before) {
        List<List<Integer>> changed = lacking(action);
        changed.add(before, List.of(action.row()));
        return new Arrangement(initialOpen, changed);
    }

    /** Half a step earlier (−1) or later (1): out of a shared batch, or else into the next one. Any order can be reached so. */
    Arrangement nudging(Action action, int direction) {
        int next = action.batch() + direction;
        if (batches.get(action.batch()).size() > 1) {
            return isolating(action, Math.max(next, action.batch()));
        }
        return next < 0 || next == batches.size() ? this : joining(action, next);
    }

    /** A branch is switched away first, and back last. */
    Arrangement detouring(int row) {
        List<List<Integer>> changed = new ArrayList<>(batches);
        changed.add(0, List.of(row));
        changed.add(List.of(row));
        return new Arrangement(initialOpen, changed);
    }

    private List<List<Integer>> lacking(Action action) {
        List<List<Integer>> changed = new ArrayList<>();
        batches.forEach(batch -> changed.add(new ArrayList<>(batch)));
        changed.get(action.batch()).remove(Integer.valueOf(action.row()));
        return changed;
    }
}
