package gridstep.opf.ac;

import gridstep.grid.Limits;
import gridstep.grid.Topology;
import java.util.Map;

/**
 * One topology that a dispatch must keep inside a set of limits.
 *
 * @param isEnd whether generators must stay inside their limits; between the ends, the power flow's own outputs need not
 * @param breakerAngles by open branch, the widest angle that its breaker may close across
 */
public record AcCase(Topology topology, Limits limits, boolean isEnd, Map<Integer, Double> breakerAngles) {
    /** The start or the target of a plan. */
    public static AcCase end(Topology topology, Limits limits) {
        return new AcCase(topology, limits, true, Map.of());
    }
}
