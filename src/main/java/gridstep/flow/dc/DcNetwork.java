package gridstep.flow.dc;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.linalg.SparseLu;
import gridstep.linalg.SparsePattern;
import java.util.Arrays;

/** The DC susceptance matrix B of one connected topology, factorised. An instance serves one thread. */
public final class DcNetwork {
    private final Network network;
    private final Topology topology;
    private final int[] unknownOf;
    private final int unknowns;
    private final SparseLu factors;

    /** @throws InputException if a closed branch has no reactance, or the reactances cancel */
    public DcNetwork(Network network, Topology topology) {
        this.network = network;
        this.topology = topology;
        unknownOf = new int[network.grid().buses().size()];
        Arrays.fill(unknownOf, -1);
        int count = 0;
        for (int bus : network.buses()) {
            if (!network.isReference(bus)) {
                unknownOf[bus] = count++;
            }
        }
        unknowns = count;
        factors = factorise();
    }

    /** 1 / (x · tap), refusing a branch that has none. */
    public static double susceptance(Grid grid, int branch) {
        if (grid.branch(branch).reactance() == 0) {
            throw new InputException(Words.capitalised(grid.branchName(branch))
                    + " has zero reactance, so the DC model cannot tell its flow. If it is a bus coupler,"
                    + " give it a small reactance such as 0.0001 per unit.");
        }
        return grid.branch(branch).dcSusceptance();
    }

    /** The flows of a closed branch at which neither its rating nor its angle limits are passed by more than a margin. */
    public static Limits.Range flowRange(Grid grid, Limits limits, int branch, double margin) {
        return flowsWithinAngles(grid, limits, branch, margin).within(limits.rating(branch) + margin);
    }

    public static Limits.Range flowsWithinAngles(Grid grid, Limits limits, int branch, double margin) {
        double susceptance = susceptance(grid, branch);
        double shift = grid.branch(branch).shift();
        double one = susceptance * (limits.minAngle(branch) - margin - shift);
        double other = susceptance * (limits.maxAngle(branch) + margin - shift);
        return new Limits.Range(Math.min(one, other), Math.max(one, other));
    }

    /** The angles that result from per-unit injections by bus, with shifters acting and references holding their angle. */
    public double[] angles(double[] injections) {
        Grid grid = network.grid();
        double[] held = new double[unknownOf.length];
        for (int bus = 0; bus < held.length; bus++) {
            held[bus] = unknownOf[bus] < 0 ? Math.toRadians(grid.bus(bus).angleDeg()) : 0;
        }
        double[] balance = injections.clone();
        for (int index : network.branches()) {
            if (topology.isClosed(index)) {
                Branch branch = grid.branch(index);
                double forced = branch.dcSusceptance() * (held[branch.from()] - held[branch.to()] - branch.shift());
                balance[branch.from()] -= forced;
                balance[branch.to()] += forced;
            }
        }
        double[] angles = response(balance);
        Arrays.setAll(angles, bus -> angles[bus] + held[bus]);
        return angles;
    }

    /** B⁻¹ p: the change of each bus's angle for a change of injections that the reference buses take up. */
    public double[] response(double[] injections) {
        double[] reduced = new double[unknowns];
        for (int bus = 0; bus < unknownOf.length; bus++) {
            if (unknownOf[bus] >= 0) {
                reduced[unknownOf[bus]] = injections[bus];
            }
        }
        factors.solve(reduced);
        double[] angles = new double[unknownOf.length];
        Arrays.setAll(angles, bus -> unknownOf[bus] < 0 ? 0 : reduced[unknownOf[bus]]);
        return angles;
    }

    /** The response to one per unit put in at a branch's from bus, and taken out at its to bus. */
    public double[] transferResponse(int branch) {
        double[] transfer = new double[unknownOf.length];
        transfer[network.grid().branch(branch).from()] += 1;
        transfer[network.grid().branch(branch).to()] -= 1;
        return response(transfer);
    }

    private SparseLu factorise() {
        Grid grid = network.grid();
        int[] closed =
                Arrays.stream(network.branches()).filter(topology::isClosed).toArray();
        int[] from =
                Arrays.stream(closed).map(b -> unknownOf[grid.branch(b).from()]).toArray();
        int[] to =
                Arrays.stream(closed).map(b -> unknownOf[grid.branch(b).to()]).toArray();
        SparsePattern pattern = new SparsePattern(unknowns, from, to);
        SparseLu lu = new SparseLu(pattern);
        for (int i = 0; i < closed.length; i++) {
            double susceptance = susceptance(grid, closed[i]);
            lu.add(from[i], from[i], susceptance);
            lu.add(to[i], to[i], susceptance);
            lu.add(from[i], to[i], -susceptance);
            lu.add(to[i], from[i], -susceptance);
        }
        if (!lu.factorise()) {
            throw new InputException(
                    "The DC equations have no single solution: positive and negative reactances cancel.");
        }
        return lu;
    }
}
