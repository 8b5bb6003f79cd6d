package gridstep.transition.search;

import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.transition.Transition;
import java.util.Arrays;
import java.util.List;

/**
 * What the search keeps of one topology: its excesses and its peak loading, in millionths.
 *
 * @param tooWide the open branches that may not close from here, for the angle across them
 */
record Point(long normal, long emergency, long peak, int[] tooWide) {
    /** Stands for "forbidden". A few of them can be added without overflow. */
    static final long NEVER = Long.MAX_VALUE / 8;

    private static final int[] NO_BRANCHES = {};

    static final Point UNSOLVED = new Point(NEVER, NEVER, NEVER, NO_BRANCHES);
    static final Point CUT_OFF = new Point(NEVER + 1, NEVER, NEVER, NO_BRANCHES);

    static Point of(Transition transition, Outcome outcome) {
        if (!(outcome instanceof State state)) {
            return outcome.equals(Outcome.NoSolution.CUT_OFF) ? CUT_OFF : UNSOLVED;
        }
        List<Violation> normal = transition.normal().violations(state);
        return new Point(
                LimitCheck.excess(normal),
                transition.emergency().excessAmong(normal),
                transition.problem().ranking().peakFirst() ? transition.peak(state) : 0,
                transition.problem().rules().limitsClosingAngle() ? tooWide(transition, state) : NO_BRANCHES);
    }

    boolean isCutOff() {
        return normal > NEVER;
    }

    boolean forbidsClosing(int branch) {
        return Arrays.binarySearch(tooWide, branch) >= 0;
    }

    private static int[] tooWide(Transition transition, State state) {
        double limit = transition.problem().rules().maxClosingAngle();
        return Arrays.stream(state.topology().open())
                .filter(branch -> state.angleAcrossBreaker(branch) > limit)
                .toArray();
    }
}
