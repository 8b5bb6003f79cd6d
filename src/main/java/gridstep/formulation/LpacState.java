package gridstep.formulation;

import static gridstep.solver.Program.INFINITY;

import gridstep.flow.Violation;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.solver.Linear;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * The LPAC equations: the AC branch equations with V² → 1 + 2φ and Vf·Vt·e^(jδ) → (c + φf + φt) + jδ, where V = 1 + φ and
 * c ≤ 1 − kδ². Every term of a switchable branch is multiplied by its status, so only δ needs a big-M.
 */
final class LpacState extends NetworkState {
    /** The parabola that stands for the cosine has lost all meaning well before this angle. */
    private static final double HALF_TURN = Math.PI;

    /** Soft voltage limits end this far outside, which keeps the low-voltage roots out. */
    private static final double VOLTAGE_REACH = 0.4;

    private final List<Parabola> parabolas = new ArrayList<>();

    /** sag ≥ root², where root = scale · δ. */
    private record Parabola(int branch, double scale, Linear sag, Linear root) {}

    LpacState(Statuses statuses, Generation generation, Enforcement enforcement) {
        super(statuses, generation, enforcement);
        addAngles();
        for (int bus : network.buses()) {
            addVoltage(bus);
        }
        PathLengths paths = new PathLengths(statuses, this::largestAngle);
        for (int branch : branches) {
            addBranchEquations(branch, addAngleDifference(branch, paths));
            limitApparentPower(branch);
        }
        IntFunction<Linear> squared = bus -> voltages[bus].times(2).plus(-1);
        balanceActivePower(squared);
        balanceReactivePower(squared);
    }

    @Override
    public Linear invented(IntToDoubleFunction nearAngles) {
        Linear.Sum invented = new Linear.Sum();
        for (Parabola parabola : parabolas) {
            Branch branch = grid.branch(parabola.branch());
            double at = parabola.scale()
                    * (nearAngles.applyAsDouble(branch.from()) - nearAngles.applyAsDouble(branch.to()));
            invented.add(parabola.sag()).add(-2 * at, parabola.root()).add(at * at, statuses.closed(parabola.branch()));
        }
        return invented.total();
    }

    private void addVoltage(int bus) {
        double min = limits.minVoltage(bus);
        double max = limits.maxVoltage(bus);
        double reach = Math.min(enforcement.maxExcess(), VOLTAGE_REACH);
        boolean held = network.holdsVoltage(bus);
        voltages[bus] = held ? generation.voltage(bus) : program.variable(min - reach, max + reach);
        if (program.lowest(voltages[bus]) < min || program.highest(voltages[bus]) > max) {
            limit(Violation.Kind.VOLTAGE, bus, Linear.ONE, min, voltages[bus], max);
        }
    }

    /** δ = θf − θt when the branch is closed, and 0 when it is open. */
    private Linear addAngleDifference(int index, PathLengths paths) {
        Branch branch = grid.branch(index);
        double largest = largestAngle(index);
        double min = limits.minAngle(index);
        double max = limits.maxAngle(index);
        double reach = enforcement.maxExcess();
        double least = Math.max(min - reach, -largest);
        double most = Math.min(max + reach, largest);
        Linear angle = statuses.gated(index, least, most);
        statuses.tie(index, angles[branch.from()].minus(angles[branch.to()]).minus(angle), () -> paths.across(index));
        if (!enforcement.isHard()) {
            limit(Violation.Kind.ANGLE, index, statuses.closed(index), min, angle, max);
        }
        return angle;
    }

    /** S_f = Y*_ff Vf² + Y*_ft W and S_t = Y*_tt Vt² + Y*_tf W*, where W stands for Vf·Vt·e^(jδ). */
    private void addBranchEquations(int index, Linear angle) {
        Branch branch = grid.branch(index);
        PiModel pi = PiModel.of(grid, index);
        Linear z = statuses.closed(index);
        Linear from = seenBy(index, voltages[branch.from()].plus(-1));
        Linear to = seenBy(index, voltages[branch.to()].plus(-1));
        // |y| (1 − c) is a power, which makes the solver's tolerance on the parabola one of power too.
        double curvature = pi.magnitude() * curvature(branch);
        double largest = largestAngle(index);
        Linear sag = statuses.gated(index, 0, curvature * largest * largest);
        Linear root = angle.times(Math.sqrt(curvature));
        parabolas.add(new Parabola(index, Math.sqrt(curvature), sag, root));
        program.squaresAtMost(List.of(root), sag, statuses.isChosen(index) ? z : Linear.ONE);
        Linear real = z.plus(-1 / pi.magnitude(), sag).plus(from).plus(to);
        // W / (tap · e^(j shift)), and the squared voltages at the two ends of the series impedance.
        double cos = Math.cos(branch.shift()) / branch.ratio();
        double sin = Math.sin(branch.shift()) / branch.ratio();
        Linear inPhase = real.times(cos).plus(sin, angle);
        Linear quadrature = angle.times(cos).plus(-sin, real);
        Linear fromSquared = z.plus(2, from).times(1 / (branch.ratio() * branch.ratio()));
        Linear toSquared = z.plus(2, to);
        double g = pi.conductance();
        double b = pi.susceptance();
        activeFrom[index] = fromSquared.minus(inPhase).times(g).plus(-b, quadrature);
        activeTo[index] = toSquared.minus(inPhase).times(g).plus(b, quadrature);
        reactiveFrom[index] =
                inPhase.times(b).plus(-b - pi.charging(), fromSquared).plus(-g, quadrature);
        reactiveTo[index] = inPhase.times(b).plus(-b - pi.charging(), toSquared).plus(g, quadrature);
    }

    /** k = (1 − cos s) / s², where s is the branch's larger angle limit, or 60° if that is 0 or at least 90°. */
    private static double curvature(Branch branch) {
        double widest = Math.max(Math.abs(branch.minAngleDeg()), Math.abs(branch.maxAngleDeg()));
        double span = Math.toRadians(widest == 0 || widest >= 90 ? 60 : widest);
        return (1 - Math.cos(span)) / (span * span);
    }

    /** From the angle limits, or from the rating: δ = Im((S_f − Y*_ff Vf²) / Y*_ft). */
    private double largestAngle(int index) {
        Branch branch = grid.branch(index);
        double limited = Math.max(-limits.minAngle(index), limits.maxAngle(index)) + enforcement.maxExcess();
        double rating = limits.rating(index) + enforcement.maxExcess();
        double rated = INFINITY;
        if (rating < INFINITY) {
            PiModel pi = PiModel.of(grid, index);
            double squared = (2 * program.highest(voltages[branch.from()]) - 1) / branch.ratio();
            double turned = Math.abs(Math.sin(branch.shift())) + Math.abs(pi.charging()) / pi.magnitude();
            rated = rating * branch.ratio() / pi.magnitude() + turned * squared;
        }
        return Math.min(HALF_TURN, Math.min(limited, rated));
    }

    /** A branch's series admittance g + jb, and the charging at each of its ends. */
    private record PiModel(double conductance, double susceptance, double charging) {
        static PiModel of(Grid grid, int index) {
            Branch branch = grid.branch(index);
            double squared = branch.resistance() * branch.resistance() + branch.reactance() * branch.reactance();
            if (squared == 0) {
                throw new InputException("There is neither resistance nor reactance in " + grid.branchName(index)
                        + ". Give it a small reactance, such as 0.0001 per unit.");
            }
            return new PiModel(branch.resistance() / squared, -branch.reactance() / squared, branch.charging() / 2);
        }

        double magnitude() {
            return Math.hypot(conductance, susceptance);
        }
    }
}
