package gridstep.transition.redispatch;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.GenerationCheck;
import gridstep.grid.Topology;
import gridstep.opf.ViolatedLimit;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * How far one stage's generators go past their reactive limits, at either end. That is no violation, but setpoints that
 * no machine can hold are of no use to an operator.
 */
final class ReactiveRule {
    /** Per unit. A smaller excess is not worth another round. */
    private static final double TOLERANCE = 0.01;

    private final CutPool pool;
    private final Program program;
    private final Stage stage;
    private final Linear[] controls;
    private final GenerationCheck check;
    private final Map<Integer, Linear> slackByBus = new HashMap<>();

    ReactiveRule(CutPool pool, Program program, Stage stage, Linear[] controls) {
        this.pool = pool;
        this.program = program;
        this.stage = stage;
        this.controls = controls;
        check = pool.transition().generation();
    }

    Linear excess() {
        return Linear.sum(slackByBus.values());
    }

    /** Adds the rows that a solution breaks, and tells whether there were any. */
    boolean examine(Solution solution) {
        double[] at = Arrays.stream(controls).mapToDouble(solution::value).toArray();
        Map<Integer, Double> allowed = new HashMap<>();
        slackByBus.forEach((bus, slack) -> allowed.put(bus, solution.value(slack)));
        PowerFlow flow = pool.transition().flow().under(pool.controls().dispatch(at));
        boolean tightened = false;
        for (Topology end : stage.ends()) {
            if (flow.solve(end) instanceof State state) {
                for (GenerationCheck.Excess excess : check.excesses(state)) {
                    if (excess.reactive() && excess.overshoot() > allowed.getOrDefault(excess.bus(), 0.0) + TOLERANCE) {
                        program.atMost(
                                ViolatedLimit.of(excess, state, flow)
                                        .linearised(pool.controls(), at, 0)
                                        .overshoot(controls),
                                slackByBus.computeIfAbsent(excess.bus(), bus -> program.nonNegative()));
                        tightened = true;
                    }
                }
            }
        }
        return tightened;
    }
}
