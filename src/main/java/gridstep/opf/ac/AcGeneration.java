package gridstep.opf.ac;

import gridstep.formulation.Costs;
import gridstep.grid.Cost;
import gridstep.grid.DcLine;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.solver.nlp.LocalOptimum;
import gridstep.solver.nlp.NonlinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A dispatch inside a nonlinear program, per unit: each generator's P, its Q on a load bus, and the setpoints. */
final class AcGeneration {
    /** Generators' limits are facts, where a network's are choices, so they are the last to give. */
    static final double PENALTY = 30 * NonlinearProgram.LIMIT;

    /** A setpoint's move counts this many times as much as a move of power, both per unit. */
    private static final double SETPOINT_WEIGHT = 5;

    /** κ, per unit of power. For a setpoint it is a hundredth of that. */
    private static final double KAPPA = 0.02;

    final int[] active;
    /** −1 where Q is no control: on a bus that holds its voltage, and for a dispatchable load. */
    final int[] reactive;
    /** By generator bus; −1 until its setpoint counts in some copy of the network. */
    final int[] setpoints;
    /** By bus, the generators that run there. */
    final List<List<Integer>> units = new ArrayList<>();

    final Dispatch start;
    final Dispatch held;

    private final NonlinearProgram program;
    private final Network network;
    private final Grid grid;
    /** By bus, the block that takes its next generator variable. */
    private final int[] blocks;

    /** By generator, the coupling of the DC link that it is an end of. */
    private final Map<Integer, Coupling> couplings = new HashMap<>();

    /** @param block that of the equation, if this end's variable is the one that it determines; else −1 */
    private record Coupling(int equation, double coefficient, int block) {}

    /** @param held the controls that are not chosen; NaN for the others */
    AcGeneration(NonlinearProgram program, Network network, Dispatch start, Dispatch held) {
        this.program = program;
        this.network = network;
        this.start = start;
        this.held = held;
        grid = network.grid();
        active = filled(grid.generators().size());
        reactive = filled(grid.generators().size());
        setpoints = filled(grid.buses().size());
        blocks = filled(grid.buses().size());
        grid.buses().forEach(bus -> units.add(new ArrayList<>()));
        Arrays.stream(network.generators())
                .forEach(index -> units.get(grid.generator(index).bus()).add(index));
        network.dcLines().forEach(this::couple);
    }

    /** P_to + (1 − loss1) · P_from + loss0 = 0. It determines an end that is free, and that no reference bus's balance needs. */
    private void couple(DcLine line) {
        int[] free = IntStream.of(line.toEnd(), line.fromEnd())
                .filter(end -> Double.isNaN(held.mw(end))
                        && grid.generator(end).minMw() < grid.generator(end).maxMw())
                .toArray();
        if (free.length > 0) {
            int determined = network.takesImbalance(free[0]) ? free[free.length - 1] : free[0];
            int block = program.block();
            int equation = program.equation(block, line.fixedLossMw() / grid.baseMva());
            couplings.put(line.toEnd(), new Coupling(equation, 1, determined == line.toEnd() ? block : -1));
            couplings.put(
                    line.fromEnd(),
                    new Coupling(equation, 1 - line.lossShare(), determined == line.fromEnd() ? block : -1));
        }
    }

    private int addActive(int index) {
        Generator unit = grid.generator(index);
        Coupling coupling = couplings.get(index);
        int variable = coupling == null || coupling.block < 0
                ? control(unit.bus(), start.mw(index), held.mw(index), unit.minMw(), unit.maxMw())
                : bounded(
                        program.variable(coupling.block, start.mw(index) / grid.baseMva()), unit.minMw(), unit.maxMw());
        if (coupling != null) {
            program.add(coupling.equation, variable, coupling.coefficient, 0);
        }
        return variable;
    }

    /**
     * Adds one bus's generators.
     *
     * @param spare a block whose last free place the first variable takes, or −1
     */
    void add(int bus, int spare) {
        blocks[bus] = spare;
        for (int index : units.get(bus)) {
            Generator unit = grid.generator(index);
            active[index] = addActive(index);
            if (!network.holdsVoltage(bus) && !unit.isDispatchableLoad()) {
                reactive[index] = control(bus, start.mvar(index), held.mvar(index), unit.minMvar(), unit.maxMvar());
            }
        }
    }

    /** A variable in a block that only this bus's equations see, and so is eliminated before them. */
    int variableAt(int bus, double value) {
        blocks[bus] = blocks[bus] < 0 || program.isFull(blocks[bus]) ? program.block() : blocks[bus];
        return program.variable(blocks[bus], value);
    }

