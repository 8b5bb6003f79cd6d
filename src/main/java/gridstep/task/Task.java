package gridstep.task;

import java.util.Locale;

/** What a request asks for. */
public enum Task {
    /** The power flow of one topology. */
    FLOW,
    /** The best topology. */
    TOP,
    /** The best sequence of batches to a target. */
    OTT,
    /** The best topology that can be reached with no violation. */
    EMBEDDED,
    /** The score of a given plan. */
    CHECK,
    /** The power flow of one topology, and what each single outage breaks. */
    CONTINGENCY;

    /** Whether it only solves the grid as it is, and switches nothing. */
    public boolean isAnalysis() {
        return this == FLOW || this == CONTINGENCY;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
