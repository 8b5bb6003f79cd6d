package gridstep.formulation;

import static gridstep.solver.Program.INFINITY;

import gridstep.flow.Violation;
import gridstep.flow.ac.AcEquations;
import gridstep.flow.ac.Admittance;
import gridstep.grid.Branch;
import gridstep.solver.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The LPAC equations: the AC branch equations with V² → 1 + 2φ and Vf·Vt·e^(jδ) → (c + φf + φt) + jδ, where V = 1 + φ,
 * δ = θf − θt − shift and c ≤ 1 − kδ². Every term of a switchable branch is multiplied by its status, so only δ needs a big-M.
 */
public final class LpacFormulation extends NetworkFormulation {
    /** A bound on |δ| where no limit gives one. The quadratic approximation of the cosine is invalid well before it. */
    private static final double HALF_TURN = Math.PI;

    private final List<Parabola> parabolas = new ArrayList<>();

    /** The relaxed cosine: deficit ≥ root², where deficit = |y| (1 − c) and root = scale · δ. */
    private record Parabola(int branch, double scale, Linear deficit, Linear root) {}

    public LpacFormulation(Statuses statuses, Generation generation, Enforcement enforcement) {
        super(statuses, generation, enforcement);
        addAngles();
        Map<Integer, Linear> held = generation.heldVoltages(statuses);
        for (int bus : network.buses()) {
            addVoltage(bus, held.get(bus));
        }
        PathLengths paths = new PathLengths(
                statuses,
                branch -> grid.branch(branch).isSwitch()
                        ? 0
                        : largestAngle(branch) + Math.abs(grid.branch(branch).shift()));
        for (int branch : lines) {
            addBranchEquations(branch, addAngleDifference(branch, paths));
            limitApparentPower(branch);
        }
        SwitchEquations.add(this, voltages, 1, INFINITY);
        Arrays.stream(switches).forEach(branch -> equateAngles(branch, paths));
        IntFunction<Linear> squared = bus -> voltages[bus].times(2).plus(-1);
        balanceActivePower(squared);
        balanceReactivePower(squared);
    }

    @Override
    public Linear relaxationGap(IntToDoubleFunction nearAngles) {
        Linear.Sum gap = new Linear.Sum();
        for (Parabola parabola : parabolas) {
            Branch branch = grid.branch(parabola.branch());
            double at = parabola.scale()
                    * (nearAngles.applyAsDouble(branch.from())
                            - nearAngles.applyAsDouble(branch.to())
                            - branch.shift());
            gap.add(parabola.deficit()).add(-2 * at, parabola.root()).add(at * at, statuses.closed(parabola.branch()));
        }
        return gap.total();
    }

    private void addVoltage(int bus, @Nullable Linear setpoint) {
        double min = limits.minVoltage(bus);
        double max = limits.maxVoltage(bus);
        double margin = enforcement.voltageMargin();
        voltages[bus] = setpoint != null ? setpoint : program.variable(min - margin, max + margin);
        if (program.lowest(voltages[bus]) < min || program.highest(voltages[bus]) > max) {
            limit(Violation.Kind.VOLTAGE, bus, Linear.ONE, min, voltages[bus], max);
        }
    }

    /** δ = θf − θt − shift when the branch is closed, and 0 when it is open. */
    private Linear addAngleDifference(int index, PathLengths paths) {
        Branch branch = grid.branch(index);
        double largest = largestAngle(index);
        double min = limits.minAngle(index) - branch.shift();
        double max = limits.maxAngle(index) - branch.shift();
        double margin = enforcement.maxExcess();
        double least = Math.max(min - margin, -largest);
        double most = Math.min(max + margin, largest);
        Linear angle = statuses.onOffVariable(index, least, most);
        Linear across = angles[branch.from()].minus(angles[branch.to()]);
        statuses.onOffEquation(
                index, across.plus(-branch.shift(), statuses.closed(index)).minus(angle), () -> paths.across(index));
        if (!enforcement.isHard()) {
            limit(Violation.Kind.ANGLE, index, statuses.closed(index), min, angle, max);
        }
        return angle;
    }

    /** The power into each end, as {@link Admittance} has it, with V² = 1 + 2φ, C = 1 − kδ² + φf + φt and S = ±δ. */
    private void addBranchEquations(int index, Linear angle) {
        Branch branch = grid.branch(index);
        double magnitude = seriesAdmittance(index);
        Linear z = statuses.closed(index);
        Linear from = timesStatus(index, voltages[branch.from()].plus(-1));
        Linear to = timesStatus(index, voltages[branch.to()].plus(-1));
        // |y| (1 − c) is a power, which makes the solver's tolerance on the parabola one of power too.
        double curvature = magnitude * AcEquations.lpacCurvature(branch);
        double largest = largestAngle(index);
        Linear deficit = statuses.onOffVariable(index, 0, curvature * largest * largest);
        Linear root = angle.times(Math.sqrt(curvature));
        parabolas.add(new Parabola(index, Math.sqrt(curvature), deficit, root));
        program.squaresAtMost(List.of(root), deficit, statuses.isBinary(index) ? z : Linear.ONE);
        Linear cosine = z.plus(-1 / magnitude, deficit).plus(from).plus(to);
        Admittance atFrom = Admittance.unshifted(branch, true);
        Admittance atTo = Admittance.unshifted(branch, false);
        activeFrom[index] =
                z.plus(2, from).times(atFrom.ownG()).plus(atFrom.g(), cosine).plus(atFrom.b(), angle);
        activeTo[index] =
                z.plus(2, to).times(atTo.ownG()).plus(atTo.g(), cosine).plus(-atTo.b(), angle);
        reactiveFrom[index] =
                z.plus(2, from).times(-atFrom.ownB()).plus(-atFrom.b(), cosine).plus(atFrom.g(), angle);
        reactiveTo[index] =
                z.plus(2, to).times(-atTo.ownB()).plus(-atTo.b(), cosine).plus(-atTo.g(), angle);
    }

    /** From the angle limits, or from the rating: δ = Im((S_f − Y*_ff Vf²) / Y*_ft). */
    private double largestAngle(int index) {
        Branch branch = grid.branch(index);
        double limited = Math.max(branch.shift() - limits.minAngle(index), limits.maxAngle(index) - branch.shift())
                + enforcement.maxExcess();
        double rating = largestPower(index, true);
        double rated = INFINITY;
        if (rating < INFINITY) {
            double magnitude = seriesAdmittance(index);
            double squared = (2 * program.highest(voltages[branch.from()]) - 1) / branch.ratio();
            double charging = Math.hypot(Admittance.shuntG(branch, true), Admittance.shuntB(branch, true)) / magnitude;
            rated = rating * branch.ratio() / magnitude + charging * squared;
        }
        return Math.min(HALF_TURN, Math.min(limited, rated));
    }

    /** |y| = 1 / |r + jx|. */
    private double seriesAdmittance(int index) {
        return 1
                / Math.hypot(grid.branch(index).resistance(), grid.branch(index).reactance());
    }
}
