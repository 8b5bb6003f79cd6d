package gridstep.topology.levels;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import java.util.List;
import java.util.Optional;

/** Prices topologies for the {@link LevelSearch}. */
public interface Scorer {
    /**
     * A topology's rank, without an offer to the incumbent. Where the cost is not exact, it is a lower bound. Empty if the
     * topology has no solution.
     */
    Optional<Candidate> score(Topology topology, Budget budget);

    /** Prices a scored topology in full if it could win, and offers it. */
    void confirm(Candidate scored, Budget budget);

    /** The most promising children first. Only where the order says something are the others left out of a narrow beam. */
    default Optional<List<Topology>> ranked(Topology parent, List<Topology> children) {
        return Optional.empty();
    }
}
