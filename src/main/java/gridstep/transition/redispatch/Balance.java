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
 * Ties the output of each reference bus's generators to what the power flow asks of that bus. The rows are tangents at
 * the start, whose constants follow each stage's real losses.
 */
final class Balance {
    private static final double TOLERANCE = 1e-5;

    private final CutPool pool;
    private final Program program;
    private final List<Tie> ties = new ArrayList<>();

    /** slopes · controls is the bus's own outputs, less the change of its need with all the others. */
    private record Tie(int bus, double[] slopes, Program.Row row) {}

    Balance(CutPool pool, Program program, Linear[] controls) {
        this.pool = pool;
        this.program = program;
        State start = pool.transition().start();
        Network network = start.network();
        double[] at = pool.controls().values(pool.transition().problem().startingDispatch());
        for (int bus : network.references()) {
            double[] slopes = pool.controls().slopes(pool.transition().flow().generationGradient(start, bus));
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = isOutputAt(i, bus) ? 1 : -slopes[i];
            }
            double level = level(bus, slopes, start, at);
            ties.add(new Tie(
                    bus, slopes, program.between(level, new LinearisedLimit(0, slopes).overshoot(controls), level)));
        }
    }

    /** Moves each row to where a real state puts it, and tells whether any had to move. */
    boolean correct(State state, double[] at) {
        boolean moved = false;
        for (Tie tie : ties) {
            if (Math.abs(shortfall(tie.bus, state, at)) > TOLERANCE) {
                double level = level(tie.bus, tie.slopes, state, at);
                program.setBounds(tie.row, level, level);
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
        return pool.controls().get(control).kind() == Controls.Kind.ACTIVE
                && pool.controls().get(control).bus() == bus;
    }
}
