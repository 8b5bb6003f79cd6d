package gridstep.security;

import gridstep.flow.State;
import gridstep.flow.dc.DcNetwork;
import gridstep.grid.Bridges;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * N-1 security: after any single outage that does not split the starting grid, a target stays connected and inside
 * its emergency limits. There is a constraint for each pair of branches and few ever bind, so they are added on demand.
 */
public final class SecurityCriterion {
    private static final double TOLERANCE = 1e-7;

    private final Network network;
    private final Limits emergency;
    private final int[] outages;

    /** After the outage, a branch carries its own flow plus the LODF {@code factor} times the lost branch's flow. */
    public record Contingency(int outage, int branch, double factor, Limits.Range range) {}

    public SecurityCriterion(Network network, Topology initial, Limits emergency) {
        this(network, notSplitting(network, initial), emergency);
    }

    private SecurityCriterion(Network network, int[] outages, Limits emergency) {
        this.network = network;
        this.outages = outages;
        this.emergency = emergency;
    }

    /** The same criterion for a target that supplies other buses, and only among some outages. */
    public SecurityCriterion restrictedTo(Network target, IntPredicate listed) {
        return new SecurityCriterion(
                target,
                Arrays.stream(outages).filter(listed).filter(target::isUsable).toArray(),
                emergency);
    }

    /** The same outages on a grid that has further rows. */
    public SecurityCriterion on(Network wider, Limits itsEmergency) {
        return new SecurityCriterion(wider, outages, itsEmergency);
    }

    private static int[] notSplitting(Network network, Topology initial) {
        BitSet bridges = Bridges.of(network, initial);
        // The loss of an ideal switch is no outage, and any other branch with no reactance is never closed.
        return Arrays.stream(network.branches())
                .filter(branch ->
                        !bridges.get(branch) && network.grid().branch(branch).reactance() != 0)
                .toArray();
    }

    /** Whether the topology is connected, and no outage cuts a bus off. */
    public boolean staysConnected(Topology topology) {
        return network.isConnected(topology) && splitting(topology).isEmpty();
    }

    /** The outages of a topology that {@link #staysConnected}. */
    public Lodf lodf(Topology topology) {
        return new Lodf(topology);
    }

    /** For each branch that the DC factors overload, starting from a state's active flows, its worst outage; the worst first. */
    public List<Integer> screened(State state) {
        try {
            return lodf(state.topology()).violated(state::activeFrom, Set.of()).stream()
                    .map(Contingency::outage)
                    .distinct()
                    .toList();
        } catch (InputException noDcModel) {
            // A purely resistive branch has an AC model but no DC one.
            return List.of();
        }
    }

    public int[] outages() {
        return outages.clone();
    }

    public Limits limits() {
        return emergency;
    }

    /** The outages that split a topology. */
    public List<Integer> splitting(Topology topology) {
        BitSet bridges = Bridges.of(network, topology);
        return Arrays.stream(outages).filter(bridges::get).boxed().toList();
    }

    /** One topology's line outage distribution factors. */
    public final class Lodf {
        private final DcNetwork factorised;
        private final int[] lost;
        private final int[] monitored;
        private final Grid grid = network.grid();

        private Lodf(Topology topology) {
            factorised = new DcNetwork(network, topology);
            lost = Arrays.stream(outages).filter(topology::isClosed).toArray();
            monitored =
                    Arrays.stream(network.branches()).filter(topology::isClosed).toArray();
        }

        /**
         * For each branch that some outage overloads under these per-unit flows, its worst one; the worst first.
         *
         * @param known those that a program has already
         */
        public List<Contingency> violated(IntToDoubleFunction flow, Set<Contingency> known) {
            double[] flows = Arrays.stream(monitored).mapToDouble(flow).toArray();
            Limits.Range[] ranges =
                    Arrays.stream(monitored).mapToObj(this::range).toArray(Limits.Range[]::new);
            Overload[] worst = new Overload[monitored.length];
            for (int outage : lost) {
                double[] response = response(outage);
                double preOutageFlow = flow.applyAsDouble(outage);
                for (int i = 0; i < monitored.length; i++) {
                    double factor = response[monitored[i]];
                    double after = flows[i] + factor * preOutageFlow;
                    double over = Math.max(after - ranges[i].max(), ranges[i].min() - after);
                    if (monitored[i] != outage && over > (worst[i] == null ? TOLERANCE : worst[i].over())) {
                        Contingency found = new Contingency(outage, monitored[i], factor, ranges[i]);
                        worst[i] = known.contains(found) ? worst[i] : new Overload(found, over);
                    }
                }
            }
            return Arrays.stream(worst)
                    .filter(Objects::nonNull)
                    .sorted(Comparator.comparingDouble(overload -> -overload.over()))
                    .map(Overload::contingency)
                    .toList();
        }

        public Contingency contingency(int outage, int branch) {
            return new Contingency(outage, branch, response(outage)[branch], range(branch));
        }

        /** The change of each flow for each unit that the lost branch carried. */
        private double[] response(int outage) {
            double[] response = factorised.transferFlows(outage);
            double scale = 1 / (1 - response[outage]);
            Arrays.setAll(response, branch -> scale * response[branch]);
            return response;
        }

        private Limits.Range range(int branch) {
            return DcNetwork.flowRange(grid, emergency, branch, 0);
        }
    }

    private record Overload(Contingency contingency, double over) {}
}
