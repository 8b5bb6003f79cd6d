package gridstep.opf;

import gridstep.flow.Gradient;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.solver.Linear;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A dispatch as a vector of control variables, per unit: active outputs and, outside DC, setpoints and load buses' MVAr. */
public final class Controls {
    private static final double ROUNDING = 1e-9;

    private final Network network;
    private final Grid grid;
    private final Dispatch target;
    private final List<Control> controls = new ArrayList<>();

    public enum Kind {
        ACTIVE,
        REACTIVE,
        SETPOINT
    }

    public record Control(Kind kind, int generator, int bus, double min, double max) {}

    public Controls(Network network, NetworkModel model, Limits limits, Dispatch target) {
        this.network = network;
        this.target = target;
        grid = network.grid();
        double base = grid.baseMva();
        Map<Integer, Integer> lastAtBus = new HashMap<>();
        for (int index : network.generators()) {
            lastAtBus.put(grid.generator(index).bus(), index);
        }
        for (int index : network.generators()) {
            Generator unit = grid.generator(index);
            int bus = unit.bus();
            if (unit.minMw() < unit.maxMw() || unit.minMw() != target.mw(index) || network.isReference(bus)) {
                controls.add(new Control(Kind.ACTIVE, index, bus, unit.minMw() / base, unit.maxMw() / base));
            }
            if (model.hasVoltages() && !network.holdsVoltage(bus)) {
                controls.add(new Control(Kind.REACTIVE, index, bus, unit.minMvar() / base, unit.maxMvar() / base));
            } else if (model.hasVoltages() && lastAtBus.getOrDefault(bus, -1) == index) {
                controls.add(new Control(Kind.SETPOINT, index, bus, limits.minVoltage(bus), limits.maxVoltage(bus)));
            }
        }
    }

    public int size() {
        return controls.size();
    }

    public Control get(int index) {
        return controls.get(index);
    }

    public double[] values(Dispatch dispatch) {
        return controls.stream()
                .mapToDouble(control -> switch (control.kind) {
                    case ACTIVE -> dispatch.mw(control.generator) / grid.baseMva();
                    case REACTIVE -> dispatch.mvar(control.generator) / grid.baseMva();
                    case SETPOINT -> dispatch.setpoint(control.generator);
                })
                .toArray();
    }

    /** The controls among a program's variables. */
    public Linear[] in(Generation generation) {
        return controls.stream()
                .map(control -> switch (control.kind) {
                    case ACTIVE -> generation.active(control.generator);
                    case REACTIVE -> generation.reactive(control.generator);
                    case SETPOINT -> generation.voltage(control.bus);
                })
                .toArray(Linear[]::new);
    }

    public double[] slopes(Gradient gradient) {
        return controls.stream()
                .mapToDouble(control -> switch (control.kind) {
                    case ACTIVE -> gradient.byActive()[control.bus];
                    case REACTIVE -> gradient.byReactive()[control.bus];
                    case SETPOINT -> gradient.bySetpoint()[control.bus];
                })
                .toArray();
    }

    /** The first known dispatch that equals the values but for rounding, so that a plan lists no move of zero size. */
    public Dispatch dispatch(double[] values, List<Dispatch> known) {
        for (Dispatch candidate : known) {
            double[] its = values(candidate);
            if (IntStream.range(0, its.length).allMatch(i -> Math.abs(its[i] - values[i]) < ROUNDING)) {
                return candidate;
            }
        }
        return dispatch(values);
    }

    public Dispatch dispatch(double[] values) {
        double[] mw = target.mw();
        double[] mvar = target.mvar();
        double[] setpoints = target.setpoints();
        double[] byBus = new double[grid.buses().size()];
        for (int i = 0; i < values.length; i++) {
            Control control = controls.get(i);
            double value = Math.max(control.min, Math.min(values[i], control.max)) + 0.0;
            switch (control.kind) {
                case ACTIVE -> mw[control.generator] = value * grid.baseMva();
                case REACTIVE -> mvar[control.generator] = value * grid.baseMva();
                case SETPOINT -> byBus[control.bus] = value;
            }
        }
        for (int generator : network.generators()) {
            double setpoint = byBus[grid.generator(generator).bus()];
            setpoints[generator] = setpoint > 0 ? setpoint : setpoints[generator];
        }
        return new Dispatch(mw, mvar, setpoints);
    }

    /** The values that a solution gives to the controls of a program. */
    public static double[] values(Linear[] controls, Solution solution) {
        return Arrays.stream(controls).mapToDouble(solution::value).toArray();
    }
}
