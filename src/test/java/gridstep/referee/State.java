package gridstep.referee;

import gridstep.referee.Grid.Branch;
import gridstep.referee.Model.Ends;
import java.util.Arrays;
import java.util.List;

/** A solved power flow, in per unit and radians. A bus with no supply has no voltage: NaN. */
final class State {
    final Grid grid;
    final Model model;
    final int open;
    final double[] angles;
    final double[] voltages;
    final Ends[] ends;
    /** By bus, what its generators must give for it to balance. */
    final double[] neededP;

    final double[] neededQ;

    State(Grid grid, Model model, int open, double[] angles, double[] voltages) {
        this.grid = grid;
        this.model = model;
        this.open = open;
        this.angles = angles;
        this.voltages = voltages;
        ends = new Ends[grid.branches().size()];
        neededP = new double[angles.length];
        neededQ = new double[angles.length];
        for (int index = 0; index < angles.length; index++) {
            Grid.Bus bus = grid.buses().get(index);
            neededP[index] = (bus.pd() + bus.gs() * model.squared(voltages[index])) / Grid.BASE_MVA;
            neededQ[index] = (bus.qd() - bus.bs() * model.squared(voltages[index])) / Grid.BASE_MVA;
        }
        for (int index = 0; index < ends.length; index++) {
            Branch branch = grid.branches().get(index);
            ends[index] = carries(index)
                    ? model.ends(branch, voltages[branch.from()], voltages[branch.to()], across(index))
                    : Ends.OPEN;
            neededP[branch.from()] += ends[index].fromP();
            neededQ[branch.from()] += ends[index].fromQ();
            neededP[branch.to()] += ends[index].toP();
            neededQ[branch.to()] += ends[index].toQ();
        }
    }

    boolean supplies(int bus) {
        return !Double.isNaN(voltages[bus]);
    }

    boolean carries(int branch) {
        return !Grid.has(open, branch) && supplies(grid.branches().get(branch).from());
    }

    double across(int branch) {
        return angles[grid.branches().get(branch).from()]
                - angles[grid.branches().get(branch).to()];
    }

    /** The larger apparent power of the two ends. In DC it keeps its sign, and so is linear in the dispatch. */
    double loading(int branch) {
        Ends power = ends[branch];
        return model == Model.DC
                ? power.fromP()
                : Math.max(Math.hypot(power.fromP(), power.fromQ()), Math.hypot(power.toP(), power.toQ()));
    }

    double lossesMw() {
        return Grid.BASE_MVA
                * Arrays.stream(ends)
                        .mapToDouble(power -> power.fromP() + power.toP())
                        .sum();
    }

    /** The dispatch that this state was solved under, with the imbalance on the slack generators. */
    Dispatch balanced(Dispatch dispatch) {
        Double[] mw = dispatch.mw().toArray(Double[]::new);
        grid.online().filter(grid::isSlack).forEach(unit -> {
            int bus = grid.generators().get(unit).bus();
            mw[unit] += Grid.BASE_MVA * neededP[bus]
                    - grid.onlineAt(bus).mapToDouble(dispatch.mw()::get).sum();
        });
        return dispatch.withMw(List.of(mw));
    }

    boolean holdsReactiveLimits(int bus, double toleranceMvar) {
        return model == Model.DC || grid.reactive(bus).holds(Grid.BASE_MVA * neededQ[bus], toleranceMvar);
    }
}
