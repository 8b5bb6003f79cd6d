package gridstep.flow.dc;

import gridstep.flow.Gradient;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Nodes;
import gridstep.grid.Topology;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The DC power flow. The base topology is factorised once, and any other is a low-rank update of it, by the Woodbury
 * identity: each switched branch j acts as a transfer y_j between its buses, θ = θ₀ − Σ y_j · B⁻¹a_j, and the transfers
 * solve (diag(1 / Δb) + AᵀB⁻¹A) y = Aᵀθ₀ − shift, where Δb is the susceptance that a branch adds or takes away.
 *
 * <p>An ideal switch has 1 / Δb = 0. One that opens acts as the angle across it that brings its flow to 0.
 */
public final class DcFlow implements PowerFlow {
    /** Beyond this many switched branches, a new factorisation is the cheaper way. */
    private static final int MAX_RANK = 48;

    /** A pivot this small against the reactance has lost too many digits to cancellation. */
    private static final double SMALL_PIVOT = 1e-7;

    private final Network network;
    private final boolean severalReferences;
    private final Topology base;
    private final Nodes baseNodes;

    /** The base with no loops of switches. */
    private final Topology spanned;

    private final DcNetwork factorised;
    private final Ptdf ptdf;
    private final Dispatch dispatch;
    private final double[] injections;
    private final double[] baseSolution;
    private final double[][] responses;
    private final int[] from;
    private final int[] to;
    private final double[] susceptance;
    private final double[] shift;

    public DcFlow(Network network, Dispatch dispatch, Topology base) {
        this.network = network;
        severalReferences = network.references().length > 1;
        this.base = base;
        baseNodes = network.switches().nodes(base);
        spanned = base.switched(baseNodes.forActivePower().chords());
        factorised = new DcNetwork(network, base);
        ptdf = new Ptdf(network);
        this.dispatch = dispatch;
        injections = injections(network, dispatch);
        baseSolution = factorised.solution(injections);
        Grid grid = network.grid();
        int count = grid.branches().size();
        responses = new double[count][];
        from = new int[count];
        to = new int[count];
        susceptance = new double[count];
        shift = new double[count];
        for (int branch : network.branches()) {
            from[branch] = grid.branch(branch).from();
            to[branch] = grid.branch(branch).to();
            susceptance[branch] =
                    grid.branch(branch).isSwitch() ? 0 : grid.branch(branch).dcSusceptance();
            shift[branch] = grid.branch(branch).shift();
        }
    }

    private DcFlow(DcFlow other, Dispatch dispatch) {
        network = other.network;
        severalReferences = other.severalReferences;
        base = other.base;
        baseNodes = other.baseNodes;
        spanned = other.spanned;
        factorised = other.factorised;
        ptdf = other.ptdf;
        this.dispatch = dispatch;
        injections = injections(network, dispatch);
        baseSolution = factorised.solution(injections);
        responses = other.responses;
        from = other.from;
        to = other.to;
        susceptance = other.susceptance;
        shift = other.shift;
    }

    @Override
    public Gradient gradient(State state, Violation violation) {
        return ptdf.of(state, violation);
    }

    @Override
    public Gradient generationGradient(State state, int reference) {
        return ptdf.ofGeneration(state, reference);
    }

    @Override
    public Gradient reactiveGradient(State state, int bus) {
        double[] none = new double[injections.length];
        return new Gradient(none, none, none);
    }

    @Override
    public PowerFlow under(Dispatch dispatch) {
        return new DcFlow(this, dispatch);
    }

