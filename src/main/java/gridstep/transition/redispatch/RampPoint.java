package gridstep.transition.redispatch;

import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Topology;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.Arrays;
import java.util.List;

/** Holds one point along a move of the generators to the normal limits. Only a model that is not linear needs it. */
final class RampPoint {
    private final CutPool pool;
    private final Linear[] controls;
    private final TopologyLimits guard;

    RampPoint(CutPool pool, Program program, Topology topology, Linear[] from, Linear[] to, double share) {
        this.pool = pool;
        controls = new Linear[from.length];
        Arrays.setAll(controls, i -> from[i].times(1 - share).plus(share, to[i]));
        guard = new TopologyLimits(
                program, new TopologyLimits.Held(topology, pool.transition().normal()), controls, excess -> {});
    }

    Linear excess() {
        return guard.excess();
    }

    /** Adds the rows that a solution breaks, and tells whether there were any. */
    boolean examine(Solution solution) {
        double[] at = Arrays.stream(controls).mapToDouble(solution::value).toArray();
        if (!(pool.transition()
                        .flow()
                        .under(pool.controls().dispatch(at))
                        .solve(guard.held().topology())
                instanceof State state)) {
            return false;
        }
        List<Violation> unforeseen = guard.unforeseen(guard.held().limits().violations(state), solution);
        unforeseen.forEach(violation -> guard.add(pool.cut(state, violation, at)));
        return !unforeseen.isEmpty();
    }
}
