package gridstep.transition;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is found inside a straight move of the generators. DC flows are linear along it, so its ends tell all; other
 * models are solved at every eighth of the way.
 *
 * @param violations each normal limit that is broken, at its worst
 * @param unsolved why a point has no power flow solution, if one has none
 */
public record Ramp(List<Violation> violations, Outcome.@Nullable NoSolution unsolved) {
    /** The shares of the way at which a ramp is solved. */
    public static final List<Double> POINTS =
            IntStream.range(1, 8).mapToObj(eighths -> eighths / 8.0).toList();

    /** An AC ramp between two safe dispatches bulges, so it may pass a rating by this share, and a voltage by this per unit. */
    private static final double AC_ALLOWANCE = 0.01;

    private static final Ramp CLEAR = new Ramp(List.of(), null);

    /** @param flow of the given model, under any dispatch */
    public static Ramp check(
            NetworkModel model,
            PowerFlow flow,
            LimitCheck normal,
            Topology topology,
            Dispatch from,
            Dispatch to,
            Budget budget) {
        if (!model.hasVoltages() || from.equals(to)) {
            return CLEAR;
        }
        Map<Violation.Subject, Violation> worst = new LinkedHashMap<>();
        Outcome.NoSolution unsolved = null;
        for (double share : POINTS) {
            Outcome outcome = budget.isSpent()
                    ? Outcome.NoSolution.NOT_TRIED
                    : flow.under(from.toward(to, share)).solve(topology);
            if (outcome instanceof State state) {
                normal.violations(state).stream()
                        .filter(violation -> !model.isAc() || violation.overshoot() > allowance(violation))
                        .forEach(violation -> worst.merge(violation.subject(), violation, Violation::worse));
            } else if (unsolved == null) {
                unsolved = (Outcome.NoSolution) outcome;
            }
        }
        return new Ramp(List.copyOf(worst.values()), unsolved);
    }

    public boolean holds() {
        return violations.isEmpty() && unsolved == null;
    }

    private static double allowance(Violation violation) {
        return switch (violation.kind()) {
            case LOADING -> AC_ALLOWANCE * violation.limit();
            case VOLTAGE -> AC_ALLOWANCE;
            case ANGLE -> 0;
        };
    }
}
