package gridstep.transition;

import gridstep.flow.Outcome;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import java.util.List;

/**
 * What the partial executions of one batch show, on one power flow.
 *
 * @param peak the highest loading, in millionths of the normal rating
 * @param overloads each normal limit that is passed, at its worst
 * @param violations each emergency limit that is broken, at its worst, whatever the ranking tolerates
 * @param generation each bus whose output passes its generators' limits, at its worst
 * @param unsolved those with no power flow solution
 * @param unsafe how many break an emergency limit, or have no solution
 * @param complete false if the time did not suffice for them all
 */
public record Partials(
        long peak,
        List<During<Violation>> overloads,
        List<During<Violation>> violations,
        List<During<GenerationCheck.Excess>> generation,
        List<Closing> closings,
        List<During<Outcome.NoSolution>> unsolved,
        int unsafe,
        boolean complete) {
    /** What holds while just these branches of the batch have operated. */
    public record During<T>(T found, Batch operated) {}

    /** The widest angle (radians) and voltage difference (per unit) across an open breaker before it closes. */
    public record Closing(int branch, double angle, double voltage) {}
}
