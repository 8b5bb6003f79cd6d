package gridstep.transition.search;

import gridstep.transition.PartialCheck;
import gridstep.transition.TransitionProblem;

/**
 * The first rank that a pass of the search minimises: the peak loading, or the violation below a cap on the peak. Either
 * is a whole number that never falls along a path, and {@link Point#NEVER} or more where a hard rule is broken.
 */
record Measure(boolean isPeak, boolean chargesIntersection, boolean everyOrder, long peakCap) {

    static Measure peak() {
        return new Measure(true, false, true, Point.NEVER - 1);
    }

    static Measure violation(TransitionProblem problem, long peakCap) {
        return new Measure(
                false,
                problem.ranking().partialCheck() == PartialCheck.INTERSECTION,
                problem.needsEveryOrder(),
                peakCap);
    }

    /** What it costs to rest in a topology between batches. */
    long between(Point point) {
        if (point.peak() > peakCap) {
            return Point.NEVER;
        }
        return isPeak ? point.peak() : point.normal();
    }

    /** What a batch costs at least, if this is one of its partial executions. */
    long partial(Point point) {
        if (point.peak() > peakCap) {
            return Point.NEVER;
        }
        if (isPeak) {
            return point.peak();
        }
        return chargesIntersection ? 0 : point.emergency();
    }

    long add(long first, long second) {
        return isPeak ? Math.max(first, second) : first + second;
    }
}
