package gridstep.transition.search;

import gridstep.flow.State;
import gridstep.grid.Topology;
import gridstep.transition.Transition;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Solves topologies for the search, and remembers as many as a modest heap allows. */
final class Points {
    private static final int MOST_POINTS = 300_000;
    private static final int MOST_VECTOR_ENTRIES = 6_000_000;

    private final Transition transition;
    private final Map<Topology, Point> points = new HashMap<>();
    private final Map<Topology, double[]> vectors;
    private long solves;
    private long solveNanos;

    Points(Transition transition) {
        this.transition = transition;
        int mostVectors = Math.max(16, MOST_VECTOR_ENTRIES / transition.space().dimension());
        vectors = new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Topology, double[]> eldest) {
                return size() > mostVectors;
            }
        };
    }

    Transition transition() {
        return transition;
    }

    /** @param shared whether another lattice may ask for the same topology */
    Point at(Topology topology, boolean shared) {
        Point point = points.get(topology);
        if (point == null) {
            long started = System.nanoTime();
            point = Point.of(transition, transition.flow().solveWarm(topology));
            solveNanos += System.nanoTime() - started;
            solves++;
            if (shared && points.size() < MOST_POINTS) {
                points.put(topology, point);
            }
        }
        return point;
    }

    /** The state vector of a topology that is known to have a solution. */
    double[] vector(Topology topology) {
        return vectors.computeIfAbsent(
                topology,
                key -> transition.space().vector((State) transition.flow().solveWarm(key)));
    }

    /** The mean time of a solve so far. */
    double secondsPerSolve() {
        return solves == 0 ? 0 : 1e-9 * solveNanos / solves;
    }
}
