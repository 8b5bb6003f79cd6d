package gridstep.formulation;

import gridstep.flow.Violation;
import gridstep.flow.ac.Admittance;
import gridstep.grid.Branch;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Jabr's second-order cone relaxation of the AC equations, in w = V² and W = Vf·Vt·e^(jδ), with |W|² ≤ wf·wt in place of
 * the equality. Every AC state inside the limits is a solution, so its optimum is a lower bound. It has no angles: they need
 * not add up round a loop, or between reference buses.
 *
 * <p>A branch's variables are its flows, and W is a sum of them. The other way round, a flow would be a small difference
 * times a large admittance.
 */
public final class ConeFormulation extends NetworkFormulation {
    private final Linear[] squared;

    /** The two buses of parallel branches, the lower index first. */
    private record Corridor(int first, int second) {
        static Corridor of(Branch branch) {
            return new Corridor(Math.min(branch.from(), branch.to()), Math.max(branch.from(), branch.to()));
        }
    }

    /** W, where δ = θf − θt. It is 0 for an open branch. */
    private record Product(Linear real, Linear imaginary) {
        /** W · e^(j·angle). */
        Product turned(double angle) {
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            return new Product(
                    real.times(cos).plus(-sin, imaginary), real.times(sin).plus(cos, imaginary));
        }
    }

    /** The voltage limits must be finite. */
    public ConeFormulation(Statuses statuses, Generation generation, Enforcement enforcement) {
        super(statuses, generation, enforcement);
        squared = voltages.clone();
        Map<Integer, Linear> held = generation.heldVoltages(statuses);
        for (int bus : network.buses()) {
            addVoltage(bus, held.get(bus));
        }
        Map<Corridor, Map<Integer, Product>> corridors = new LinkedHashMap<>();
        for (int index : lines) {
            Branch branch = grid.branch(index);
            Linear from = timesStatus(index, squared[branch.from()]);
            Linear to = timesStatus(index, squared[branch.to()]);
            Product product = addBranchEquations(index, from, to);
            limitApparentPower(index);
            limitAngle(index, product, from, to);
            corridors
                    .computeIfAbsent(Corridor.of(branch), key -> new LinkedHashMap<>())
                    .put(index, product);
        }
        corridors.forEach(this::equateParallel);
        SwitchEquations.add(this, squared, 1, Program.INFINITY);
        balanceActivePower(bus -> squared[bus]);
        balanceReactivePower(bus -> squared[bus]);
    }

    @Override
    public boolean hasAngles() {
        return false;
    }

    /** V itself is there only where a setpoint or a slack needs it. */
    private void addVoltage(int bus, @Nullable Linear setpoint) {
        double min = limits.minVoltage(bus);
        double max = limits.maxVoltage(bus);
        double least = Math.max(0, min - enforcement.voltageMargin());
        double most = max + enforcement.voltageMargin();
        if (setpoint != null || !enforcement.isHard()) {
            voltages[bus] = setpoint != null ? setpoint : program.variable(least, most);
            squared[bus] = relaxedSquare(voltages[bus]);
            if (program.lowest(voltages[bus]) < min || program.highest(voltages[bus]) > max) {
                limit(Violation.Kind.VOLTAGE, bus, Linear.ONE, min, voltages[bus], max);
            }
        } else {
            squared[bus] = program.variable(least * least, most * most);
            voltages[bus] = squared[bus].plus(1).times(0.5);
        }
    }

    /** The convex hull of w = V²: above the parabola, and below its chord. */
    private Linear relaxedSquare(Linear voltage) {
        double least = Math.max(0, program.lowest(voltage));
        double most = program.highest(voltage);
        if (least == most) {
            return Linear.of(most * most);
        }
        Linear square = program.variable(least * least, most * most);
        program.squaresAtMost(List.of(voltage), square, Linear.ONE);
        program.atMost(square, voltage.times(least + most).plus(-least * most));
        return square;
    }

