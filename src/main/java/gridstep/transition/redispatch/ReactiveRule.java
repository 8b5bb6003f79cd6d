package gridstep.transition.redispatch;

import gridstep.flow.GenerationRange;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Network;
import gridstep.grid.Topology;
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
    private final Network network;
    private final GenerationRange range;
    private final Map<Integer, Linear> slackByBus = new HashMap<>();

    ReactiveRule(CutPool pool, Program program, Stage stage, Linear[] controls) {
        this.pool = pool;
        this.program = program;
        this.stage = stage;
        this.controls = controls;
        network = pool.transition().problem().network();
        range = GenerationRange.reactive(network);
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
                for (int bus : network.buses()) {
                    double output = state.reactiveGeneration()[bus];
                    double beyond = network.holdsVoltage(bus) ? output - range.clamp(bus, output) : 0;
                    if (Math.abs(beyond) > allowed.getOrDefault(bus, 0.0) + TOLERANCE) {
                        hold(bus, beyond, pool.controls().slopes(flow.reactiveGradient(state, bus)), at);
                        tightened = true;
                    }
                }
            }
        }
        return tightened;
    }

    private void hold(int bus, double beyond, double[] slopes, double[] at) {
        double constant = beyond;
        for (int i = 0; i < at.length; i++) {
            constant -= slopes[i] * at[i];
        }
        program.atMost(
                Cut.weighted(slopes, controls).plus(constant).times(Math.signum(beyond)),
                slackByBus.computeIfAbsent(bus, key -> program.nonNegative()));
    }
}
