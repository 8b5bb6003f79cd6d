package gridstep.referee;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The orders of batches that keep those hard rules which need no power flow. A batch is a mask of branches. */
final class Orders {
    private final Question question;
    private final int target;
    private final int switchable;
    private final int maxActions;
    private final int maxBatches;
    private final Map<Integer, int[]> batchesFrom = new HashMap<>();

    Orders(Question question, int target) {
        this.question = question;
        this.target = target;
        switchable = question.switchable();
        maxActions = Integer.bitCount(question.initial ^ target)
                + question.request.path("extraActions").asInt(question.says("task", "embedded") ? 0 : 2);
        maxBatches = question.request.path("maxBatches").asInt(Integer.MAX_VALUE);
    }

    List<List<Integer>> all() {
        List<List<Integer>> found = new ArrayList<>();
        extend(List.of(), question.initial, maxActions, found);
        return found;
    }

    boolean allows(List<Integer> order) {
        int open = question.initial;
        for (int batch : order) {
            if (open == target || !allows(open, batch)) {
                return false;
            }
            open ^= batch;
        }
        return open == target
                && order.size() <= maxBatches
                && order.stream().mapToInt(Integer::bitCount).sum() <= maxActions;
    }

    private void extend(List<Integer> done, int open, int actionsLeft, List<List<Integer>> found) {
        if (open == target) {
            found.add(done);
        } else if (done.size() < maxBatches) {
            for (int batch : batchesFrom.computeIfAbsent(open, this::batches)) {
                int left = actionsLeft - Integer.bitCount(batch);
                if (Integer.bitCount(open ^ batch ^ target) <= left) {
                    extend(Stream.concat(done.stream(), Stream.of(batch)).toList(), open ^ batch, left, found);
                }
            }
        }
    }

    private int[] batches(int open) {
        int spent = Integer.bitCount(question.initial ^ open);
        IntStream affordable = Grid.subsets(switchable)
                .filter(batch ->
                        spent + Integer.bitCount(batch) + Integer.bitCount(open ^ batch ^ target) <= maxActions);
        return affordable.filter(batch -> allows(open, batch)).toArray();
    }

    private boolean allows(int open, int batch) {
        return (batch & ~switchable) == 0
                && Integer.bitCount(batch)
                        <= question.request.path("maxBatchSize").asInt(10)
                && Grid.members(batch).mapToObj(question::agent).distinct().count() == 1
                && question.isConnected(open | batch);
    }
}
