package gridstep.flow.ac;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Words;

/**
 * One end's row of a branch's admittance matrix: y_own on the diagonal, and y = g + jb off it. With W = V² at this end,
 * and C + jS = V · V_far · e^(jδ), the power into this end is conj(y_own) · W + conj(y) · (C + jS).
 */
public record Admittance(double ownG, double ownB, double g, double b) {

    /** @throws InputException if the branch has no impedance */
    public static void requireImpedance(Grid grid, int branch) {
        if (grid.branch(branch).resistance() == 0 && grid.branch(branch).reactance() == 0) {
            throw new InputException(Words.capitalised(grid.branchName(branch))
                    + " has zero impedance, so its flow is not determined. If it is a bus coupler,"
                    + " give it a small reactance such as 0.0001 per unit.");
        }
    }

    public static Admittance of(Branch branch, boolean atFrom) {
        return of(branch, atFrom, branch.shift());
    }

    /** For a δ from which the shift has been taken: δ = ±(θf − θt − shift). */
    public static Admittance unshifted(Branch branch, boolean atFrom) {
        return of(branch, atFrom, 0);
    }

    private static Admittance of(Branch branch, boolean atFrom, double shift) {
        double squared = branch.resistance() * branch.resistance() + branch.reactance() * branch.reactance();
        double g = branch.resistance() / squared;
        double b = -branch.reactance() / squared;
        double cos = Math.cos(shift) / branch.ratio();
        double sin = (atFrom ? 1 : -1) * Math.sin(shift) / branch.ratio();
        double turns = atFrom ? branch.ratio() * branch.ratio() : 1;
        return new Admittance(g / turns, (b + branch.charging() / 2) / turns, -g * cos + b * sin, -g * sin - b * cos);
    }
}
