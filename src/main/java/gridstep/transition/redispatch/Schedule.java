package gridstep.transition.redispatch;

import gridstep.grid.Dispatch;
import gridstep.transition.Plan;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Consecutive stages with a dispatch for each.
 *
 * @param violation on the power flows, in millionths
 */
record Schedule(List<Stage> stages, List<Dispatch> dispatches, long violation, double movedMw) {
    Plan plan() {
        return new Plan(IntStream.range(0, stages.size())
                .mapToObj(i -> stages.get(i).batch().under(dispatches.get(i)))
                .toList());
    }
}
