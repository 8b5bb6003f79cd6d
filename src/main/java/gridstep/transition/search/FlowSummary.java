package gridstep.transition.search;

import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Supply;
import gridstep.transition.Transition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What the search keeps of one topology: its excesses and its peak loading, in millionths.
 *
 * @param tooWide the open branches that may not close from here, for the angle across them
 * @param changedSupply see {@link Supply#changed}
 */
record FlowSummary(long normal, long emergency, long peak, int[] tooWide, BitSet changedSupply) {
    /** The cost of what a hard rule forbids. A few of them can be added without overflow. */
    static final long FORBIDDEN = Long.MAX_VALUE / 8;

    private static final int[] NO_BRANCHES = {};
    private static final BitSet NO_BUSES = new BitSet();

    static final FlowSummary UNSOLVED = new FlowSummary(FORBIDDEN, FORBIDDEN, FORBIDDEN, NO_BRANCHES, NO_BUSES);
    static final FlowSummary CUT_OFF = new FlowSummary(FORBIDDEN + 1, FORBIDDEN, FORBIDDEN, NO_BRANCHES, NO_BUSES);

    static FlowSummary of(Transition transition, Outcome outcome) {
        if (!(outcome instanceof State state)) {
            return outcome.equals(Outcome.NoSolution.CUT_OFF) ? CUT_OFF : UNSOLVED;
        }
        Supply supply = transition.problem().supply();
        List<Violation> normal = transition.normal().violations(state);
        return new FlowSummary(
                LimitCheck.excess(normal),
                transition.emergency().excessAmong(normal),
                transition.problem().ranking().peakFirst() ? transition.peak(state) : 0,
                transition.problem().rules().limitsClosingAngle() ? tooWide(transition, state) : NO_BRANCHES,
                supply.isConstant() ? NO_BUSES : supply.changed(state.topology()));
    }

    /** Whether one action from here to there cuts off a restored bus, or supplies an isolated one. */
    boolean isUndoneBy(FlowSummary next) {
        return changedSupply.stream().anyMatch(bus -> !next.changedSupply.get(bus));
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
