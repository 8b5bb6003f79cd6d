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
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A dispatch as a vector of control variables, per unit: active outputs and, outside DC, setpoints and load buses' MVAr. A
 * dispatchable load's MVAr follow its MW.
 */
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
            if (unit.minMw() < unit.maxMw()
                    || unit.minMw() != target.mw(index)
                    || network.isReference(bus)
                    || unit.isConverter()) {
                controls.add(new Control(Kind.ACTIVE, index, bus, unit.minMw() / base, unit.maxMw() / base));
            }
            if (!model.hasVoltages()) {
                continue;
            }
            if (network.holdsVoltage(bus) && lastAtBus.getOrDefault(bus, -1) == index) {
                controls.add(new Control(
                        Kind.SETPOINT,
                        index,
                        bus,
                        limits.minVoltage(network.regulatedBus(bus)),
                        limits.maxVoltage(network.regulatedBus(bus))));
            } else if (!network.holdsVoltage(bus) && !unit.isDispatchableLoad()) {
                controls.add(new Control(Kind.REACTIVE, index, bus, unit.minMvar() / base, unit.maxMvar() / base));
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
                    case ACTIVE -> activeSlope(control, gradient);
                    case REACTIVE -> gradient.byReactive()[control.bus];
                    case SETPOINT -> gradient.bySetpoint()[control.bus];
                })
                .toArray();
    }

    private double activeSlope(Control control, Gradient gradient) {
        Generator unit = grid.generator(control.generator);
        boolean carriesMvar = unit.isDispatchableLoad() && !network.regulatesVoltage(control.generator);
        return (network.takesImbalance(control.generator) ? 0 : gradient.byActive()[control.bus])
                + (carriesMvar ? unit.mvarPerMw() * gradient.byReactive()[control.bus] : 0);
    }

    /** Adds the rows that tie the two ends of each DC link, among a program's own variables for the controls. */
    public void coupleDcLines(Program program, Linear[] variables) {
        Linear[] active = new Linear[grid.generators().size()];
        for (int i = 0; i < variables.length; i++) {
            if (controls.get(i).kind == Kind.ACTIVE) {
                active[controls.get(i).generator] = variables[i];
            }
        }
        Generation.coupleDcLines(program, network, generator -> active[generator]);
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
        return grid.redispatched(new Dispatch(target.mw(), mvar, setpoints), mw);
    }

    /** The values that a solution gives to the controls of a program. */
    public static double[] values(Linear[] controls, Solution solution) {
        return Arrays.stream(controls).mapToDouble(solution::value).toArray();
    }
}