    /** The summed limits of those of a bus's generators that follow the power flow, per unit. A dispatchable load's Q follows its P, and is not among them. */
    Limits.Range range(int bus, boolean isReactive) {
        List<Generator> own = units.get(bus).stream()
                .filter(index ->
                        isReactive ? !grid.generator(index).isDispatchableLoad() : network.takesImbalance(index))
                .map(grid::generator)
                .toList();
        return new Limits.Range(
                own.stream()
                                .mapToDouble(isReactive ? Generator::minMvar : Generator::minMw)
                                .sum()
                        / grid.baseMva(),
                own.stream()
                                .mapToDouble(isReactive ? Generator::maxMvar : Generator::maxMw)
                                .sum()
                        / grid.baseMva());
    }

    /** Adds the cost over a scale, and returns the constant that it leaves out. A piecewise cost has a kink at each point. */
    double minimiseCost(double scale) {
        double base = grid.baseMva();
        double constant = 0;
        for (int index : network.generators()) {
            Cost cost = Costs.convex(grid, index);
            if (cost instanceof Cost.Polynomial curve) {
                program.minimise(active[index], curve.linear() * base / scale, curve.quadratic() * base * base / scale);
                constant += curve.constant();
            } else if (cost instanceof Cost.Piecewise curve) {
                program.minimise(active[index], curve.slope(0) * base / scale, 0);
                constant += curve.points().get(0).cost()
                        - curve.slope(0) * curve.points().get(0).mw();
                for (int piece = 1; piece < curve.points().size() - 1; piece++) {
                    program.atMost(
                            active[index],
                            curve.points().get(piece).mw() / base,
                            (curve.slope(piece) - curve.slope(piece - 1)) * base / scale);
                }
            }
        }
        return constant;
    }

    /**
     * Adds weight · ‖u − u₀‖₁, whose minimum moves few controls.
     *
     * @param last reweights each term by κ / (κ + |u − u₀|) there, which comes nearer to counting the moves
     */
    void minimiseDistance(Dispatch from, double weight, Dispatch last) {
        for (int index : network.generators()) {
            distance(active[index], from.mw(index) / grid.baseMva(), last.mw(index) / grid.baseMva(), weight, 1);
        }
        minimiseSetpointDistance(from, weight * SETPOINT_WEIGHT, last);
    }

    /** The same for the controls of voltage alone. A load bus's MVAr count less than a setpoint, as they move it less. */
    void minimiseSetpointDistance(Dispatch from, double weight, Dispatch last) {
        for (int index : network.generators()) {
            distance(
                    reactive[index],
                    from.mvar(index) / grid.baseMva(),
                    last.mvar(index) / grid.baseMva(),
                    weight / SETPOINT_WEIGHT,
                    1);
        }
        for (int bus : network.buses()) {
            if (setpoints[bus] >= 0) {
                distance(setpoints[bus], from.setpoint(lastUnit(bus)), last.setpoint(lastUnit(bus)), weight, 0.01);
            }
        }
    }

    /** As in MATPOWER, the last generator on a bus sets its voltage. */
    int lastUnit(int bus) {
        return units.get(bus).get(units.get(bus).size() - 1);
    }

    /** @param voltages the first copy's variables, by bus */
    Dispatch dispatch(LocalOptimum at, int[] voltages) {
        double[] mw = new double[active.length];
        double[] mvar = start.mvar();
        double[] volts = start.setpoints();
        for (int index : network.generators()) {
            Generator unit = grid.generator(index);
            mw[index] = value(at, active[index], held.mw(index), unit.minMw(), unit.maxMw());
            if (unit.isDispatchableLoad()) {
                mvar[index] = unit.mvarPerMw() * mw[index] + 0.0;
            } else if (reactive[index] >= 0) {
                mvar[index] = value(at, reactive[index], held.mvar(index), unit.minMvar(), unit.maxMvar());
            }
            if (network.holdsVoltage(unit.bus())) {
                double given = held.setpoint(lastUnit(unit.bus()));
                int variable =
                        setpoints[unit.bus()] < 0 ? voltages[network.regulatedBus(unit.bus())] : setpoints[unit.bus()];
                volts[index] = Double.isNaN(given) ? at.value(variable) : given;
            }
        }
        return new Dispatch(mw, mvar, volts);
    }

    private double value(LocalOptimum at, int variable, double given, double min, double max) {
        return Double.isNaN(given) ? Math.max(min, Math.min(at.value(variable) * grid.baseMva(), max)) + 0.0 : given;
    }

    private void distance(int variable, double from, double last, double weight, double unit) {
        if (variable >= 0) {
            double kappa = KAPPA * unit;
            program.between(from, variable, from, weight * kappa / (kappa + Math.abs(last - from)));
        }
    }

    private int control(int bus, double first, double given, double min, double max) {
        double base = grid.baseMva();
        if (!Double.isNaN(given) || min >= max) {
            return program.constant((Double.isNaN(given) ? min : given) / base);
        }
        return bounded(variableAt(bus, first / base), min, max);
    }

    private int bounded(int variable, double min, double max) {
        program.between(min / grid.baseMva(), variable, max / grid.baseMva(), PENALTY);
        return variable;
    }

    private static int[] filled(int size) {
        int[] none = new int[size];
        Arrays.fill(none, -1);
        return none;
    }
}
