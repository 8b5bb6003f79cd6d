package gridstep.flow.ac;

import gridstep.grid.Branch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.grid.VectorGroups;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A network's AC or LPAC equations. They have one symbolic factorisation for each position of the ideal switches, and so
 * just one where there are none. An instance serves one thread.
 */
public final class AcEquations {
    private static final double DEFAULT_SPAN_DEG = 60;
    private static final double RIGHT_ANGLE_DEG = 90;

    /** The factorisations that are kept have about this many buses together, and there are at least two. */
    private static final int KEPT_BUSES = 40_000;

    private final Network network;
    private final boolean linearised;
    private final double[] noLoadAngles;
    private final Map<Topology, NodalEquations> recent = new LinkedHashMap<>(16, 0.75f, true);

    public AcEquations(Network network, boolean linearised) {
        this.network = network;
        this.linearised = linearised;
        noLoadAngles = VectorGroups.noLoadAngles(network, !linearised);
    }

    /** k = (1 − cos s) / s², so that 1 − kδ² meets the cosine at the branch's larger angle limit s. */
    public static double lpacCurvature(Branch branch) {
        double limit = Math.max(Math.abs(branch.minAngleDeg()), Math.abs(branch.maxAngleDeg()));
        double span = Math.toRadians(limit == 0 || limit >= RIGHT_ANGLE_DEG ? DEFAULT_SPAN_DEG : limit);
        return (1 - Math.cos(span)) / (span * span);
    }

    Network network() {
        return network;
    }

    /** The equations of every topology whose switches are as in this one. */
    NodalEquations at(Topology topology) {
        NodalEquations equations = recent.computeIfAbsent(
                network.switches().positions(topology),
                positions -> new NodalEquations(network, positions, linearised, noLoadAngles));
        if (recent.size() > 2 + KEPT_BUSES / noLoadAngles.length) {
            recent.remove(recent.keySet().iterator().next());
        }
        return equations;
    }
}
