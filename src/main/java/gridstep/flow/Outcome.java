package gridstep.flow;

/** The result of a power flow: a state, or the reason why there is none. */
public sealed interface Outcome permits State, Outcome.NoSolution {

    record NoSolution(String reason) implements Outcome {
        /** A check's budget ended before this state was solved. */
        public static final NoSolution NOT_TRIED = new NoSolution("the time ran out");

        public static final NoSolution SHORTED =
                new NoSolution("closed switches join reference buses that hold different angles");

        public static final NoSolution CUT_OFF = new NoSolution("the topology cuts a bus off");
    }
}
