package gridstep.flow;

/** What a power flow ends in: a state, or the reason why there is none. */
public sealed interface Outcome permits State, Outcome.NoSolution {

    record NoSolution(String reason) implements Outcome {
        public static final NoSolution CUT_OFF = new NoSolution("the topology cuts a bus off");
    }
}
