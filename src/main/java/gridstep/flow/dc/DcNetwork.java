package gridstep.flow.dc;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Nodes;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.linalg.SparseLu;
import gridstep.linalg.SparsePattern;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The DC equations of one connected topology, factorised. An instance serves one thread.
 *
 * <p>With no closed switch, the matrix is the susceptance matrix B. Each switch in the trees of the {@link Nodes} adds its
 * flow as an unknown, and θf = θt as an equation, as in modified nodal analysis. The matrix stays symmetric. A
 * <em>solution</em> has the angles by bus, and then those flows.
 */
public final class DcNetwork {
    private final Network network;
    private final Grid grid;
    private final Nodes nodes;
    private final int[] lines;

    /** By branch, the place of its flow in a solution, or −1. */
    private final int[] placeOf;

    /** By place in a solution. */
    private final int[] unknownOf;

    private final int unknowns;
    private final SparseLu factors;

    /** @throws InputException if a closed branch has resistance but no reactance, or the reactances cancel */
    public DcNetwork(Network network, Topology topology) {

        this.network = network;
        grid = network.grid();
        nodes = network.switches().nodes(topology).forActivePower();
        lines = Arrays.stream(network.branches())
                .filter(index -> topology.isClosed(index) && !grid.branch(index).isSwitch())
                .toArray();
        int[] trees = nodes.trees();
        placeOf = new int[grid.branches().size()];
        unknownOf = new int[grid.buses().size() + trees.length];
        Arrays.fill(placeOf, -1);
        Arrays.fill(unknownOf, -1);
        int count = 0;
        for (int bus : network.buses()) {
            if (!network.isReference(bus)) {
                unknownOf[bus] = count++;
            }
        }
        for (int i = 0; i < trees.length; i++) {
            placeOf[trees[i]] = grid.buses().size() + i;
            unknownOf[placeOf[trees[i]]] = count++;
        }
        unknowns = count;
        factors = factorise(trees);
    }

    /** 1 / (x · tap), refusing a branch that has none. */
    public static double susceptance(Grid grid, int branch) {
        if (grid.branch(branch).reactance() == 0) {
            throw new InputException(Words.capitalised(grid.branchName(branch))
                    + " has resistance but zero reactance, so the DC model cannot tell its flow."
                    + " If it is a switch, set its resistance to 0 as well.");
        }
        return grid.branch(branch).dcSusceptance();
    }

    /** The flows of a closed branch at which neither its rating nor its angle limits are passed by more than a margin. */
    public static Limits.Range flowRange(Grid grid, Limits limits, int branch, double margin) {
        return flowsWithinAngles(grid, limits, branch, margin).within(limits.rating(branch) + margin);
    }

