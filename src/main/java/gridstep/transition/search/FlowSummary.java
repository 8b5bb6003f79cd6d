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
record FlowSummary(long normal, long emergency, long peak, int[] tooWide) {
    /** The cost of what a hard rule forbids. A few of them can be added without overflow. */
    static final long FORBIDDEN = Long.MAX_VALUE / 8;

    private static final int[] NO_BRANCHES = {};

    static final FlowSummary UNSOLVED = new FlowSummary(FORBIDDEN, FORBIDDEN, FORBIDDEN, NO_BRANCHES);
    static final FlowSummary CUT_OFF = new FlowSummary(FORBIDDEN + 1, FORBIDDEN, FORBIDDEN, NO_BRANCHES);

    static FlowSummary of(Transition transition, Outcome outcome) {
        if (!(outcome instanceof State state)) {
            return outcome.equals(Outcome.NoSolution.CUT_OFF) ? CUT_OFF : UNSOLVED;
        }
        List<Violation> normal = transition.normal().violations(state);
        return new FlowSummary(
                LimitCheck.excess(normal),
                transition.emergency().excessAmong(normal),
                transition.problem().ranking().peakFirst() ? transition.peak(state) : 0,
                transition.problem().rules().limitsClosingAngle() ? tooWide(transition, state) : NO_BRANCHES);
    }

    boolean isCutOff() {
        return normal > FORBIDDEN;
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
