package gridstep.transition.redispatch;

import gridstep.flow.State;
import gridstep.grid.Network;
import gridstep.opf.Controls;
import gridstep.opf.LinearisedLimit;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * The active power balance at each reference bus: its generators' output equals what the power flow needs there. The rows
 * are linearised at the start, and their right-hand sides follow each stage's losses.
 */
final class PowerBalance {
    private static final double TOLERANCE = 1e-5;

    private final CutPool pool;
    private final Program program;
    private final List<Equation> equations = new ArrayList<>();

    /** slopes · controls = the bus's own outputs − the linearised need of that bus. */
    private record Equation(int bus, double[] slopes, Program.Row row) {}

    PowerBalance(CutPool pool, Program program, Linear[] controls) {
        this.pool = pool;
        this.program = program;
        pool.controls.coupleDcLines(program, controls);
        State start = pool.transition.start();
        Network network = start.network();
        double[] at = pool.controls.values(pool.transition.problem().startingDispatch());
        for (int bus : network.references()) {
            double[] slopes = pool.controls.slopes(pool.transition.flow().generationGradient(start, bus));
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = isOutputAt(i, bus) ? 1 : -slopes[i];
            }
            double level = level(bus, slopes, start, at);
            equations.add(new Equation(
                    bus, slopes, program.between(level, new LinearisedLimit(0, slopes).overshoot(controls), level)));
        }
    }

    /** Updates each right-hand side from a power flow, and tells whether any changed. */
    boolean correct(State state, double[] at) {
        boolean moved = false;
        for (Equation equation : equations) {
            if (Math.abs(shortfall(equation.bus, state, at)) > TOLERANCE) {
                double level = level(equation.bus, equation.slopes, state, at);
                program.setBounds(equation.row, level, level);
                moved = true;
            }
        }
        return moved;
    }

    private double level(int bus, double[] slopes, State state, double[] at) {
        double level = shortfall(bus, state, at);
        for (int i = 0; i < at.length; i++) {
            level += slopes[i] * at[i];
        }
        return level;
    }

    private double shortfall(int bus, State state, double[] at) {
        double shortfall = state.activeGeneration()[bus];
        for (int i = 0; i < at.length; i++) {
            shortfall -= isOutputAt(i, bus) ? at[i] : 0;
        }
        return shortfall;
    }

    private boolean isOutputAt(int control, int bus) {
        return pool.controls.get(control).kind() == Controls.Kind.ACTIVE
                && pool.controls.get(control).bus() == bus;
    }
}
