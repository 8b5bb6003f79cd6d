package gridstep.topology.split;

import gridstep.flow.dc.DcNetwork;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Split;
import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A DC topology as a stack of splits and openings from a base topology. Row l of the symmetric matrix G has the flows that a unit
 * phase shift on branch l drives. A split is the shift g on all branches of the second busbar that brings the coupler's flow F to 0.
 * With σ = ±1 for the end that is there, u = Σ σ G_l and Y = Σ σ u_l, that is g = −F / Y. The flows gain g · u, and G loses u uᵀ / Y.
 * Opening a branch is the same with that branch alone. An instance serves one thread.
 */
final class ShiftFactors {
    /** A Y this small against the branches' susceptance cuts buses off. */
    static final double BRIDGE = 1e-11;

    /** One between that and this has lost too many digits for a valid bound. */
    static final double ILL_CONDITIONED = 1e-8;

    /** The base topology's rows are kept up to this many entries, and solved again beyond. */
    private static final int MOST_KEPT_ENTRIES = 3_000_000;

    final Grid grid;
    final Injections injections;
    private final DcNetwork factorised;
    private final BitSet onLoops;

    /** |b|, which is infinite for a switch. */
    private final double[] susceptances;

    private final double[][] baseRows;
    private final double[][] baseSlopes;
    private final List<Step> steps = new ArrayList<>();
    private long kept;

    /**
     * The state after one change.
     *
     * @param flows with every block of output at 0
     * @param slopes of F, by block
     */
    private record Step(SplitTarget target, double[] flows, double[] u, double[] slopes, double y) {}

    /** @param base connected */
    ShiftFactors(Network network, Topology base, Injections injections) {
        this.injections = injections;
        grid = network.grid();
        factorised = new DcNetwork(network, base);
        onLoops = network.switches().nodes(base).forActivePower().onLoops();
        susceptances = grid.branches().stream()
                .mapToDouble(branch -> Math.abs(branch.dcSusceptance()))
                .toArray();
        baseRows = new double[grid.branches().size()][];
        baseSlopes = new double[baseRows.length][];
        steps.add(new Step(
                new SplitTarget(base, List.of()),
                factorised.flows(injections.byBus()),
                new double[0],
                new double[0],
                0));
    }

    SplitTarget target() {
        return top().target;
    }

    /** By branch. The array is shared. */
    double[] flows() {
        return top().flows;
    }

    /** A switch on a loop of switches can have no shift, and so no row. */
    boolean hasRow(int branch) {
        return !onLoops.get(branch);
    }

    /** What a Y of some branches is measured against. */
    double scale(int[] branches) {
        double sum = 1;
        for (int index : branches) {
            sum += Double.isFinite(susceptances[index])
                    ? susceptances[index]
                    : hasRow(index) ? Math.abs(baseRow(index)[index]) : 0;
        }
        return sum;
    }

    /** One entry of G. */
    double entry(int shifted, int branch) {
        double entry = baseRow(shifted)[branch];
        for (int i = 1; i < steps.size(); i++) {
            Step step = steps.get(i);
            entry -= step.u[shifted] * step.u[branch] / step.y;
        }
        return entry;
    }

    /** Adds a multiple of one row of G. */
    void addRow(double factor, int shifted, double[] sum) {
        addScaled(factor, baseRow(shifted), sum);
        for (int i = 1; i < steps.size(); i++) {
            addScaled(-factor * steps.get(i).u[shifted] / steps.get(i).y, steps.get(i).u, sum);
        }
    }

    /** Adds a multiple of a flow's derivatives by the blocks of output. */
    void addSlopes(double factor, int branch, double[] sum) {
        if (sum.length == 0) {
            return;
        }
        addScaled(factor, baseSlopes(branch), sum);
        for (int i = 1; i < steps.size(); i++) {
            addScaled(-factor * steps.get(i).u[branch] / steps.get(i).y, steps.get(i).slopes, sum);
        }
    }

    /** Returns Y over its scale. Where that is too small, nothing but {@link #pop} may follow. */
    double push(Split split, SplitOffers.Moved moved) {
        return push(target().with(split), moved);
    }

    /** The same for opening a branch. */
    double push(int branch) {
        return push(target().opening(branch), new SplitOffers.Moved(new int[] {branch}, new int[] {1}, List.of()));
    }

    void pop() {
        steps.remove(steps.size() - 1);
    }

    /** Back to the base topology. */
    void popAll() {
        steps.subList(1, steps.size()).clear();
    }

    /** Takes another model's flows for those of this topology. */
    void assume(double[] flows) {
        System.arraycopy(flows, 0, flows(), 0, flows().length);
    }

    static void addScaled(double factor, double[] other, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * other[i];
        }
    }

    private double push(SplitTarget next, SplitOffers.Moved moved) {
        int[] branches = moved.branches();
        double[] flows = flows().clone();
        double[] u = new double[flows.length];
        double[] slopes = new double[injections.blocks()];
        double coupler = 0;
        for (SplitOffers.Injection injection : moved.injections()) {
            coupler -= injections.of(injection);
            injections.subtractBlocks(injection, slopes);
        }
        for (int i = 0; i < branches.length; i++) {
            addRow(moved.signs()[i], branches[i], u);
            addSlopes(moved.signs()[i], branches[i], slopes);
            coupler += moved.signs()[i] * flows[branches[i]];
        }
        double y = 0;
        for (int i = 0; i < branches.length; i++) {
            y += moved.signs()[i] * u[branches[i]];
        }
        addScaled(-coupler / y, u, flows);
        steps.add(new Step(next, flows, u, slopes, y));
        return Math.abs(y) / scale(branches);
    }

    private Step top() {
        return steps.get(steps.size() - 1);
    }

    private double[] baseRow(int branch) {
        return baseRows[branch] == null ? keep(baseRows, branch, factorised.shiftFlows(branch)) : baseRows[branch];
    }

    private double[] baseSlopes(int branch) {
        if (baseSlopes[branch] != null) {
            return baseSlopes[branch];
        }
        double[] unit = new double[baseRows.length];
        unit[branch] = 1;
        return keep(baseSlopes, branch, injections.atBlocks(factorised.flowGradient(unit)));
    }

    /** When there are too many, the earlier ones go. */
    private double[] keep(double[][] rows, int branch, double[] row) {
        kept += row.length;
        if (kept > MOST_KEPT_ENTRIES) {
            Arrays.fill(baseRows, null);
            Arrays.fill(baseSlopes, null);
            kept = row.length;
        }
        rows[branch] = row;
        return row;
    }
}