    /**
     * S = P + jQ enters the series impedance Z behind the tap, where the squared voltage is u = wf / tap². With the apparent
     * loss L = |Z| |I|²: wt = u − 2 Re(Z* S) + |Z| L, the cone is |Z| |S|² ≤ u L, and W = tap · e^(j·shift) (u − Z* S).
     */
    private Product addBranchEquations(int index, Linear from, Linear to) {
        Branch branch = grid.branch(index);
        double r = branch.resistance();
        double x = branch.reactance();
        double impedance = Math.hypot(r, x);
        double tap = branch.ratio();
        double current = largestCurrent(index);
        double most = current * highest(branch.from()) / Math.abs(tap);
        Linear p = statuses.onOffVariable(index, -most, most);
        Linear q = statuses.onOffVariable(index, -most, most);
        Linear loss = statuses.onOffVariable(index, 0, impedance * current * current);
        Linear behindTap = from.times(1 / (tap * tap));
        program.squaresAtMost(
                List.of(p.times(Math.sqrt(impedance)), q.times(Math.sqrt(impedance))),
                loss,
                statuses.isBinary(index) ? behindTap : squared[branch.from()].times(1 / (tap * tap)));
        Linear drop = p.times(r).plus(x, q);
        program.equal(to, behindTap.plus(-2, drop).plus(impedance, loss));
        activeFrom[index] = p.plus(Admittance.shuntG(branch, true), behindTap);
        activeTo[index] = loss.times(r / impedance).minus(p).plus(Admittance.shuntG(branch, false), to);
        reactiveFrom[index] = q.plus(-Admittance.shuntB(branch, true), behindTap);
        reactiveTo[index] = loss.times(x / impedance).minus(q).plus(-Admittance.shuntB(branch, false), to);
        return new Product(behindTap.minus(drop).times(tap), p.times(x * tap).plus(-r * tap, q)).turned(branch.shift());
    }

    /** Through the series impedance: what opposite voltages drive, or what the rating and the charging allow. */
    private double largestCurrent(int index) {
        Branch branch = grid.branch(index);
        double driven = (highest(branch.from()) / Math.abs(branch.ratio()) + highest(branch.to()))
                / Math.hypot(branch.resistance(), branch.reactance());
        double rated = largestPower(index, false) / lowest(branch.to())
                + Math.hypot(Admittance.shuntG(branch, false), Admittance.shuntB(branch, false)) * highest(branch.to());
        return rated < driven ? rated : driven;
    }

    /** W lies in the sector between the angle limits. A sector wider than half a turn is not convex, and is left out. */
    private void limitAngle(int index, Product product, Linear from, Linear to) {
        double min = limits.minAngle(index) - enforcement.maxExcess();
        double max = limits.maxAngle(index) + enforcement.maxExcess();
        if (max - min > Math.PI) {
            return;
        }
        program.atLeast(product.turned(-min).imaginary(), Linear.ZERO);
        program.atMost(product.turned(-max).imaginary(), Linear.ZERO);
        // The lifted nonlinear cuts: along the sector's middle, W ≥ cos(half its width) · Vf·Vt, by McCormick's two
        // planes.
        Branch branch = grid.branch(index);
        Linear along = product.turned(-(min + max) / 2).real();
        Linear z = statuses.closed(index);
        for (IntToDoubleFunction corner : List.<IntToDoubleFunction>of(this::lowest, this::highest)) {
            double atFrom = corner.applyAsDouble(branch.from());
            double atTo = corner.applyAsDouble(branch.to());
            Linear plane = belowRoot(branch.from(), from, z)
                    .times(atTo)
                    .plus(atFrom, belowRoot(branch.to(), to, z))
                    .plus(-atFrom * atTo, z);
            program.atLeast(along, plane.times(Math.cos((max - min) / 2)));
        }
    }

    /** The chord below z · V, from z · V². */
    private Linear belowRoot(int bus, Linear square, Linear z) {
        return square.plus(lowest(bus) * highest(bus), z).times(1 / (lowest(bus) + highest(bus)));
    }

    /** The closed ones among parallel branches have the same W, or its conjugate if they run the other way. */
    private void equateParallel(Corridor corridor, Map<Integer, Product> products) {
        if (products.size() == 1) {
            return;
        }
        double most = highest(corridor.first()) * highest(corridor.second());
        Linear real = program.variable(-most, most);
        Linear imaginary = program.variable(-most, most);
        products.forEach((index, product) -> {
            double sign = grid.branch(index).from() == corridor.first() ? 1 : -1;
            statuses.onOffEquation(index, product.real().minus(real), () -> most);
            statuses.onOffEquation(index, product.imaginary().plus(-sign, imaginary), () -> most);
        });
    }

    private double lowest(int bus) {
        return Math.sqrt(program.lowest(squared[bus]));
    }

    private double highest(int bus) {
        return Math.sqrt(program.highest(squared[bus]));
    }
}
