package gridstep.transition.redispatch;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.GenerationCheck;
import gridstep.grid.Topology;
import gridstep.opf.Controls;
import gridstep.opf.LinearisedLimit;
import gridstep.opf.ViolatedLimit;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.HashMap;
import java.util.Map;

/**
 * Soft limits on the generators' reactive outputs at both ends of one stage. Exceeding them is no violation, but an operator
 * cannot use setpoints that no generator can hold.
 */
final class ReactiveConstraints {
    /** Per unit. A smaller excess is not worth another round. */
    static final double TOLERANCE = 0.01;

    private final CutPool pool;
    private final Program program;
    private final Stage stage;
    private final Linear[] controls;
    private final Map<Integer, Linear> slackByBus = new HashMap<>();

    ReactiveConstraints(CutPool pool, Program program, Stage stage, Linear[] controls) {
        this.pool = pool;
        this.program = program;
        this.stage = stage;
        this.controls = controls;
    }

    Linear excess() {
        return Linear.sum(slackByBus.values());
    }

    /** Adds the rows that a solution violates, and tells whether there were any. */
    boolean addViolated(Solution solution) {
        double[] at = Controls.values(controls, solution);
        Map<Integer, Double> allowed = new HashMap<>();
        slackByBus.forEach((bus, slack) -> allowed.put(bus, solution.value(slack)));
        PowerFlow flow = pool.flow(at);
        boolean tightened = false;
        for (Topology end : stage.ends()) {
            if (flow.solve(end) instanceof State state) {
                for (GenerationCheck.Excess excess :
                        pool.transition.generation().excesses(state)) {
                    if (excess.reactive() && excess.overshoot() > allowed.getOrDefault(excess.bus(), 0.0) + TOLERANCE) {
                        LinearisedLimit cut =
                                ViolatedLimit.of(excess, state, flow).linearised(pool.controls, at, 0);
                        Linear slack = slackByBus.computeIfAbsent(excess.bus(), bus -> program.nonNegative());
                        program.atMost(cut.overshoot(controls), slack);
                        tightened = true;
                    }
                }
            }
        }
        return tightened;
    }
}
