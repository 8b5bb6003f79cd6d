package gridstep.formulation;

import gridstep.grid.Cost;
import gridstep.grid.DcLine;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.VoltageControl;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** A dispatch inside a program, per unit: each generator's P and Q, and the voltage of each generator bus. */
public final class Generation {
    private final Program program;
    private final Network network;
    private final Linear[] active;
    private final Linear[] reactive;
    private final Linear[] voltage;
    private final boolean exact;

    private Generation(Program program, Network network, Linear[][] values, boolean exact) {
        this.program = program;
        this.network = network;
        active = values[0];
        reactive = values[1];
        voltage = values[2];
        this.exact = exact;
    }

    /** A given dispatch, as in a power flow: see {@link #withSlackBuses()}. */
    public static Generation fixed(Program program, Network network, Dispatch dispatch) {
        Generation generation = new Generation(program, network, zeros(network.grid()), false);
        double base = network.grid().baseMva();
        for (int index : network.generators()) {
            generation.active[index] = Linear.of(dispatch.mw(index) / base);
            generation.reactive[index] = Linear.of(dispatch.mvar(index) / base);
            // As in MATPOWER, the last generator on a bus sets its voltage.
            generation.voltage[network.grid().generator(index).bus()] =
                    Linear.of(dispatch.setpoint(index) > 0 ? dispatch.setpoint(index) : 1);
        }
        return generation;
    }

    /**
     * A dispatch to be chosen, inside the generators' limits, that must meet the load and the losses exactly. Outside
     * {@code dc}, reactive outputs are chosen too, and setpoints within the given voltage limits.
     */
    public static Generation variable(Program program, Network network, NetworkModel model, Limits limits) {
        Grid grid = network.grid();
        Generation generation = new Generation(program, network, zeros(grid), true);
        double base = grid.baseMva();
        Map<Integer, Linear> setpoints = new HashMap<>();
        for (int index : network.generators()) {
            Generator generator = grid.generator(index);
            int bus = generator.bus();
            generation.active[index] = program.variable(generator.minMw() / base, generator.maxMw() / base);
            if (model.hasVoltages()) {
                generation.reactive[index] = program.variable(generator.minMvar() / base, generator.maxMvar() / base);
                if (generator.isDispatchableLoad()) {
                    program.equal(generation.reactive[index], generation.active[index].times(generator.mvarPerMw()));
                }
                if (network.holdsVoltage(bus)) {
                    generation.voltage[bus] = setpoints.computeIfAbsent(
                            network.regulatedBus(bus),
                            held -> program.variable(limits.minVoltage(held), limits.maxVoltage(held)));
                }
            }
        }
        coupleDcLines(program, network, generation::active);
        return generation;
    }

    /** P_to + (1 − loss1) · P_from = −loss0 for each DC link, given the per-unit active output of each generator. */
    public static void coupleDcLines(Program program, Network network, IntFunction<Linear> active) {
        for (DcLine line : network.dcLines()) {
            program.equal(
                    active.apply(line.toEnd()).plus(1 - line.lossShare(), active.apply(line.fromEnd())),
                    Linear.of(-line.fixedLossMw() / network.grid().baseMva()));
        }
    }

    /**
     * The same dispatch as a power flow treats it: reference buses take up the imbalance, and generator buses give
     * whatever reactive power holds their voltage. For further topologies under one dispatch, whose losses differ.
     */
    public Generation withSlackBuses() {
        return new Generation(program, network, new Linear[][] {active, reactive, voltage}, false);
    }

    /** 0 for a generator that is not running. */
    public Linear active(int generator) {
        return active[generator];
    }

    public Linear reactive(int generator) {
        return reactive[generator];
    }

    /** The setpoint of a generator bus. */
    public Linear voltage(int bus) {
        return voltage[bus];
    }

