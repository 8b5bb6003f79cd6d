package gridstep.transition;

import gridstep.flow.State;
import gridstep.flow.Violation;
import java.util.List;

/**
 * One batch as the evaluator found it, under the batch's dispatch.
 *
 * @param emergencyTerm what the partial check charges, in millionths
 * @param peakDuring the highest loading of any partial execution, in millionths of the normal rating
 * @param during each emergency limit that a partial execution breaks, at its worst, whatever the ranking tolerates
 * @param unsolved the partial executions with no power flow solution; the paper's shortcut does not forbid them
 * @param unsafePartials how many partial executions break an emergency limit, or have no solution
 * @param everyOrderChecked false if only the intersection was checked, as the batch is too large
 */
public record Step(
        Batch batch,
        State before,
        State after,
        long emergencyTerm,
        long peakDuring,
        List<Passing> during,
        List<Closing> closings,
        List<Batch> unsolved,
        int unsafePartials,
        boolean everyOrderChecked) {

    /** A violation that lasts while just these branches of the batch have operated. */
    public record Passing(Violation violation, Batch operated) {
        public Passing worse(Passing other) {
            return other.violation.overshoot() > violation.overshoot() ? other : this;
        }
    }

    /** The widest angle (radians) and voltage difference (per unit) across an open breaker before it closes. */
    public record Closing(int branch, double angle, double voltage) {}
}
