package gridstep.flow;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import java.util.Arrays;

/**
 * The power that leaves each bus, and its derivatives by angle and voltage, under the AC or the LPAC equations. Both have
 * the form given at {@link Admittance}; LPAC puts W = 2V − 1, C = 1 − kδ² + φf + φt and S = δ, where V = 1 + φ. The
 * pattern covers every branch, open or closed, so one symbolic factorisation serves all topologies.
 */
final class AcEquations {
    private static final double DEFAULT_SPAN_DEG = 60;
    private static final double RIGHT_ANGLE_DEG = 90;

    private final Network network;
    private final boolean linearised;
    private final SparsePattern pattern;
    private final BlockLu jacobian;
    private final Line[] lines;
    private final double[] shuntG;
    private final double[] shuntB;
    private final double[] cos;
    private final double[] sin;
    private final double[] flows;
    private final double[] leaving;

    /** A branch, with its buses, the places of its Jacobian blocks, and LPAC's k. */
    private record Line(int index, int from, int to, int ff, int ft, int tf, int tt, Admittance y, double curvature) {}

    AcEquations(Network network, boolean linearised) {
        this.network = network;
        this.linearised = linearised;
        Grid grid = network.grid();
        int[] branches = network.branches();
        int buses = grid.buses().size();
        pattern = new SparsePattern(
                buses,
                Arrays.stream(branches)
                        .map(branch -> grid.branch(branch).from())
                        .toArray(),
                Arrays.stream(branches).map(branch -> grid.branch(branch).to()).toArray());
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

    BlockLu jacobian() {
        return jacobian;
    }

    int rank(int bus) {
        return pattern.rank(bus);
    }

    /** How far each branch is closed: 1 or 0. A walk between topologies takes the values in between. */
    double[] closedShares(Topology topology) {
        double[] shares = new double[network.grid().branches().size()];
        for (Line line : lines) {
            if (topology.isClosed(line.index)) {
                if (Double.isNaN(line.y.gtt())) {
                    throw new InputException(Words.capitalised(network.grid().branchName(line.index))
                            + " has zero impedance, so its flow is not determined. If it is a bus coupler,"
                            + " give it a small reactance such as 0.0001 per unit.");
                }
                shares[line.index] = 1;
            }
        }
        return shares;
    }

    /** Works out the flows and the Jacobian at the given voltages. */
    void evaluate(double[] shares, double[] angles, double[] voltages) {
        double[] matrix = jacobian.cleared();
        for (int bus = 0; bus < angles.length; bus++) {
            double v = voltages[bus];
            double squared = linearised ? 2 * v - 1 : v * v;
            double slope = linearised ? 2 : 2 * v;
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
            double share = shares[line.index];
            if (share != 0) {
                double delta = angles[line.from] - angles[line.to];
                addEnd(line, true, share, delta, voltages[line.from], voltages[line.to]);
                addEnd(line, false, share, -delta, voltages[line.to], voltages[line.from]);
            }
        }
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
            clearRows(matrix, line.ft, fixedAngle[line.from], fixedVoltage[line.from]);
            clearRows(matrix, line.tf, fixedAngle[line.to], fixedVoltage[line.to]);
        }
        for (int bus = 0; bus < fixedAngle.length; bus++) {
            int block = 4 * pattern.rank(bus);
            clearRows(matrix, block, fixedAngle[bus], fixedVoltage[bus]);
            matrix[block] += fixedAngle[bus] ? 1 : 0;
            matrix[block + 3] += fixedVoltage[bus] ? 1 : 0;
        }
    }

    /** Whether the angle across each closed branch is less than half a turn, as it is in a root that has not wrapped round. */
    boolean isUnwrapped(double[] shares, double[] angles) {
        for (Line line : lines) {
            double across = angles[line.from] - angles[line.to];
            if (shares[line.index] != 0
                    && Math.abs(across) > Math.PI
                    && Math.abs(across - network.grid().branch(line.index).shift()) > Math.PI) {
                return false;
            }
        }
        return true;
    }

    /** The state at the voltages that were evaluated last. */
    State state(Topology topology, double[] angles, double[] voltages) {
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
                angles,
                ends[0],
                new State.Reactive(voltages, ends[1], ends[2], ends[3], active, reactive));
    }

    /** One end of a branch: δ is measured from this end, {@code near} is its voltage, and {@code far} the other's. */
    private void addEnd(Line line, boolean isFrom, double share, double delta, double near, double far) {
        int bus = isFrom ? line.from : line.to;
        int other = isFrom ? line.to : line.from;
        double g = share * (isFrom ? line.y.gft() : line.y.gtf());
        double b = share * (isFrom ? line.y.bft() : line.y.btf());
        double ownG = share * (isFrom ? line.y.gff() : line.y.gtt());
        double ownB = share * (isFrom ? line.y.bff() : line.y.btt());
        int own = isFrom ? line.ff : line.tt;
        int across = isFrom ? line.ft : line.tf;
        int flow = 4 * line.index + (isFrom ? 0 : 2);
        if (linearised) {
            double c = near + far - 1 - line.curvature * delta * delta;
            double slope = -2 * line.curvature * delta;
            flows[flow] = ownG * (2 * near - 1) + g * c + b * delta;
            flows[flow + 1] = -ownB * (2 * near - 1) + g * delta - b * c;
            addRow(own, across, g * slope + b, 2 * ownG + g, g);
            addRow(own + 2, across + 2, g - b * slope, -2 * ownB - b, -b);
        } else {
            double cosine = cos[bus] * cos[other] + sin[bus] * sin[other];
            double sine = sin[bus] * cos[other] - cos[bus] * sin[other];
            double p = g * cosine + b * sine;
            double q = g * sine - b * cosine;
            flows[flow] = near * (ownG * near + far * p);
            flows[flow + 1] = near * (-ownB * near + far * q);
            addRow(own, across, -near * far * q, 2 * ownG * near + far * p, near * p);
            addRow(own + 2, across + 2, near * far * p, -2 * ownB * near + far * q, near * q);
        }
        leaving[2 * bus] += flows[flow];
        leaving[2 * bus + 1] += flows[flow + 1];
    }

    private void addRow(int own, int across, double byAngle, double byNear, double byFar) {
        double[] matrix = jacobian.entries();
        matrix[own] += byAngle;
        matrix[own + 1] += byNear;
        matrix[across] -= byAngle;
        matrix[across + 1] += byFar;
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
        int from = pattern.rank(branch.from());
        int to = pattern.rank(branch.to());
        return new Line(
                index,
                branch.from(),
                branch.to(),
                jacobian.block(from, from),
                jacobian.block(from, to),
                jacobian.block(to, from),
                jacobian.block(to, to),
                Admittance.of(branch),
                curvature(branch));
    }

    /** k = (1 − cos s) / s², so that 1 − kδ² meets the cosine at the branch's larger angle limit s. */
    private static double curvature(Branch branch) {
        double limit = Math.max(Math.abs(branch.minAngleDeg()), Math.abs(branch.maxAngleDeg()));
        double span = Math.toRadians(limit == 0 || limit >= RIGHT_ANGLE_DEG ? DEFAULT_SPAN_DEG : limit);
        return (1 - Math.cos(span)) / (span * span);
    }
}
