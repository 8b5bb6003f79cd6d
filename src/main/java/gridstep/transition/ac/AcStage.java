package gridstep.transition.ac;

import gridstep.grid.Topology;
import gridstep.transition.Batch;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import java.util.List;
import java.util.stream.IntStream;

/** A batch in its place, which needs a dispatch of its own. */
record AcStage(Topology before, Batch batch) {
    Topology after() {
        return batch.after(before);
    }

    /** Whether it is small enough, is one agent's, and keeps the grid connected in any order. */
    boolean isAllowed(TransitionProblem problem) {
        Rules rules = problem.rules();
        return batch.size() <= rules.maxBatchSize()
                && batch.branches().stream()
                                .map(rules.agents()::owner)
                                .distinct()
                                .count()
                        == 1
                && problem.network().isConnected(before.intersection(after()));
    }

    List<Topology> partialExecutions() {
        return IntStream.range(1, (1 << batch.size()) - 1)
                .mapToObj(subset -> before.switched(batch.subset(subset)))
                .toList();
    }
}
