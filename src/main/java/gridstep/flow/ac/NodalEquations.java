package gridstep.flow.ac;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Nodes;
import gridstep.grid.Topology;
import gridstep.grid.VectorGroups;
import gridstep.grid.VoltageControl;
import gridstep.linalg.BlockLu;
import gridstep.linalg.SparsePattern;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The power that leaves each bus, and its derivatives by angle and voltage, under the AC or the LPAC equations. The Jacobian
 * has a row of blocks for each of the {@link Nodes}. Its pattern covers every line, open or closed, so one symbolic
 * factorisation serves all topologies with the same switches closed.
 */
final class NodalEquations {

    private static final double WIDEST_START = Math.toRadians(20);

    private final Network network;
    private final boolean linearised;
    private final Topology positions;
    private final Nodes nodes;
    private final List<VoltageControl> controls;
    private final int[] ranks;
    private final int size;
    private final BlockLu jacobian;
    private final int[] branches;
    private final Line[] lines;
    private final double[] shuntG;
    private final double[] shuntB;
    private final double[] noLoadAngles;
    private final double[] cos;
    private final double[] sin;
    private final double[] flows;
    private final double[] leaving;

    private final BranchEnd end = new BranchEnd();

    /** One end of a branch: its bus, the other bus, and the places of its two Jacobian blocks. */
    private record Terminal(int bus, int far, int own, int across, Admittance y) {}

    /** @param curvature LPAC's k */
    private record Line(int index, Terminal from, Terminal to, double shift, double curvature) {}

    NodalEquations(Network network, Topology positions, boolean linearised, double[] noLoadAngles) {
        this.network = network;
        this.positions = positions;
        this.linearised = linearised;
        this.noLoadAngles = noLoadAngles;
        Grid grid = network.grid();
        nodes = network.switches().nodes(positions);
        controls = VoltageControl.of(network, nodes);
        branches = Arrays.stream(network.branches())
                .filter(index -> !grid.branch(index).isSwitch())
                .toArray();
        int buses = grid.buses().size();
        int[] roots =
                IntStream.range(0, buses).filter(bus -> nodes.root(bus) == bus).toArray();
        int[] node = IntStream.range(0, buses)
                .map(bus -> Arrays.binarySearch(roots, nodes.root(bus)))
                .toArray();
        size = roots.length;
        SparsePattern pattern = new SparsePattern(
                size,
                Arrays.stream(branches).map(b -> node[grid.branch(b).from()]).toArray(),
                Arrays.stream(branches).map(b -> node[grid.branch(b).to()]).toArray());
        ranks = Arrays.stream(node).map(pattern::rank).toArray();
        jacobian = new BlockLu(pattern);
        lines = Arrays.stream(branches).mapToObj(this::line).toArray(Line[]::new);
        shuntG = grid.buses().stream()
                .mapToDouble(bus -> bus.shuntMw() / grid.baseMva())
                .toArray();
        shuntB = grid.buses().stream()
                .mapToDouble(bus -> bus.shuntMvar() / grid.baseMva())
                .toArray();

        cos = new double[buses];
        sin = new double[buses];
        flows = new double[4 * grid.branches().size()];
        leaving = new double[2 * buses];
    }

    Network network() {
        return network;
    }

    /** Whether these are the equations of a topology. */
    boolean serves(Topology topology) {
        return !network.switches().differ(positions, topology);
    }

    Nodes nodes() {
        return nodes;
    }

    List<VoltageControl> controls() {
        return controls;
    }

    /** How many nodes there are. */
    int size() {
        return size;
    }

    BlockLu jacobian() {
        return jacobian;
    }

    double[] noLoadAngles() {
        return noLoadAngles.clone();
    }

    /** Whether the angles follow each closed transformer's vector group. A case's own often do not. */
    boolean followsVectorGroups(Topology topology, double[] angles) {
        return Arrays.stream(lines)
                .filter(line -> topology.isClosed(line.index)
                        && VectorGroups.hasGroup(network.grid().branch(line.index)))
                .mapToDouble(line -> angles[line.from.bus] - angles[line.to.bus] - line.shift)
                .allMatch(delta ->
                        Math.abs(linearised ? delta : Math.IEEEremainder(delta, 2 * Math.PI)) < WIDEST_START);
    }

    /** The row of a bus's node. */
    int rank(int bus) {
        return ranks[bus];
    }

    /** The rows of a bus's node and of those next to it. */
    int[] adjacentRanks(int bus) {
        IntStream far = Arrays.stream(lines)
                .filter(line -> ranks[line.from.bus] == ranks[bus] || ranks[line.to.bus] == ranks[bus])
                .mapToInt(line -> ranks[line.from.bus] + ranks[line.to.bus] - ranks[bus]);
        return IntStream.concat(IntStream.of(ranks[bus]), far).distinct().toArray();
    }

    /** Each line's status: 1 if closed and 0 if open. Continuation between topologies takes the values in between. */
    double[] statuses(Topology topology) {
        double[] statuses = new double[network.grid().branches().size()];
        for (Line line : lines) {
            statuses[line.index] = topology.isClosed(line.index) ? 1 : 0;
        }
        return statuses;
    }