    public static Limits.Range flowsWithinAngles(Grid grid, Limits limits, int branch, double margin) {
        if (grid.branch(branch).isSwitch()) {
            return new Limits.Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double susceptance = susceptance(grid, branch);
        double shift = grid.branch(branch).shift();
        double one = susceptance * (limits.minAngle(branch) - margin - shift);
        double other = susceptance * (limits.maxAngle(branch) + margin - shift);
        return new Limits.Range(Math.min(one, other), Math.max(one, other));
    }

    /** The angles that result from per-unit injections by bus, with shifters acting and references holding their angle. */
    public double[] angles(double[] injections) {
        return anglesOf(solution(injections));
    }

    /** The same, as a solution. */
    public double[] solution(double[] injections) {
        double[] held = new double[grid.buses().size()];
        for (int bus = 0; bus < held.length; bus++) {
            held[bus] = unknownOf[bus] < 0 ? Math.toRadians(grid.bus(bus).angleDeg()) : 0;
        }
        return solution(injections, held, index -> grid.branch(index).shift());
    }

    /**
     * The solution for other values at the reference buses, and other phase shifts.
     *
     * @param held by bus, and 0 but at the reference buses
     * @param shifts by branch; a switch has none
     */
    public double[] solution(double[] injections, double[] held, IntToDoubleFunction shifts) {
        double[] balance = Arrays.copyOf(injections, unknownOf.length);
        for (int index : lines) {
            Branch branch = grid.branch(index);
            double forced =
                    branch.dcSusceptance() * (held[branch.from()] - held[branch.to()] - shifts.applyAsDouble(index));
            balance[branch.from()] -= forced;
            balance[branch.to()] += forced;
        }
        for (int index : nodes.trees()) {
            balance[placeOf[index]] =
                    held[grid.branch(index).to()] - held[grid.branch(index).from()];
        }
        double[] solution = solve(balance);
        for (int bus = 0; bus < held.length; bus++) {
            solution[bus] += held[bus];
        }
        return solution;
    }

    /** B⁻¹ p: the change of each bus's angle for a change of injections that the reference buses take up. */
    public double[] response(double[] injections) {
        return anglesOf(solve(injections));
    }

    /** The response to one per unit put in at a branch's from bus, and taken out at its to bus. */
    public double[] transferResponse(int branch) {
        return response(transfer(branch));
    }

    /** The change of every branch's flow for such a transfer. */
    public double[] transferFlows(int branch) {
        double[] flows = lineFlows(transferResponse(branch));
        addSwitchFlows(grid, nodes, transfer(branch), flows);
        return flows;
    }

    /** Every branch's flow under some injections. */
    public double[] flows(double[] injections) {
        double[] flows = lineFlows(angles(injections));
        Arrays.stream(lines)
                .forEach(index -> flows[index] -=
                        grid.branch(index).dcSusceptance() * grid.branch(index).shift());
        addSwitchFlows(grid, nodes, injections, flows);
        return flows;
    }

    /** The change of every flow for one radian added to θf of a closed branch, which must not lie on a loop of switches. */
    public double[] shiftFlows(int branch) {
        double susceptance = placeOf[branch] < 0 ? grid.branch(branch).dcSusceptance() : 0;
        double[] flows = lineFlows(switchingResponse(branch));
        Arrays.setAll(flows, index -> (placeOf[branch] < 0 ? -susceptance : -1) * flows[index]);
        flows[branch] += susceptance;
        addSwitchFlows(grid, nodes, new double[grid.buses().size()], flows);
        return flows;
    }

    /**
     * The solution for a unit of the source that stands for switching a branch. That is a transfer between its buses or, for
     * a switch in a tree, an angle across it.
     */
    public double[] switchingResponse(int branch) {
        if (placeOf[branch] < 0) {
            return solve(transfer(branch));
        }
        double[] gap = new double[unknownOf.length];
        gap[placeOf[branch]] = 1;
        return solve(gap);
    }

    /** The quantity of a solution that is conjugate to that source: θf − θt or, for a switch in a tree, its flow. */
    public double across(double[] solution, int branch) {
        return placeOf[branch] < 0
                ? solution[grid.branch(branch).from()]
                        - solution[grid.branch(branch).to()]
                : solution[placeOf[branch]];
    }

    /** The size of a switch's own {@link #across} response: Σ |b| of its substation's lines if it is in a tree, else the inverse. */
    public double pivotScale(int index) {
        double susceptance =
                1 + network.switches().susceptanceAt(grid.branch(index).from());
        return placeOf[index] < 0 ? 1 / susceptance : susceptance;
    }

    /** The gradient of Σ weight · flow by the injections, with the weights by branch. Open branches must have none. */
    public double[] flowGradient(double[] weights) {
        double[] direct = nodes.sensitivities(weights);
        double[] byAngle = new double[direct.length];
        for (int index : lines) {
            Branch branch = grid.branch(index);
            double weight = branch.dcSusceptance() * (weights[index] - direct[branch.from()] + direct[branch.to()]);
            byAngle[branch.from()] += weight;
            byAngle[branch.to()] -= weight;
        }
        double[] gradient = response(byAngle);
        Arrays.setAll(gradient, bus -> gradient[bus] + direct[bus]);
        return gradient;
    }

    /** Completes flows in which the switches have 0. */
    static void addSwitchFlows(Grid grid, Nodes nodes, double[] injections, double[] flows) {
        if (nodes.joinsBuses()) {
            double[] surplus = injections.clone();
            for (int index = 0; index < flows.length; index++) {
                surplus[grid.branch(index).from()] -= flows[index];
                surplus[grid.branch(index).to()] += flows[index];
            }
            nodes.balance(surplus, flows);
        }
    }

    /** Without the phase shifts. */
    private double[] lineFlows(double[] angles) {
        double[] flows = new double[placeOf.length];
        for (int index : lines) {
            Branch branch = grid.branch(index);
            flows[index] = branch.dcSusceptance() * (angles[branch.from()] - angles[branch.to()]);
        }
        return flows;
    }

    private double[] anglesOf(double[] solution) {
        return solution.length == grid.buses().size()
                ? solution
                : Arrays.copyOf(solution, grid.buses().size());
    }

    private double[] transfer(int branch) {
        double[] transfer = new double[grid.buses().size()];
        transfer[grid.branch(branch).from()] += 1;
        transfer[grid.branch(branch).to()] -= 1;
        return transfer;
    }

    /** @param rightSide may end after the buses */
    private double[] solve(double[] rightSide) {
        double[] reduced = new double[unknowns];
        for (int place = 0; place < rightSide.length; place++) {
            if (unknownOf[place] >= 0) {
                reduced[unknownOf[place]] = rightSide[place];
            }
        }
        factors.solve(reduced);
        double[] solution = new double[unknownOf.length];
        Arrays.setAll(solution, place -> unknownOf[place] < 0 ? 0 : reduced[unknownOf[place]]);
        return solution;
    }

    private SparseLu factorise(int[] trees) {
        // An edge for each line, and two for each switch: from its flow to its from bus, and to its to bus.
        int[] from = new int[lines.length + 2 * trees.length];
        int[] to = new int[from.length];
        for (int i = 0; i < from.length; i++) {
            boolean line = i < lines.length;
            int index = line ? lines[i] : trees[(i - lines.length) / 2];
            Branch branch = grid.branch(index);
            from[i] = unknownOf[line ? branch.from() : placeOf[index]];
            to[i] = unknownOf[line || (i - lines.length) % 2 == 1 ? branch.to() : branch.from()];
        }
        SparseLu lu = new SparseLu(new SparsePattern(unknowns, from, to));
        for (int i = 0; i < lines.length; i++) {
            double susceptance = susceptance(grid, lines[i]);
            lu.add(from[i], from[i], susceptance);
            lu.add(to[i], to[i], susceptance);
            lu.add(from[i], to[i], -susceptance);
            lu.add(to[i], from[i], -susceptance);
        }
        for (int i = lines.length; i < from.length; i++) {
            double sign = (i - lines.length) % 2 == 0 ? 1 : -1;
            lu.add(from[i], to[i], sign);
            lu.add(to[i], from[i], sign);
        }
        if (!lu.factorise()) {
            throw new InputException(
                    "The DC equations have no single solution: positive and negative reactances cancel.");
        }
        return lu;
    }
}
