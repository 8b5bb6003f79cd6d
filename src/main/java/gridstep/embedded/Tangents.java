package gridstep.embedded;

import gridstep.flow.DcNetwork;
import gridstep.flow.Model;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.formulation.Generation;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Turns broken limits into linear functions of the dispatch. In DC they are exact, from shift factors. Otherwise they are
 * tangents to the real power flow, by finite differences: a relaxed copy of the network would invent losses to hide them.
 */
final class Tangents {
    /** Per unit: well above the power flow's tolerance, and small against its curvature. */
    private static final double STEP = 1e-5;

    /** Tangents close in on a curved limit from outside, and this much room lets them arrive. */
    private static final double MARGIN = 2e-5;

    /** Solvers drop smaller coefficients. */
    private static final double NEGLIGIBLE = 1e-9;

    private final Network network;
    private final Generation generation;
    private final List<Control> controls = new ArrayList<>();

    private enum Knob {
        ACTIVE,
        REACTIVE,
        VOLTAGE
    }

    /** Something that a power flow takes as given at a bus, with the generators that make it up. */
    private record Control(Knob knob, int bus, List<Integer> units) {}

    Tangents(Network network, Model model, Generation generation) {
        this.network = network;
        this.generation = generation;
        Arrays.stream(network.generators())
                .boxed()
                .collect(Collectors.groupingBy(
                        unit -> network.grid().generator(unit).bus(), TreeMap::new, Collectors.toList()))
                .forEach((bus, units) -> {
                    if (!network.isReference(bus)) {
                        controls.add(new Control(Knob.ACTIVE, bus, units));
                    }
                    if (model.hasVoltages()) {
                        controls.add(new Control(network.holdsVoltage(bus) ? Knob.VOLTAGE : Knob.REACTIVE, bus, units));
                    }
                });
    }

    /**
     * Each breach's overshoot, which must not be positive. Empty if the budget ends, or the power flow fails nearby.
     *
     * @param state the one in which the breaches were found, under this dispatch
     */
    List<Linear> of(List<Breach> breaches, State state, PowerFlow flow, Dispatch dispatch, Budget budget) {
        double[][] slopes = new double[breaches.size()][controls.size()];
        if (!state.hasVoltages()) {
            fillShiftFactors(slopes, breaches, state.topology());
        } else if (!fillDifferences(
                slopes, breaches, state, control -> flow.under(nudged(dispatch, control)), budget)) {
            return List.of();
        }
        List<Linear> tangents = new ArrayList<>();
        for (int row = 0; row < slopes.length; row++) {
            Linear.Sum sum =
                    new Linear.Sum().add(Linear.of(breaches.get(row).at(state) + (state.hasVoltages() ? MARGIN : 0)));
            for (int i = 0; i < controls.size(); i++) {
                if (Math.abs(slopes[row][i]) > NEGLIGIBLE) {
                    addMove(sum, slopes[row][i], controls.get(i), dispatch);
                }
            }
            tangents.add(sum.total());
        }
        return tangents;
    }

    /** B is symmetric, so the angles of a transfer across a branch are also the effects of each bus's power on it. */
    private void fillShiftFactors(double[][] slopes, List<Breach> breaches, Topology topology) {
        DcNetwork factorised = new DcNetwork(network, topology);
        for (int row = 0; row < slopes.length; row++) {
            Breach breach = breaches.get(row);
            double[] response = factorised.transferResponse(breach.branch());
            Arrays.setAll(
                    slopes[row], i -> breach.slope() * response[controls.get(i).bus()]);
        }
    }

    private boolean fillDifferences(
            double[][] slopes, List<Breach> breaches, State state, Function<Control, PowerFlow> nudged, Budget budget) {
        for (int i = 0; i < controls.size(); i++) {
            if (budget.isSpent() || !(nudged.apply(controls.get(i)).solve(state.topology()) instanceof State near)) {
                return false;
            }
            for (int row = 0; row < slopes.length; row++) {
                slopes[row][i] = (breaches.get(row).at(near) - breaches.get(row).at(state)) / STEP;
            }
        }
        return true;
    }

    /** Adds slope · (the control − its value in the dispatch). */
    private void addMove(Linear.Sum sum, double slope, Control control, Dispatch dispatch) {
        if (control.knob() == Knob.VOLTAGE) {
            sum.add(
                    slope,
                    generation
                            .voltage(control.bus())
                            .plus(-dispatch.setpoint(control.units().get(0))));
            return;
        }
        double base = network.grid().baseMva();
        for (int unit : control.units()) {
            sum.add(
                    slope,
                    control.knob() == Knob.ACTIVE
                            ? generation.active(unit).plus(-dispatch.mw(unit) / base)
                            : generation.reactive(unit).plus(-dispatch.mvar(unit) / base));
        }
    }

    private Dispatch nudged(Dispatch dispatch, Control control) {
        List<Integer> first = control.units().subList(0, 1);
        double power = STEP * network.grid().baseMva();
        return switch (control.knob()) {
            case ACTIVE -> dispatch.withMw(raised(dispatch.mw(), first, power));
            case REACTIVE -> dispatch.withMvar(raised(dispatch.mvar(), first, power));
            case VOLTAGE -> dispatch.withSetpoints(raised(dispatch.setpoints(), control.units(), STEP));
        };
    }

    private static double[] raised(double[] values, List<Integer> units, double step) {
        units.forEach(unit -> values[unit] += step);
        return values;
    }
}
