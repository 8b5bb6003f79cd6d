package gridstep.opf.ac;

import gridstep.flow.State;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import java.util.Map;
import java.util.Optional;

/**
 * One topology that a dispatch must keep inside a set of limits.
 *
 * @param isEnd whether generators must stay inside their limits; between the ends, the power flow's own outputs need not
 * @param breakerAngles by open branch, the widest angle that its breaker may close across
 * @param limited where the setpoints are held, a state of the limited flow whose bus types the copy takes in place of reactive limits
 */
public record AcCase(
        Topology topology,
        Limits limits,
        boolean isEnd,
        Map<Integer, Double> breakerAngles,
        Optional<BusTypes> limited) {
    /** @param penalty on a bus that leaves its type, for each per unit of reactive power. The copy is then no longer its limited flow. */
    record BusTypes(State state, double penalty) {}

    public AcCase(Topology topology, Limits limits, boolean isEnd, Map<Integer, Double> breakerAngles) {
        this(topology, limits, isEnd, breakerAngles, Optional.empty());
    }

    /** The start or the target of a plan. */
    public static AcCase end(Topology topology, Limits limits) {
        return new AcCase(topology, limits, true, Map.of());
    }

    AcCase withRatingMargin(double share) {
        return new AcCase(topology, limits.narrowed(share, bus -> 0), isEnd, breakerAngles, limited);
    }

    AcCase with(BusTypes types, Limits others) {
        return new AcCase(topology, others, isEnd, breakerAngles, Optional.of(types));
    }
}
