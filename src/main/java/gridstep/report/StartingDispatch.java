package gridstep.report;

import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.report.Instruction.Unit;
import gridstep.task.Result;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.mapping.VoltageMoves;
import gridstep.task.request.Model;
import gridstep.task.result.Target;
import gridstep.task.result.TransitionReport;
import java.util.Arrays;
import java.util.List;

/** Where the generators must stand before a plan's first step. */
public final class StartingDispatch {
    private static final double IDLE_MW = 1e-6;

    private final Grid grid;
    private final VoltageMoves controls;
    private final boolean hasVoltages;
    private final Dispatch dispatch;

    /** @param result one with a plan */
    public StartingDispatch(Grid grid, Result result) {
        this.grid = grid;
        Target target = result.target().orElseThrow();
        TransitionReport plan = result.transition().orElseThrow();
        controls = controls(grid, target);
        hasVoltages = Model.named(result.model().orElseThrow()).hasVoltages();
        dispatch = (plan.initialDispatchMw() == null ? DispatchLists.of(target) : DispatchLists.atStart(plan))
                .applyTo(grid, grid.dispatch());
    }

    static VoltageMoves controls(Grid grid, Target target) {
        return new VoltageMoves(DeadBuses.supplied(grid, target.initialOpen()));
    }

    /** "generator 1 (bus 1): 50 MW, 1.0425 pu", for each that runs. One that has nothing to set but 0 MW is left out. */
    public List<String> lines() {
        return Arrays.stream(controls.network().generators())
                .filter(index -> grid.generator(index).isConverter()
                        || Math.abs(dispatch.mw(index)) > IDLE_MW
                        || !besidesMw(index).isEmpty())
                .mapToObj(index -> grid.generatorName(index) + ": " + Unit.MW.of(dispatch.mw(index)) + besidesMw(index))
                .toList();
    }

    private String besidesMw(int index) {
        if (hasVoltages && controls.setsVoltage(index)) {
            return ", " + Unit.VOLTAGE.of(dispatch.setpoint(index));
        }
        return hasVoltages && controls.setsMvar(index) ? ", " + Unit.MVAR.of(dispatch.mvar(index)) : "";
    }
}
