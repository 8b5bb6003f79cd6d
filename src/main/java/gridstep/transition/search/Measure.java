package gridstep.transition.search;

import gridstep.transition.PartialCheck;
import gridstep.transition.TransitionProblem;

/**
 * The first rank that a pass of the search minimises: the peak loading, or the violation below a cap on the peak. Either
 * is a whole number that never falls along a path, and {@link FlowSummary#FORBIDDEN} or more where a hard rule is broken.
 */
record Measure(boolean isPeak, boolean chargesIntersection, boolean everyOrder, long peakCap) {

    static Measure peak() {
        return new Measure(true, false, true, FlowSummary.FORBIDDEN - 1);
    }

    static Measure violation(TransitionProblem problem, long peakCap) {
        return new Measure(
                false,
                problem.ranking().partialCheck() == PartialCheck.INTERSECTION,
                problem.needsEveryOrder(),
                peakCap);
    }

    /** The cost of a topology between batches. */
    long between(FlowSummary summary) {
        if (summary.peak() > peakCap) {
            return FlowSummary.FORBIDDEN;
        }
        return isPeak ? summary.peak() : summary.normal();
    }

    /** A lower bound on the cost of a batch that has this partial execution. */
    long partial(FlowSummary summary) {
        if (summary.peak() > peakCap) {
            return FlowSummary.FORBIDDEN;
        }
        if (isPeak) {
            return summary.peak();
        }
        return chargesIntersection ? 0 : summary.emergency();
    }

    long add(long first, long second) {
        return isPeak ? Math.max(first, second) : first + second;
    }
}
