package gridstep.ui.plan;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.task.GivenBatch;
import gridstep.ui.plan.Arrangement.Action;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArrangementTest {
    private static final Arrangement OBVIOUS = new Arrangement(List.of(6), List.of(List.of(6), List.of(1, 9)));

    @Test
    void nudgesReachEveryOrderOfThreeActions() {
        Set<Arrangement> reached = new HashSet<>(Set.of(OBVIOUS));
        Deque<Arrangement> next = new ArrayDeque<>(reached);
        while (!next.isEmpty()) {
            Arrangement from = next.pop();
            for (int batch = 0; batch < from.batches().size(); batch++) {
                for (int row : from.batches().get(batch)) {
                    Action action = new Action(batch, row);
                    Stream.of(-1, 1)
                            .map(direction -> from.nudging(action, direction))
                            .filter(reached::add)
                            .forEach(next::add);
                }
            }
        }
        // The third Fubini number counts the ordered partitions of three things.
        assertThat(reached).hasSize(13);
    }

    @Test
    void aDetourOnANecessaryBranchAlternatesItsActions() {
        assertThat(OBVIOUS.detouring(6).given())
                .containsExactly(
                        GivenBatch.of(List.of(6), List.of()),
                        GivenBatch.of(List.of(), List.of(6)),
                        GivenBatch.of(List.of(), List.of(1, 9)),
                        GivenBatch.of(List.of(6), List.of()));
    }

    @Test
    void theTwoHalvesOfADetourCancelInOneBatch() {
        assertThat(OBVIOUS.detouring(2).joining(new Action(0, 2), 3)).isEqualTo(OBVIOUS);
    }

    @Test
    void droppingAnActionOnItsOwnBatchChangesNothing() {
        assertThat(OBVIOUS.joining(new Action(1, 9), 1)).isEqualTo(OBVIOUS);
    }
}
