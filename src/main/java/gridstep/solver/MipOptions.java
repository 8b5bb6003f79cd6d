package gridstep.solver;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The termination criteria and the warm start of a mixed-integer solve.
 *
 * @param gap the relative distance between objective and bound that counts as optimal
 * @param cutoff only values with a lower objective are wanted
 * @param start values for some variables, usually the binaries; the solver completes them, or ignores them if it cannot
 */
public record MipOptions(double gap, double cutoff, Map<Linear, Double> start) {
    public static final MipOptions DEFAULT = new MipOptions(1e-7, Program.INFINITY, Map.of());

    /** The absolute optimality gap, for objectives near 0. */
    public static final double ABSOLUTE_GAP = 1e-8;

    public MipOptions withGap(double relative) {
        return new MipOptions(relative, cutoff, start);
    }

    public MipOptions withCutoff(double objective) {
        return new MipOptions(gap, objective, start);
    }

    /** Keys that are constants are left out, so the statuses of fixed branches may be among them. */
    public MipOptions withStart(Map<Linear, Double> values) {
        Map<Linear, Double> variables = new LinkedHashMap<>(values);
        variables.keySet().removeIf(Linear::isConstant);
        return new MipOptions(gap, cutoff, variables);
    }

    public boolean isClosed(double objective, double bound) {
        return Double.isFinite(objective) && objective - bound <= Math.max(gap * Math.abs(objective), ABSOLUTE_GAP);
    }
}
