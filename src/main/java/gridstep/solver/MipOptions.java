package gridstep.solver;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How far a mixed-integer solve goes, and where it begins.
 *
 * @param gap the relative distance between objective and bound that counts as optimal
 * @param cutoff only values with a lower objective are wanted
 * @param start values for some variables, usually the binaries; the solver completes them, or ignores them if it cannot
 */
public record MipOptions(double gap, double cutoff, Map<Linear, Double> start) {
    public static final MipOptions DEFAULT = new MipOptions(1e-7, Program.INFINITY, Map.of());

    /** Differences of objective below this are noise, however near to 0 the objective is. */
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

    public int[] startColumns() {
        return start.keySet().stream().mapToInt(Linear::onlyColumn).toArray();
    }

    public double[] startValues() {
        return start.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    public boolean isClosed(double objective, double bound) {
        return Double.isFinite(objective) && objective - bound <= Math.max(gap * Math.abs(objective), ABSOLUTE_GAP);
    }
}
