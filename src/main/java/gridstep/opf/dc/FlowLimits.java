package gridstep.opf.dc;

import gridstep.flow.dc.DcNetwork;
import gridstep.flow.dc.LineFlows;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.simplex.SoftRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The rows on some generators' outputs: the power balance, and then each line's flow in each copy of the network. */
public final class FlowLimits implements SoftRows {
    /** Per unit. A range is cut off here, since a larger output would leave too few digits for the flows. */
    private static final double LARGEST_OUTPUT = 1e3;

    private final Grid grid;
    private final int[] branches;
    private final LineFlows pattern;
    private final List<LineFlows> copies = new ArrayList<>();
    private double[] lower;
    private double[] upper;

    /**
     * @param generators those whose outputs are the variables
     * @param mw by generator, for the outputs of the others
     */
    public FlowLimits(Network network, int[] generators, double[] mw) {
        grid = network.grid();
        branches = network.branches();
        double[] fixed = network.activeDemand();
        for (int bus : network.buses()) {
            fixed[bus] = -fixed[bus] - grid.bus(bus).shuntMw() / grid.baseMva();
        }
        double[] others = mw.clone();
        Arrays.stream(generators).forEach(generator -> others[generator] = 0);
        for (int generator : network.generators()) {
            fixed[grid.generator(generator).bus()] += others[generator] / grid.baseMva();
        }
        int[] buses = Arrays.stream(generators)
                .map(generator -> grid.generator(generator).bus())
                .toArray();
        pattern = new LineFlows(network, buses, fixed);
        lower = new double[] {-Arrays.stream(fixed).sum()};
        upper = lower.clone();
    }

    /** Whether {@link LineFlows} has the network, it has no DC link, and some generator can move. */
    public static boolean supports(Network network) {
        Grid grid = network.grid();
        return LineFlows.supports(network)
                && network.dcLines().isEmpty()
                && Arrays.stream(network.generators())
                        .allMatch(index -> rangeMw(grid, index).min()
                                        < rangeMw(grid, index).max()
                                || grid.generator(index).minMw()
                                        == grid.generator(index).maxMw())
                && movable(network).length > 0;
    }

    /** The running generators whose output has a range. */
    public static int[] movable(Network network) {
        Grid grid = network.grid();
        return Arrays.stream(network.generators())
                .filter(index ->
                        rangeMw(grid, index).min() < rangeMw(grid, index).max())
                .toArray();
    }

    /** A generator's range, cut off where it is very wide or infinite. */
    static Limits.Range rangeMw(Grid grid, int generator) {
        double largest = LARGEST_OUTPUT * grid.baseMva();
        Generator unit = grid.generator(generator);
        return new Limits.Range(
                /* min= */ Math.max(unit.minMw(), -largest), /* max= */ Math.min(unit.maxMw(), largest));
    }

    /** Whether an output, per unit, lies where its range was cut off. Where none does, convexity makes the cuts harmless. */
    static boolean reachesCutOff(double[] outputs) {
        return Arrays.stream(outputs).anyMatch(output -> Math.abs(output) > 0.99 * LARGEST_OUTPUT);
    }

    /** Adds a copy of the network. Returns false if a line's limits leave it no flow, or {@link #select} fails. */
    public boolean add(Topology topology, Limits limits) {
        int first = lower.length;
        copies.add(new LineFlows(pattern));
        lower = Arrays.copyOf(lower, first + branches.length);
        upper = Arrays.copyOf(upper, lower.length);
        return select(copies.size() - 1, topology, ranges(limits));
    }

    /** By line. */
    Limits.Range[] ranges(Limits limits) {
        return Arrays.stream(branches)
                .mapToObj(branch -> DcNetwork.flowRange(grid, limits, branch, 0))
                .toArray(Limits.Range[]::new);
    }

    /** Gives a copy another topology. Returns false if its flows cannot be found here, or no flow fits some line. */
    boolean select(int copy, Topology topology, Limits.Range[] ranges) {
        boolean possible = true;
        for (int line = 0, row = firstRow(copy); line < branches.length; line++, row++) {
            boolean closed = topology.isClosed(branches[line]);
            lower[row] = closed ? ranges[line].min() : Double.NEGATIVE_INFINITY;
            upper[row] = closed ? ranges[line].max() : Double.POSITIVE_INFINITY;
            possible &= lower[row] <= upper[row];
        }
        return possible && copies.get(copy).select(topology);
    }

    /** By branch, one copy's multipliers that exceed a threshold. */
    Map<Integer, Double> prices(int copy, double[] multipliers, double least) {
        Map<Integer, Double> prices = new TreeMap<>();
        for (int line = 0, row = firstRow(copy); copy < copies.size() && line < branches.length; line++, row++) {
            if (Math.abs(multipliers[row]) > least) {
                prices.put(branches[line], multipliers[row]);
            }
        }
        return prices;
    }

    @Override
    public double[] lower() {
        return lower;
    }

    @Override
    public double[] upper() {
        return upper;
    }

    @Override
    public void values(double[] x, double[] values) {
        double total = 0;
        for (double output : x) {
            total += output;
        }
        values[0] = total;
        for (int copy = 0; copy < copies.size(); copy++) {
            copies.get(copy).flows(x, values, firstRow(copy));
        }
    }

    @Override
    public void coefficients(int row, double[] coefficients) {
        if (row == 0) {
            Arrays.fill(coefficients, 1);
        } else {
            copies.get((row - 1) / branches.length).gradient((row - 1) % branches.length, coefficients);
        }
    }

    @Override
    public void combination(double[] weights, double[] sum) {
        Arrays.fill(sum, weights[0]);
        for (int copy = 0; copy < copies.size(); copy++) {
            copies.get(copy).addGradient(weights, firstRow(copy), sum);
        }
    }

    private int firstRow(int copy) {
        return 1 + copy * branches.length;
    }
}
