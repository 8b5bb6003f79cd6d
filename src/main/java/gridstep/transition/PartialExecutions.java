package gridstep.transition;

import gridstep.flow.LimitCheck;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Branch;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Solves every non-empty proper subset of one batch, and keeps the worst of what it sees. */
final class PartialExecutions {
    private static final int LARGEST_BATCH = 30;

    /** After this many solves, their pace tells whether the rest can be done in time. */
    private static final int SAMPLE = 2048;

    private final Transition transition;
    private final State before;
    private final Batch batch;
    private final int[] closing;
    private final double[] widestAngle;
    private final double[] widestVoltage;
    private final Map<Violation.Subject, Step.Passing> worst = new LinkedHashMap<>();
    private final List<Batch> unsolved = new ArrayList<>();
    private long worstExcess;
    private long peak;
    private int violating;

    PartialExecutions(Transition transition, State before, Batch batch) {
        this.transition = transition;
        this.before = before;
        this.batch = batch;
        closing = batch.closing(before.topology());
        widestAngle = new double[closing.length];
        widestVoltage = new double[closing.length];
        noteOpenBreakers(before);
    }

    /** Returns false if the time does not suffice for them all. */
    boolean solveAll(PowerFlow flow, Budget budget) {
        if (batch.size() > LARGEST_BATCH) {
            return false;
        }
        int whole = (1 << batch.size()) - 1;
        double atFirst = budget.remainingSeconds();
        for (int subset = 1; subset < whole; subset++) {
            double left = budget.remainingSeconds();
            if (budget.isSpent() || (subset == SAMPLE && (atFirst - left) / SAMPLE * (whole - SAMPLE) > left)) {
                return false;
            }
            int[] operated = batch.subset(subset);
            note(flow.solve(before.topology().switched(operated)), operated);
        }
        return true;
    }

    /** Notes the one topology in which the openings have operated and the closings have not, if it is a partial execution. */
    void noteIntersection(State state) {
        int[] operated = before.topology().changesTo(state.topology());
        if (operated.length > 0 && operated.length < batch.size()) {
            note(state, operated);
        }
    }

    /** The largest emergency excess. */
    long worstExcess() {
        return worstExcess;
    }

    Step step(State after, long emergencyTerm, boolean complete) {
        List<Step.Closing> closings = IntStream.range(0, closing.length)
                .mapToObj(i -> new Step.Closing(closing[i], widestAngle[i], widestVoltage[i]))
                .toList();
        return new Step(
                batch,
                before,
                after,
                emergencyTerm,
                peak,
                List.copyOf(worst.values()),
                closings,
                List.copyOf(unsolved),
                unsolved.size() + violating,
                complete);
    }

    private void note(Outcome outcome, int[] operated) {
        if (!(outcome instanceof State state)) {
            unsolved.add(Batch.of(operated));
            return;
        }
        List<Violation> violations = transition.problem().emergency().violations(state);
        for (Violation violation : violations) {
            worst.merge(violation.subject(), new Step.Passing(violation, Batch.of(operated)), Step.Passing::worse);
        }
        violating += violations.isEmpty() ? 0 : 1;
        boolean tolerant = transition.problem().ranking().tolerateStanding();
        worstExcess =
                Math.max(worstExcess, tolerant ? transition.emergency().excess(state) : LimitCheck.excess(violations));
        peak = Math.max(peak, transition.peak(state));
        noteOpenBreakers(state);
    }

    private void noteOpenBreakers(State state) {
        Topology topology = state.topology();
        for (int i = 0; i < closing.length; i++) {
            if (topology.isOpen(closing[i])) {
                Branch branch = state.network().grid().branch(closing[i]);
                // The transformer's own ratio stands between the from bus and the breaker.
                double ratio = state.hasVoltages() ? branch.ratio() : 1;
                widestAngle[i] = Math.max(widestAngle[i], state.angleAcrossBreaker(closing[i]));
                widestVoltage[i] = Math.max(
                        widestVoltage[i], Math.abs(state.voltage(branch.from()) / ratio - state.voltage(branch.to())));
            }
        }
    }
}