    @Override
    public Outcome solve(Topology topology) {
        boolean sameNodes = !network.switches().differ(base, topology);
        // A grid that is cut between two reference buses still has a solution, so no pivot shows it. A switch's pivot
        // has no scale by which to call it small.
        if ((severalReferences || !sameNodes) && !network.isConnected(topology)) {
            return Outcome.NoSolution.CUT_OFF;
        }
        Nodes nodes = sameNodes ? baseNodes : network.switches().nodes(topology);
        if (nodes.shortsReferences()) {
            return Outcome.NoSolution.SHORTED;
        }
        int[] switched = sameNodes
                ? base.changesTo(topology)
                : spanned.changesTo(topology.switched(nodes.forActivePower().chords()));
        double[] angles = switched.length > MAX_RANK ? null : woodburyUpdate(usable(switched));
        if (angles == null) {
            if (!network.isConnected(topology)) {
                return Outcome.NoSolution.CUT_OFF;
            }
            angles = new DcNetwork(network, topology).angles(injections);
        }
        double[] flows = new double[from.length];
        for (int branch = 0; branch < flows.length; branch++) {
            flows[branch] = susceptance[branch] * (angles[from[branch]] - angles[to[branch]] - shift[branch]);
        }
        for (int branch = topology.nextOpen(0); branch >= 0; branch = topology.nextOpen(branch + 1)) {
            flows[branch] = 0;
        }
        DcNetwork.addSwitchFlows(network.grid(), nodes.forActivePower(), injections, flows);
        return new State(network, topology, dispatch, angles, flows, null);
    }

    private int[] usable(int[] branches) {
        int count = 0;
        for (int branch : branches) {
            if (network.isUsable(branch)) {
                branches[count++] = branch;
            }
        }
        return count == branches.length ? branches : Arrays.copyOf(branches, count);
    }

    private double @Nullable [] woodburyUpdate(int[] switched) {
        int rank = switched.length;
        double[][] system = new double[rank][rank + 1];
        for (int i = 0; i < rank; i++) {
            int branch = switched[i];
            double[] response = response(branch);
            // Each row is scaled by its branch's susceptance, which makes pivots comparable with 1.
            boolean ideal = susceptance[branch] == 0;
            double scale = ideal ? 1 : susceptance[branch];
            for (int j = 0; j < rank; j++) {
                system[i][j] = scale * factorised.across(response, switched[j]);
            }
            system[i][i] += ideal ? 0 : base.isOpen(branch) ? 1 : -1;
            system[i][rank] = scale * (factorised.across(baseSolution, branch) - shift[branch]);
        }
        if (!eliminate(system)) {
            return null;
        }
        double[] angles = Arrays.copyOf(baseSolution, injections.length);
        for (int i = 0; i < rank; i++) {
            double transfer = system[i][rank] / system[i][i];
            double[] response = response(switched[i]);
            for (int bus = 0; bus < angles.length; bus++) {
                angles[bus] -= transfer * response[bus];
            }
        }
        return angles;
    }

    private double[] response(int branch) {
        double[] response = responses[branch];
        if (response == null) {
            if (!network.grid().branch(branch).isSwitch()) {
                DcNetwork.susceptance(network.grid(), branch);
            }
            response = factorised.switchingResponse(branch);
            responses[branch] = response;
        }
        return response;
    }

    /** Gauss-Jordan with partial pivoting, in place: these systems are too small to repay a library's set-up. */
    private static boolean eliminate(double[][] rows) {
        for (int column = 0; column < rows.length; column++) {
            int best = column;
            for (int row = column + 1; row < rows.length; row++) {
                best = Math.abs(rows[row][column]) > Math.abs(rows[best][column]) ? row : best;
            }
            double[] pivot = rows[best];
            rows[best] = rows[column];
            rows[column] = pivot;
            if (Math.abs(pivot[column]) < SMALL_PIVOT) {
                return false;
            }
            for (double[] row : rows) {
                double factor = row == pivot ? 0 : row[column] / pivot[column];
                for (int k = column + 1; k < row.length; k++) {
                    row[k] -= factor * pivot[k];
                }
            }
        }
        return true;
    }

    private static double[] injections(Network network, Dispatch dispatch) {
        Grid grid = network.grid();
        double[] injections = network.activeDemand();
        Arrays.setAll(injections, bus -> -injections[bus] - grid.bus(bus).shuntMw() / grid.baseMva());
        for (int generator : network.generators()) {
            injections[grid.generator(generator).bus()] += dispatch.mw(generator) / grid.baseMva();
        }
        return injections;
    }
}
