package gridstep.embedded;

import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.List;

/**
 * A constraint that a plan puts on the dispatch: that one topology holds one set of limits.
 *
 * @param branch the one that closes, for a closing angle
 */
record Condition(Kind kind, Topology topology, int branch) {
    enum Kind {
        /** The initial topology holds the initial limits. */
        START,
        /** The target holds its normal limits. */
        TARGET,
        /** The outputs that the target's power flow determines lie inside their generators' limits. */
        OUTPUTS,
        /** A topology between two batches holds its normal limits: the paper's Condition 2. */
        BETWEEN,
        /** A partial execution holds its emergency limits: the paper's Condition 3. */
        DURING,
        /** A breaker that may close next has no more than the allowed angle across it. */
        CLOSING
    }

    Condition(Kind kind, Topology topology) {
        this(kind, topology, -1);
    }

    /** The conditions that every plan to a target needs. */
    static List<Condition> ofEnds(EmbeddedProblem problem, Topology target) {
        List<Condition> ends = new ArrayList<>(
                List.of(new Condition(Kind.START, problem.initial()), new Condition(Kind.TARGET, target)));
        if (problem.hasNonlinearDispatch()) {
            ends.add(new Condition(Kind.OUTPUTS, target));
        }
        return ends;
    }

    boolean isOfAnEnd() {
        return kind == Kind.START || isOfTheTarget();
    }

    boolean isOfTheTarget() {
        return kind == Kind.TARGET || kind == Kind.OUTPUTS;
    }
}
