package gridstep.grid;

import java.util.Arrays;

/** The bus angles that transformers' vector groups give to a grid with no load. They are where a solver should start. */
public final class VectorGroups {
    /** A vector group turns the voltage by a multiple of this. */
    private static final double HOUR_DEG = 30;
    /** A smaller shift is taken for a phase shifter's, which drives a flow round its loops instead. */
    private static final double LEAST_DEG = 25;

    private VectorGroups() {}

    public static boolean hasGroup(Branch branch) {
        return Math.abs(branch.shiftDeg()) >= LEAST_DEG;
    }

    /**
     * By bus, in radians: its reference bus's angle, less the groups on the way from there in the starting topology.
     *
     * @param periodic whether the model takes 330° for −30°, as AC does
     */
    public static double[] noLoadAngles(Network network, boolean periodic) {
        Grid grid = network.grid();
        double[] angles = grid.buses().stream()
                .mapToDouble(bus -> Math.toRadians(bus.angleDeg()))
                .toArray();
        if (network.references().length == 1 && grid.branches().stream().noneMatch(VectorGroups::hasGroup)) {
            Arrays.fill(angles, angles[network.references()[0]]);
            return angles;
        }
        SpanningTree tree = new SpanningTree(network);
        tree.fill(network.start());
        for (int place = tree.substations(); place < tree.size(); place++) {
            int bus = tree.bus(place);
            Branch branch = grid.branch(tree.parentBranch(bus));
            double degrees = hasGroup(branch) ? HOUR_DEG * Math.rint(branch.shiftDeg() / HOUR_DEG) : 0;
            double turn = Math.toRadians(periodic ? Math.IEEEremainder(degrees, 360) : degrees);
            angles[bus] = angles[tree.parent(bus)] + (branch.to() == bus ? -turn : turn);
        }
        return angles;
    }
}
