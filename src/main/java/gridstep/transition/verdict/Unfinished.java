package gridstep.transition.verdict;

/**
 * A check that was asked for, and that the time did not suffice for.
 *
 * @param batch from 1, or 0 for the plan as a whole
 */
public record Unfinished(Check check, int batch) {
    /** The checks that can run out of time. */
    public enum Check {
        STATES(true),
        PARTIAL_EXECUTIONS(true),
        SECURE_TARGET(true),
        AC_REPLAY(false),
        OUTAGES(false),
        WAY_BACK(false);

        private final boolean essential;

        Check(boolean essential) {
            this.essential = essential;
        }

        /** Whether a plan is unsafe without it. */
        public boolean isEssential() {
            return essential;
        }
    }
}
