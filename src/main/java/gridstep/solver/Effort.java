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
public record Effort(double gap, double cutoff, Map<Linear, Double> start) {
    public static final Effort DEFAULT = new Effort(1e-7, Program.INFINITY, Map.of());

    /** Differences of objective below this are noise, however near to 0 the objective is. */
    static final double ABSOLUTE_GAP = 1e-8;

    public Effort withGap(double relative) {
        return new Effort(relative, cutoff, start);
    }

    public Effort withCutoff(double objective) {
        return new Effort(gap, objective, start);
    }

    /** Keys that are constants are left out, so the statuses of fixed branches may be among them. */
    public Effort withStart(Map<Linear, Double> values) {
        Map<Linear, Double> variables = new LinkedHashMap<>(values);
        variables.keySet().removeIf(Linear::isConstant);
        return new Effort(gap, cutoff, variables);
    }

    int[] startColumns() {
        return start.keySet().stream().mapToInt(Linear::onlyColumn).toArray();
    }

    double[] startValues() {
        return start.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    boolean isClosed(double objective, double bound) {
        return Double.isFinite(objective) && objective - bound <= Math.max(gap * Math.abs(objective), ABSOLUTE_GAP);
    }
}
