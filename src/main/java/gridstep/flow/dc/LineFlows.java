package gridstep.flow.dc;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.linalg.LaplacianLdl;
import java.util.Arrays;

/**
 * The DC flows as an affine function of some generators' outputs, per unit, in one topology after another. It does less
 * than {@link DcNetwork}, and allocates nothing. Lines are numbered as in {@link Network#branches}. An instance serves one thread.
 */
public final class LineFlows {
    private final Layout layout;
    private final LaplacianLdl factors;
    /** By line, and 0 where it is open. */
    private final double[] susceptances;
    /** By place: the fixed injections, with those that stand for the phase shifts. */
    private final double[] injections;

    private final double[] work;

    /** What no topology changes. Buses are given as places in the factorisation. */
    private record Layout(
            int[] branches,
            int[] from,
            int[] to,
            double[] susceptances,
            double[] shifts,
            int[] sources,
            double[] injections) {}

    /**
     * @param sources the bus of each output
     * @param fixed by bus, all other injections
     */
    public LineFlows(Network network, int[] sources, double[] fixed) {
        Grid grid = network.grid();
        int[] nodeOf = new int[fixed.length];
        int count = 0;
        for (int bus : network.buses()) {
            nodeOf[bus] = network.isReference(bus) ? -1 : count++;
        }
        Branch[] lines =
                Arrays.stream(network.branches()).mapToObj(grid::branch).toArray(Branch[]::new);
        int[] from = Arrays.stream(lines).mapToInt(line -> nodeOf[line.from()]).toArray();
        int[] to = Arrays.stream(lines).mapToInt(line -> nodeOf[line.to()]).toArray();
        factors = new LaplacianLdl(count, from, to);
        work = new double[count + 1];
        injections = work.clone();
        susceptances = new double[lines.length];
        layout = new Layout(
                network.branches(),
                Arrays.stream(from).map(factors::place).toArray(),
                Arrays.stream(to).map(factors::place).toArray(),
                Arrays.stream(lines).mapToDouble(Branch::dcSusceptance).toArray(),
                Arrays.stream(lines).mapToDouble(Branch::shift).toArray(),
                Arrays.stream(sources).map(bus -> factors.place(nodeOf[bus])).toArray(),
                work.clone());
        for (int bus : network.buses()) {
            layout.injections[factors.place(nodeOf[bus])] = fixed[bus];
        }
    }

    /** The same lines and outputs, for another topology. */
    public LineFlows(LineFlows other) {
        layout = other.layout;
        factors = other.factors.withSamePattern();
        susceptances = new double[other.susceptances.length];
        injections = new double[other.work.length];
        work = injections.clone();
    }

    /** Whether the network has one reference bus, and a reactance in every branch. */
    public static boolean supports(Network network) {
        return network.references().length == 1
                && Arrays.stream(network.branches())
                        .mapToObj(network.grid()::branch)
                        .noneMatch(branch -> branch.isSwitch() || branch.reactance() == 0);
    }

    /** Returns false if the topology is not connected, or its negative reactances need pivoting. */
    public boolean select(Topology topology) {
        System.arraycopy(layout.injections, 0, injections, 0, injections.length);
        for (int line = 0; line < susceptances.length; line++) {
            susceptances[line] = topology.isClosed(layout.branches[line]) ? layout.susceptances[line] : 0;
            injections[layout.from[line]] += susceptances[line] * layout.shifts[line];
            injections[layout.to[line]] -= susceptances[line] * layout.shifts[line];
        }
        return factors.factorise(susceptances);
    }

    /** Writes each line's flow, from the offset on. The reference bus takes up any imbalance. */
    public void flows(double[] outputs, double[] flows, int offset) {
        int[] from = layout.from;
        int[] to = layout.to;
        double[] shifts = layout.shifts;
        System.arraycopy(injections, 0, work, 0, work.length);
        for (int source = 0; source < outputs.length; source++) {
            work[layout.sources[source]] += outputs[source];
        }
        factors.solve(work);
        for (int line = 0; line < susceptances.length; line++) {
            flows[offset + line] = susceptances[line] * (work[from[line]] - work[to[line]] - shifts[line]);
        }
    }

    /** Writes one line's PTDFs, by output. */
    public void gradient(int line, double[] gradient) {
        factors.solveAcross(line, susceptances[line], work);
        for (int source = 0; source < gradient.length; source++) {
            gradient[source] = work[layout.sources[source]];
        }
    }

    /** Adds the gradient of Σ weight · flow, with the lines' weights from the offset on. */
    public void addGradient(double[] weights, int offset, double[] gradient) {
        Arrays.fill(work, 0);
        for (int line = 0; line < susceptances.length; line++) {
            if (weights[offset + line] != 0) {
                work[layout.from[line]] += susceptances[line] * weights[offset + line];
                work[layout.to[line]] -= susceptances[line] * weights[offset + line];
            }
        }
        factors.solve(work);
        for (int source = 0; source < gradient.length; source++) {
            gradient[source] += work[layout.sources[source]];
        }
    }
}
