package gridstep.referee;

import gridstep.referee.Grid.Bus;
import gridstep.referee.Grid.Generator;
import gridstep.referee.Grid.Range;
import java.util.ArrayList;
import java.util.List;

/** A series of one step: a factor on every load, and the MW that one generator has available. */
record Series(double scale, int unit, double pmax) {
    String toCsv() {
        return "scale,pmax:" + (unit + 1) + "\n" + scale + "," + pmax + "\n";
    }

    Grid applyTo(Grid grid) {
        List<Generator> generators = new ArrayList<>(grid.generators());
        generators.set(unit, limited(generators.get(unit)));
        return new Grid(grid.baseKv(), grid.buses().stream().map(this::scaled).toList(), generators, grid.branches());
    }

    Dispatch cap(Dispatch dispatch) {
        List<Double> mw = new ArrayList<>(dispatch.mw());
        mw.set(unit, Math.min(mw.get(unit), pmax));
        return dispatch.withMw(mw);
    }

    private Bus scaled(Bus bus) {
        return new Bus(
                bus.type(), scale * bus.pd(), scale * bus.qd(), bus.gs(), bus.bs(), bus.angleDeg(), bus.voltage());
    }

    private Generator limited(Generator own) {
        boolean on = own.on() && pmax >= own.active().min();
        Range active = new Range(own.active().min(), pmax);
        return new Generator(
                own.bus(),
                on,
                own.mw(),
                own.mvar(),
                own.setpoint(),
                active,
                own.reactive(),
                own.price(),
                own.curvature());
    }
}
