package gridstep.security;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Bridges;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * N-1 of one topology: each closed branch is lost in turn.
 *
 * @param worst absent if no outage leaves a solved grid with a rated branch
 * @param insecure the outages that split nothing, and break an emergency limit or have no power flow solution
 * @param overloads each normal limit that is passed after an outage that is not insecure, at its worst
 * @param complete false if the time ran out, so that the rest covers only some outages
 */
public record OutageScan(@Nullable Worst worst, List<Outage> insecure, List<Outage> overloads, boolean complete) {
    /** @param loading of {@code branch} after the outage, as a share of its normal rating */
    public record Worst(int outage, int branch, double loading) {}

    /** @param violation the worst that follows the loss of the branch; null if the power flow has no solution */
    public record Outage(int branch, @Nullable Violation violation) {}

    /** @param flow under the topology's dispatch, and based on it */
    public static OutageScan of(
            Network network,
            PowerFlow flow,
            Topology topology,
            LimitCheck normal,
            LimitCheck emergency,
            BooleanSupplier stop) {
        Worst worst = null;
        List<Outage> insecure = new ArrayList<>();
        Map<Violation.Subject, Outage> overloads = new LinkedHashMap<>();
        int[] closed =
                Arrays.stream(network.branches()).filter(topology::isClosed).toArray();
        int done = 0;
        for (; done < closed.length && !stop.getAsBoolean(); done++) {
            int outage = closed[done];
            Outcome outcome = flow.solveWarm(topology.switched(outage));
            if (outcome instanceof State state) {
                List<Violation> passed = normal.violations(state);
                emergency.violationsAmong(passed).stream()
                        .max(Comparator.comparingDouble(Violation::relativeOvershoot))
                        .ifPresentOrElse(
                                violation -> insecure.add(new Outage(outage, violation)),
                                () -> passed.forEach(each ->
                                        overloads.merge(each.subject(), new Outage(outage, each), OutageScan::worse)));
                worst = worse(worst, outage, state, normal);
            } else if (!outcome.equals(Outcome.NoSolution.CUT_OFF)) {
                insecure.add(new Outage(outage, null));
            }
        }
        return new OutageScan(worst, List.copyOf(insecure), List.copyOf(overloads.values()), done == closed.length);
    }

    /** The buses that some single outage cuts off. */
    public static Set<Integer> radialBuses(Network network, Topology topology) {
        Set<Integer> buses = new TreeSet<>();
        for (int branch : Bridges.of(network, topology).stream().toArray()) {
            Arrays.stream(network.cutOff(topology.switched(branch))).forEach(buses::add);
        }
        return buses;
    }

    private static Outage worse(Outage first, Outage second) {
        return Objects.requireNonNull(second.violation).overshoot()
                        > Objects.requireNonNull(first.violation).overshoot()
                ? second
                : first;
    }

    private static @Nullable Worst worse(@Nullable Worst known, int outage, State state, LimitCheck normal) {
        double peak = normal.peakLoading(state);
        if (peak <= (known == null ? 0 : known.loading + LimitCheck.RESOLUTION)) {
            return known;
        }
        int branch = Arrays.stream(state.network().branches())
                .filter(other -> state.loading(other) / normal.limits().rating(other) == peak)
                .findFirst()
                .orElseThrow();
        return new Worst(outage, branch, peak);
    }
}
