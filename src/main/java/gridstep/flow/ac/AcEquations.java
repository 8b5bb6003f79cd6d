package gridstep.flow.ac;

import gridstep.flow.State;
import gridstep.grid.Branch;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.grid.VectorGroups;
import gridstep.linalg.BlockLu;
import gridstep.linalg.SparsePattern;
import java.util.Arrays;

/**
 * The power that leaves each bus, and its derivatives by angle and voltage, under the AC or the LPAC equations. The pattern
 * covers every branch, open or closed, so one symbolic factorisation serves all topologies.
 */
public final class AcEquations {
    private static final double DEFAULT_SPAN_DEG = 60;
    private static final double RIGHT_ANGLE_DEG = 90;
    private static final double WIDEST_START = Math.toRadians(20);

    private final Network network;
    private final boolean linearised;
    private final SparsePattern pattern;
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

    public AcEquations(Network network, boolean linearised) {
        this.network = network;
        this.linearised = linearised;
        Grid grid = network.grid();
        branches = network.branches();
        int buses = grid.buses().size();
        int[] from = Arrays.stream(branches).map(b -> grid.branch(b).from()).toArray();
        int[] to = Arrays.stream(branches).map(b -> grid.branch(b).to()).toArray();
        pattern = new SparsePattern(buses, from, to);
        jacobian = new BlockLu(pattern);
        lines = Arrays.stream(branches).mapToObj(this::line).toArray(Line[]::new);
        shuntG = grid.buses().stream()
                .mapToDouble(bus -> bus.shuntMw() / grid.baseMva())
                .toArray();
        shuntB = grid.buses().stream()
                .mapToDouble(bus -> bus.shuntMvar() / grid.baseMva())
                .toArray();
        noLoadAngles = VectorGroups.noLoadAngles(network, !linearised);
        cos = new double[buses];
        sin = new double[buses];
        flows = new double[4 * grid.branches().size()];
        leaving = new double[2 * buses];
    }

    Network network() {
        return network;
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

    int rank(int bus) {
        return pattern.rank(bus);
    }

    /** Each branch's status: 1 if closed and 0 if open. Continuation between topologies takes the values in between. */
    double[] statuses(Topology topology) {
        double[] statuses = new double[network.grid().branches().size()];
        for (Line line : lines) {
            if (topology.isClosed(line.index)) {
                if (Double.isNaN(line.to.y.ownG())) {
                    Admittance.requireImpedance(network.grid(), line.index);
                }
                statuses[line.index] = 1;
            }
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
            matrix[4 * pattern.rank(bus) + 1] = shuntG[bus] * slope;
            matrix[4 * pattern.rank(bus) + 3] = -shuntB[bus] * slope;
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
            int block = 4 * pattern.rank(bus);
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

    /** The state at the voltages that were evaluated last. */
    State state(Topology topology, Dispatch dispatch, double[] angles, double[] voltages) {
        double[][] ends = new double[4][flows.length / 4];
        for (Line line : lines) {
            for (int k = 0; k < 4 && topology.isClosed(line.index); k++) {
                ends[k][line.index] = flows[4 * line.index + k];
            }
        }
        double[] active = network.activeDemand();
        double[] reactive = network.reactiveDemand();
        for (int bus = 0; bus < active.length; bus++) {
            active[bus] += network.isEnergised(bus) ? activeLeaving(bus) : 0;
            reactive[bus] += network.isEnergised(bus) ? reactiveLeaving(bus) : 0;
        }
        return new State(
                network,
                topology,
                dispatch,
                angles,
                ends[0],
                new State.Reactive(voltages, ends[1], ends[2], ends[3], active, reactive));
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
        return new Line(index, terminal(branch, true), terminal(branch, false), branch.shift(), lpacCurvature(branch));
    }

    private Terminal terminal(Branch branch, boolean atFrom) {
        int bus = atFrom ? branch.from() : branch.to();
        int far = branch.otherEnd(bus);
        Admittance y = linearised ? Admittance.unshifted(branch, atFrom) : Admittance.of(branch, atFrom);
        return new Terminal(bus, far, jacobian.block(rank(bus), rank(bus)), jacobian.block(rank(bus), rank(far)), y);
    }

    /** k = (1 − cos s) / s², so that 1 − kδ² meets the cosine at the branch's larger angle limit s. */
    public static double lpacCurvature(Branch branch) {
        double limit = Math.max(Math.abs(branch.minAngleDeg()), Math.abs(branch.maxAngleDeg()));
        double span = Math.toRadians(limit == 0 || limit >= RIGHT_ANGLE_DEG ? DEFAULT_SPAN_DEG : limit);
        return (1 - Math.cos(span)) / (span * span);
    }
}
