package gridstep.transition.redispatch;

import gridstep.grid.Topology;
import gridstep.transition.Batch;
import gridstep.transition.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How far a plan has come.
 *
 * @param actions still to take, sorted; a branch that has yet to go away and back is there twice
 * @param batchesLeft no more than the number of actions, as more could not be used
 */
record Position(Topology topology, List<Integer> actions, int batchesLeft) {
    private static final int MOST_BRANCHES = Integer.SIZE - 2;

    Position {
        actions = actions.stream().sorted().toList();
        batchesLeft = Math.min(batchesLeft, actions.size());
    }

    boolean isEnd() {
        return actions.isEmpty();
    }

    Position after(Batch batch) {
        List<Integer> rest = new ArrayList<>(actions);
        batch.branches().forEach(rest::remove);
        return new Position(batch.after(topology), rest, batchesLeft - 1);
    }

    /** The sizes of batch that leave no more than the other batches can take. */
    int[] sizes(Rules rules) {
        long least = actions.size() - (long) (batchesLeft - 1) * rules.maxBatchSize();
        return IntStream.rangeClosed(
                        (int) Math.max(1, least),
                        Math.min(rules.maxBatchSize(), choices().size()))
                .toArray();
    }

    /** The stages of one size, made as they are asked for. */
    Iterable<Stage> stages(int size) {
        Batch choices = choices();
        return () -> LongStream.iterate((1L << size) - 1, mask -> mask < 1L << choices.size(), Position::nextOfSameSize)
                .mapToObj(mask -> new Stage(topology, Batch.of(choices.subset((int) mask))))
                .iterator();
    }

    private Batch choices() {
        return new Batch(actions.stream().distinct().limit(MOST_BRANCHES).toList(), null);
    }

    /** The next higher mask with as many bits set. */
    private static long nextOfSameSize(long mask) {
        long raised = mask + Long.lowestOneBit(mask);
        return raised | ((raised ^ mask) >>> 2) / Long.lowestOneBit(mask);
    }
}
