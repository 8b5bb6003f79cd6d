package gridstep.transition.search;

import gridstep.flow.OperatingPoint;
import gridstep.flow.State;
import gridstep.grid.Topology;
import gridstep.transition.PathSecurity;
import gridstep.transition.Transition;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Solves power flows for the search, and caches as many as a modest heap allows. */
final class FlowCache {
    private static final int MOST_SUMMARIES = 300_000;
    private static final int MOST_VECTOR_ENTRIES = 6_000_000;

    private final Transition transition;
    private final Map<Topology, FlowSummary> summaries = new HashMap<>();
    private final Map<Topology, double[]> vectors;
    private final Map<Topology, Boolean> secure = new HashMap<>();
    private int watched;
    private long solves;
    private long solveNanos;

    FlowCache(Transition transition) {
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
    FlowSummary at(Topology topology, boolean shared) {
        FlowSummary summary = summaries.get(topology);
        if (summary == null) {
            long started = System.nanoTime();
            summary = FlowSummary.of(transition, transition.flow().solveWarm(topology));
            solveNanos += System.nanoTime() - started;
            solves++;
            if (shared && summaries.size() < MOST_SUMMARIES) {
                summaries.put(topology, summary);
            }
        }
        return summary;
    }

    /** Whether a topology survives the watched outages. */
    boolean isSecure(Topology topology) {
        PathSecurity security = transition.security();
        if (watched != security.watchedCount()) {
            watched = security.watchedCount();
            secure.values().removeIf(held -> held);
        }
        return secure.computeIfAbsent(
                topology,
                key -> security.holdsWatched(
                        new OperatingPoint(key, transition.problem().dispatch())));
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
