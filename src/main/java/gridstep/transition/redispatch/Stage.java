package gridstep.transition.redispatch;

import gridstep.grid.Topology;
import gridstep.transition.Batch;
import java.util.List;
import java.util.stream.IntStream;

/** A batch and the topology before it, which need one dispatch. An empty batch stands for the topology alone. */
record Stage(Topology before, Batch batch) {

    static Stage restingIn(Topology topology) {
        return new Stage(topology, Batch.of());
    }

    Topology after() {
        return batch.after(before);
    }

    Topology intersection() {
        return before.intersection(after());
    }

    /** The topologies that must meet the normal limits. */
    List<Topology> ends() {
        return batch.size() == 0 ? List.of(before) : List.of(before, after());
    }

    List<Topology> partialExecutions() {
        return IntStream.range(1, (1 << batch.size()) - 1)
                .mapToObj(subset -> before.switched(batch.subset(subset)))
                .toList();
    }
}
