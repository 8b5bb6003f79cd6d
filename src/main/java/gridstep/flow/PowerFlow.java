package gridstep.flow;

import gridstep.grid.Dispatch;
import gridstep.grid.Topology;

/** The state of each topology of one network, under one dispatch. An instance serves one thread. */
public interface PowerFlow {

    /** Solves a topology, or says why it cannot. The outcome depends on that topology alone, never on earlier calls. */
    Outcome solve(Topology topology);

    /** The same state as {@link #solve} to within its tolerance, by the fastest route. For searches. */
    default Outcome solveWarm(Topology topology) {
        return solve(topology);
    }

    /** The same network under another dispatch, sharing what does not depend on it. Both serve the same thread. */
    PowerFlow under(Dispatch dispatch);

    /** The gradient of a violation's value, in a state of this network under any dispatch. */
    Gradient gradient(State state, Violation violation);

    /** The gradient of the active power that a reference bus generates. */
    Gradient generationGradient(State state, int reference);

    /** The gradient of the reactive power that a generator bus gives. It is zero in DC. */
    Gradient reactiveGradient(State state, int bus);
}
