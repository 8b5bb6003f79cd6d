package gridstep.topology;

import gridstep.flow.DcNetwork;
import gridstep.formulation.Connectedness;
import gridstep.formulation.DcState;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkState;
import gridstep.formulation.Statuses;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * N-1 security in DC: after any single outage that does not split the starting grid, a target stays connected and inside
 * its emergency limits. There is a constraint for each pair of branches and few ever bind, so they are added on demand.
 */
public final class Security {
    private static final double TOLERANCE = 1e-7;

    private final Network network;
    private final Limits emergency;
    private final int[] outages;

    /** After the outage, a branch carries its own flow plus {@code factor} times what the lost one carried. */
    public record Contingency(int outage, int branch, double factor, Limits.Range range) {

        public Linear flow(NetworkState state) {
            return state.activeFrom(branch).plus(factor, state.activeFrom(outage));
        }

        /** Adds the constraint to a copy of the network with the topology that it was found for. */
        public Program.Row require(Program program, NetworkState state) {
            return program.between(range.min(), flow(state), range.max());
        }

        /** The same constraint, with a slack. */
        public Soft soften(Program program, NetworkState state) {
            Linear over = program.nonNegative();
            Linear under = program.nonNegative();
            return new Soft(
                    program.between(range.min(), flow(state).minus(over).plus(under), range.max()), over.plus(under));
        }
    }

    /** A contingency's row, and the amount by which it is passed. */
    public record Soft(Program.Row row, Linear amount) {}

    public Security(Network network, Topology initial, Limits emergency) {
        this.network = network;
        this.emergency = emergency;
        BitSet bridges = Bridges.of(network, initial);
        // A branch with no reactance is never closed, so it cannot be lost.
        outages = Arrays.stream(network.branches())
                .filter(branch ->
                        !bridges.get(branch) && network.grid().branch(branch).reactance() != 0)
                .toArray();
    }

    /** Whether the topology is connected, and no outage cuts a bus off. */
    public boolean staysConnected(Topology topology) {
        return network.isConnected(topology) && splitting(topology).isEmpty();
    }

    /** The outages of a topology that {@link #staysConnected}. */
    public Screen screen(Topology topology) {
        return new Screen(topology);
    }

    /** Adds the network after one outage, for a topology that the solver chooses. */
    public void require(Program program, Statuses statuses, Generation generation, TopProblem problem, int outage) {
        Topology base = problem.initial().intersection(Topology.withOpen(outage));
        Statuses after = Statuses.of(
                program,
                network,
                base,
                problem.choices().maxChanges(),
                branch -> branch == outage ? Linear.ZERO : statuses.closed(branch));
        Connectedness.require(after);
        new DcState(after, generation.following(), Enforcement.hard(emergency));
    }

    /** The outages that a program's topology and flows do not survive, the worst first. */
    List<Integer> worstOutages(Topology topology, NetworkState state, Solution solution) {
        List<Integer> splitting = splitting(topology);
        if (!splitting.isEmpty()) {
            return splitting;
        }
        return screen(topology).broken(branch -> solution.value(state.activeFrom(branch)), Set.of()).stream()
                .map(Contingency::outage)
                .toList();
    }

    int[] outages() {
        return outages.clone();
    }

    Limits limits() {
        return emergency;
    }

    private List<Integer> splitting(Topology topology) {
        BitSet bridges = Bridges.of(network, topology);
        return Arrays.stream(outages).filter(bridges::get).boxed().toList();
    }

    /** One topology's line outage distribution factors. */
    public final class Screen {
        private final DcNetwork factorised;
        private final int[] lost;
        private final int[] watched;
        private final Grid grid = network.grid();

        private Screen(Topology topology) {
            factorised = new DcNetwork(network, topology);
            lost = Arrays.stream(outages).filter(topology::isClosed).toArray();
            watched =
                    Arrays.stream(network.branches()).filter(topology::isClosed).toArray();
        }

        /**
         * For each branch that some outage overloads under these per-unit flows, its worst one; the worst first.
         *
         * @param known those that a program has already
         */
        public List<Contingency> broken(IntToDoubleFunction flow, Set<Contingency> known) {
            double[] flows = Arrays.stream(watched).mapToDouble(flow).toArray();
            Limits.Range[] ranges = Arrays.stream(watched).mapToObj(this::range).toArray(Limits.Range[]::new);
            Breach[] worst = new Breach[watched.length];
            for (int outage : lost) {
                double[] response = response(outage);
                double carried = flow.applyAsDouble(outage);
                for (int i = 0; i < watched.length; i++) {
                    double factor = share(watched[i], response);
                    double after = flows[i] + factor * carried;
                    double over = Math.max(after - ranges[i].max(), ranges[i].min() - after);
                    if (watched[i] != outage && over > (worst[i] == null ? TOLERANCE : worst[i].over())) {
                        Contingency found = new Contingency(outage, watched[i], factor, ranges[i]);
                        worst[i] = known.contains(found) ? worst[i] : new Breach(found, over);
                    }
                }
            }
            List<Breach> breaches = new ArrayList<>(Arrays.asList(worst));
            breaches.removeIf(breach -> breach == null);
            breaches.sort(Comparator.comparingDouble(breach -> -breach.over()));
            return breaches.stream().map(Breach::contingency).toList();
        }

        Contingency contingency(int outage, int branch) {
            return new Contingency(outage, branch, share(branch, response(outage)), range(branch));
        }

        /** The change of the angles for each unit that the lost branch carried. */
        private double[] response(int outage) {
            double[] response = factorised.transferResponse(outage);
            double scale = 1 / (1 - share(outage, response));
            Arrays.setAll(response, bus -> scale * response[bus]);
            return response;
        }

        private double share(int index, double[] angles) {
            Branch branch = grid.branch(index);
            return branch.dcSusceptance() * (angles[branch.from()] - angles[branch.to()]);
        }

        private Limits.Range range(int branch) {
            return DcState.flowRange(grid, emergency, branch, 0);
        }
    }

    private record Breach(Contingency contingency, double over) {}
}