    /**
     * Adds f(p_g), the cost of an hour, in epigraph form: it is exact where the objective minimises it.
     *
     * @throws gridstep.grid.InputException if a running generator's cost is missing or not convex
     */
    public Linear cost() {
        Linear.Sum total = new Linear.Sum();
        double base = network.grid().baseMva();
        for (int index : network.generators()) {
            Linear output = active[index];
            Cost cost = Costs.convex(network.grid(), index);
            if (cost instanceof Cost.Polynomial curve) {
                total.add(curve.linear() * base, output).add(Linear.of(curve.constant()));
                if (curve.quadratic() > 0) {
                    // The square is in units of cost, so that the solver's tolerance is too.
                    total.add(program.square(output.times(Math.sqrt(curve.quadratic()) * base)));
                }
            } else if (cost instanceof Cost.Piecewise curve) {
                Linear above = program.free();
                for (int piece = 0; piece < curve.points().size() - 1; piece++) {
                    Cost.Point left = curve.points().get(piece);
                    double slope = curve.slope(piece);
                    program.atLeast(above, output.times(slope * base).plus(left.cost() - slope * left.mw()));
                }
                total.add(above);
            }
        }
        return total.total();
    }

    /** The solver's dispatch. What the program does not choose is taken from {@code otherwise}. */
    public Dispatch dispatch(Solution solution, Dispatch otherwise) {
        Grid grid = network.grid();
        double[] mw = new double[active.length];
        double[] mvar = otherwise.mvar();
        double[] setpoints = otherwise.setpoints();
        for (int index : network.generators()) {
            Generator generator = grid.generator(index);
            mw[index] = solution.value(active[index]) * grid.baseMva();
            if (!active[index].isConstant()) {
                mw[index] = Math.max(generator.minMw(), Math.min(mw[index], generator.maxMw())) + 0.0;
            }
            if (!reactive[index].isConstant()) {
                mvar[index] = solution.value(reactive[index]) * grid.baseMva() + 0.0;
            }
            if (!voltage[generator.bus()].isConstant()) {
                setpoints[index] = solution.value(voltage[generator.bus()]);
            }
        }
        Dispatch chosen = new Dispatch(mw, mvar, setpoints);
        return exact ? grid.atPowerFactors(chosen) : chosen;
    }

    /**
     * By bus, the setpoints that hold under all the statuses. Where ideal switches decide whose setpoint counts, the voltage
     * is left free, which relaxes the program.
     */
    Map<Integer, Linear> heldVoltages(Statuses statuses) {
        Map<Integer, Linear> held = new HashMap<>();
        if (exact) {
            Arrays.stream(network.buses())
                    .filter(network::holdsVoltage)
                    .forEach(bus -> held.put(network.regulatedBus(bus), voltage[bus]));
            return held;
        }
        boolean sameNodes = Arrays.stream(network.switches().all()).noneMatch(statuses::isVariable);
        for (VoltageControl control :
                VoltageControl.of(network, network.switches().nodes(statuses.mostClosed()))) {
            Linear setpoint = voltage[control.setter()];
            if (sameNodes) {
                held.put(control.held(), setpoint);
            } else {
                boolean agreed = Arrays.stream(control.members())
                        .mapToObj(bus -> voltage[bus].minus(setpoint))
                        .allMatch(gap -> gap.isConstant() && gap.constant() == 0);
                Arrays.stream(control.members())
                        .filter(bus -> network.regulatedBus(bus) == bus && (agreed || bus == control.setter()))
                        .forEach(bus -> held.put(bus, setpoint));
            }
        }
        return held;
    }

    /** Whether the bus's active power must balance with these outputs alone. */
    boolean balancesActive(int bus) {
        return exact || !network.isReference(bus);
    }

    boolean balancesReactive(int bus) {
        return exact || !network.holdsVoltage(bus);
    }

    private static Linear[][] zeros(Grid grid) {
        int generators = grid.generators().size();
        Linear[][] values = {
            new Linear[generators],
            new Linear[generators],
            new Linear[grid.buses().size()]
        };
        Arrays.stream(values).forEach(row -> Arrays.fill(row, Linear.ZERO));
        return values;
    }
}
