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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * N-1 of one topology: each closed branch of a list is lost in turn.
 *
 * @param worst absent if no outage leaves a solved grid with a rated branch
 * @param insecure the outages that split nothing, and break an emergency limit or have no power flow solution
 * @param overloads each normal limit that is passed after an outage that is not insecure, at its worst
 * @param complete false if the time ran out, so that the rest covers only some outages
 */
public record OutageScan(@Nullable Worst worst, List<Outage> insecure, List<Overload> overloads, boolean complete) {
    /** From this many outages on, a second thread repays the set-up of its own power flow. */
    private static final int LEAST_FOR_TWO_THREADS = 200;

    /** Each outage keeps this many violations, so that a large grid with standing violations fits in memory. */
    private static final int KEPT_VIOLATIONS = 20;

    /** @param loading of {@code branch} after the outage, as a share of its normal rating */
    public record Worst(int outage, int branch, double loading) {}

    public record Overload(int outage, Violation violation) {
        public Overload worse(Overload other) {
            return other.violation.overshoot() > violation.overshoot() ? other : this;
        }
    }

    /** @param flows each gives a new power flow under the topology's dispatch, and based on it */
    public static OutageScan of(
            Supplier<PowerFlow> flows,
            Topology topology,
            int[] outages,
            LimitCheck normal,
            LimitCheck emergency,
            BooleanSupplier stop) {
        int[] closed = Arrays.stream(outages).filter(topology::isClosed).toArray();
        Function<int[], OutageScan> scan = part -> scan(flows.get(), topology, part, normal, emergency, stop);
        if (closed.length < LEAST_FOR_TWO_THREADS) {
            return scan.apply(closed);
        }
        int half = closed.length / 2;
        CompletableFuture<OutageScan> second = CompletableFuture.supplyAsync(
                () -> scan.apply(Arrays.copyOfRange(closed, half, closed.length)), task -> new Thread(task).start());
        return scan.apply(Arrays.copyOf(closed, half)).followedBy(second.join());
    }

    /** The buses that some single outage cuts off. */
    public static Set<Integer> radialBuses(Network network, Topology topology) {
        Set<Integer> buses = new TreeSet<>();
        for (int branch : Bridges.of(network, topology).stream().toArray()) {
            Arrays.stream(network.cutOff(topology.switched(branch))).forEach(buses::add);
        }
        return buses;
    }

    private static OutageScan scan(
            PowerFlow flow,
            Topology topology,
            int[] outages,
            LimitCheck normal,
            LimitCheck emergency,
            BooleanSupplier stop) {
        LimitCheck beforeOutage =
                flow.solveWarm(topology) instanceof State intact ? emergency.tolerating(intact) : emergency;
        Worst worst = null;
        List<Outage> insecure = new ArrayList<>();
        Map<Violation.Subject, Overload> overloads = new LinkedHashMap<>();
        int done = 0;
        for (; done < outages.length && !stop.getAsBoolean(); done++) {
            int outage = outages[done];
            Outcome outcome = flow.solveWarm(topology.switched(outage));
            if (outcome instanceof State state) {
                List<Violation> passed = normal.violations(state);
                Outage.insecure(outage, emergency.violationsAmong(passed))
                        .ifPresentOrElse(
                                found -> insecure.add(shortened(found, beforeOutage)),
                                () -> passed.forEach(each ->
                                        overloads.merge(each.subject(), new Overload(outage, each), Overload::worse)));
                worst = worse(worst, outage, state, normal);
            } else {
                Outage.insecure(outage, outcome, emergency).ifPresent(insecure::add);
            }
        }
        return new OutageScan(worst, List.copyOf(insecure), List.copyOf(overloads.values()), done == outages.length);
    }

    /** The worst violation, and after it those that are further out than before the outage. */
    private static Outage shortened(Outage outage, LimitCheck beforeOutage) {
        Stream<Violation> caused = outage.violations().stream()
                .skip(1)
                .filter(violation ->
                        !beforeOutage.violationsAmong(List.of(violation)).isEmpty());
        return new Outage(
                outage.branch(),
                Stream.concat(outage.violations().stream().limit(1), caused)
                        .limit(KEPT_VIOLATIONS)
                        .toList(),
                true);
    }

    private OutageScan followedBy(OutageScan next) {
        Map<Violation.Subject, Overload> both = new LinkedHashMap<>();
        Stream.concat(overloads.stream(), next.overloads.stream())
                .forEach(each -> both.merge(each.violation().subject(), each, Overload::worse));
        return new OutageScan(
                next.worst != null && exceeds(next.worst.loading, worst) ? next.worst : worst,
                Stream.concat(insecure.stream(), next.insecure.stream()).toList(),
                List.copyOf(both.values()),
                complete && next.complete);
    }

    private static boolean exceeds(double loading, @Nullable Worst known) {
        return loading > (known == null ? 0 : known.loading + LimitCheck.RESOLUTION);
    }

    private static @Nullable Worst worse(@Nullable Worst known, int outage, State state, LimitCheck normal) {
        double peak = normal.peakLoading(state);
        if (!exceeds(peak, known)) {
            return known;
        }
        int branch = Arrays.stream(state.network().branches())
                .filter(other -> state.loading(other) / normal.limits().rating(other) == peak)
                .findFirst()
                .orElseThrow();
        return new Worst(outage, branch, peak);
    }
}
