package gridstep.transition.ac;

import gridstep.grid.Topology;
import gridstep.transition.Batch;
import java.util.List;
import java.util.stream.IntStream;

/** A batch in its place, which needs a dispatch of its own. */
record AcStage(Topology before, Batch batch) {
    Topology after() {
        return batch.after(before);
    }

    List<Topology> partialExecutions() {
        return IntStream.range(1, (1 << batch.size()) - 1)
                .mapToObj(subset -> before.switched(batch.subset(subset)))
                .toList();
    }
}
