package gridstep.task.result;

import java.util.Locale;

/** How a request ended. It speaks of optimality alone: whether a plan is safe is its {@link Verdict}. */
public enum Status {
    /** Proven best. */
    OPTIMAL,
    /** An answer, not proven best. */
    FEASIBLE,
    /** Proven to have no answer. */
    INFEASIBLE,
    /** No answer in the time, or no power flow solution. */
    UNKNOWN,
    /** Refused. */
    ERROR;

    public boolean hasAnswer() {
        return this == OPTIMAL || this == FEASIBLE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