    /** Works out the flows and the Jacobian at the given voltages. */
    void evaluate(double[] statuses, double[] angles, double[] voltages) {
        double[] matrix = jacobian.cleared();
        for (int bus = 0; bus < angles.length; bus++) {
            double v = voltages[bus];
            double squared = linearised ? 2 * v - 1 : v * v;
            double slope = squareSlope(v);
            leaving[2 * bus] = shuntG[bus] * squared;
            leaving[2 * bus + 1] = -shuntB[bus] * squared;
            matrix[4 * ranks[bus] + 1] += shuntG[bus] * slope;
            matrix[4 * ranks[bus] + 3] -= shuntB[bus] * slope;
            if (!linearised) {
                cos[bus] = Math.cos(angles[bus]);
                sin[bus] = Math.sin(angles[bus]);
            }
        }
        for (Line line : lines) {
            double status = statuses[line.index];
            if (status != 0) {
                fill(line, line.from, angles, voltages);
                add(line.from, status, 4 * line.index);
                fill(line, line.to, angles, voltages);
                add(line.to, status, 4 * line.index + 2);
            }
        }
    }

    /** One end of a branch, at the voltages that were evaluated last. It holds until the next call. */
    BranchEnd end(int branch, boolean from, double[] angles, double[] voltages) {
        Line line = lines[Arrays.binarySearch(branches, branch)];
        fill(line, from ? line.from : line.to, angles, voltages);
        return end;
    }

    /** The derivative of V², as the model has it. */
    double squareSlope(double voltage) {
        return linearised ? 2 : 2 * voltage;
    }

    double activeLeaving(int bus) {
        return leaving[2 * bus];
    }

    double reactiveLeaving(int bus) {
        return leaving[2 * bus + 1];
    }

    /** Turns the Jacobian's rows of fixed angles and voltages into those of the identity. */
    void fixRows(boolean[] fixedAngle, boolean[] fixedVoltage) {
        double[] matrix = jacobian.entries();
        for (Line line : lines) {
            clearRows(matrix, line.from.across, fixedAngle[line.from.bus], fixedVoltage[line.from.bus]);
            clearRows(matrix, line.to.across, fixedAngle[line.to.bus], fixedVoltage[line.to.bus]);
        }
        for (int bus = 0; bus < fixedAngle.length; bus++) {
            int block = 4 * ranks[bus];
            clearRows(matrix, block, fixedAngle[bus], fixedVoltage[bus]);
            matrix[block] += fixedAngle[bus] ? 1 : 0;
            matrix[block + 3] += fixedVoltage[bus] ? 1 : 0;
        }
    }

    /** Whether the angle across each closed branch is less than half a turn, as it is in a root that has not wrapped round. */
    boolean isUnwrapped(double[] statuses, double[] angles) {
        for (Line line : lines) {
            double across = angles[line.from.bus] - angles[line.to.bus];
            if (statuses[line.index] != 0
                    && Math.abs(across) > Math.PI
                    && Math.abs(across - line.shift) > Math.PI
                    && Math.abs(across - noLoadAngles[line.from.bus] + noLoadAngles[line.to.bus]) > Math.PI) {
                return false;
            }
        }
        return true;
    }

    /** P and Q into the from ends of the closed lines, and then into their to ends, as they were evaluated last. */
    double[][] lineFlows(Topology topology) {
        double[][] ends = new double[4][flows.length / 4];
        for (Line line : lines) {
            for (int k = 0; k < 4 && topology.isClosed(line.index); k++) {
                ends[k][line.index] = flows[4 * line.index + k];
            }
        }
        return ends;
    }

    private void fill(Line line, Terminal terminal, double[] angles, double[] voltages) {
        int near = terminal.bus;
        int far = terminal.far;
        if (linearised) {
            double delta = angles[near] - angles[far] - (near == line.from.bus ? line.shift : -line.shift);
            end.setLpac(terminal.y, line.curvature, delta, voltages[near], voltages[far]);
        } else {
            double cosine = cos[near] * cos[far] + sin[near] * sin[far];
            double sine = sin[near] * cos[far] - cos[near] * sin[far];
            end.setAc(terminal.y, cosine, sine, voltages[near], voltages[far]);
        }
    }

    private void add(Terminal terminal, double status, int flow) {
        flows[flow] = status * end.p;
        flows[flow + 1] = status * end.q;
        leaving[2 * terminal.bus] += status * end.p;
        leaving[2 * terminal.bus + 1] += status * end.q;
        double[] matrix = jacobian.entries();
        matrix[terminal.own] += status * end.pByAngle;
        matrix[terminal.own + 1] += status * end.pByNear;
        matrix[terminal.own + 2] += status * end.qByAngle;
        matrix[terminal.own + 3] += status * end.qByNear;
        matrix[terminal.across] -= status * end.pByAngle;
        matrix[terminal.across + 1] += status * end.pByFar;
        matrix[terminal.across + 2] -= status * end.qByAngle;
        matrix[terminal.across + 3] += status * end.qByFar;
    }

    private static void clearRows(double[] matrix, int block, boolean first, boolean second) {
        if (first) {
            matrix[block] = 0;
            matrix[block + 1] = 0;
        }
        if (second) {
            matrix[block + 2] = 0;
            matrix[block + 3] = 0;
        }
    }

    private Line line(int index) {
        Branch branch = network.grid().branch(index);
        return new Line(
                index,
                terminal(branch, true),
                terminal(branch, false),
                branch.shift(),
                AcEquations.lpacCurvature(branch));
    }

    private Terminal terminal(Branch branch, boolean atFrom) {
        int bus = atFrom ? branch.from() : branch.to();
        int far = branch.otherEnd(bus);
        Admittance y = linearised ? Admittance.unshifted(branch, atFrom) : Admittance.of(branch, atFrom);
        return new Terminal(bus, far, jacobian.block(rank(bus), rank(bus)), jacobian.block(rank(bus), rank(far)), y);
    }
}
