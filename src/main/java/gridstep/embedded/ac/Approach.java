package gridstep.embedded.ac;

import gridstep.embedded.Reachable;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import java.util.Optional;

/** How the targets of an AC search are reached. */
interface Approach {
    /** A quick test, which steers the search. */
    boolean isPromising(Candidate target, Budget budget);

    /** The target, perhaps at a dearer dispatch, with a plan that has no violation. */
    Optional<Reachable> reach(Candidate target, Budget budget);

    /** The same target with a simpler plan, where there is one. */
    default Reachable simplified(Reachable found, Budget budget) {
        return found;
    }
}
