package gridstep.security;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * What follows the loss of one branch.
 *
 * @param violations of emergency limits, the worst first
 * @param solved false if the power flow has no solution
 */
public record Outage(int branch, List<Violation> violations, boolean solved) {
    /** Empty if the grid holds its emergency limits, or if the outage splits it. */
    public static Optional<Outage> insecure(int branch, Outcome outcome, LimitCheck emergency) {
        if (outcome instanceof State state) {
            return insecure(branch, emergency.violations(state));
        }
        return outcome.equals(Outcome.NoSolution.CUT_OFF)
                ? Optional.empty()
                : Optional.of(new Outage(branch, List.of(), false));
    }

    /**
     * The insecure ones among some outages of a topology, as far as the time allows.
     *
     * @param flow based on the topology
     */
    public static List<Outage> insecure(
            PowerFlow flow, Topology topology, int[] outages, LimitCheck emergency, BooleanSupplier stop) {
        return Arrays.stream(outages)
                .filter(outage -> topology.isClosed(outage) && !stop.getAsBoolean())
                .mapToObj(outage -> insecure(outage, flow.solveWarm(topology.switched(outage)), emergency))
                .flatMap(Optional::stream)
                .toList();
    }

    static Optional<Outage> insecure(int branch, List<Violation> violations) {
        return violations.isEmpty()
                ? Optional.empty()
                : Optional.of(new Outage(
                        branch,
                        violations.stream()
                                .sorted(Comparator.comparingDouble(violation -> -violation.relativeOvershoot()))
                                .toList(),
                        true));
    }

    /** How far out the worst violation is; infinite where there is no solution. */
    public double severity() {
        return solved ? violations.get(0).relativeOvershoot() : Double.POSITIVE_INFINITY;
    }
}
