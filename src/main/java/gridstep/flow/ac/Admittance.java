package gridstep.flow.ac;

import gridstep.grid.Branch;

/**
 * One end's row of a branch's admittance matrix: y_own on the diagonal, and y = g + jb off it. With W = V² at this end,
 * and C + jS = V · V_far · e^(jδ), the power into this end is conj(y_own) · W + conj(y) · (C + jS).
 */
public record Admittance(double ownG, double ownB, double g, double b) {

    public static Admittance of(Branch branch, boolean atFrom) {
        return of(branch, atFrom, branch.shift());
    }

    /** For a δ from which the shift has been taken: δ = ±(θf − θt − shift). */
    public static Admittance unshifted(Branch branch, boolean atFrom) {
        return of(branch, atFrom, 0);
    }

    /** The conductance of the pi model at one end. At the from end it lies behind the tap. */
    public static double shuntG(Branch branch, boolean atFrom) {
        return atFrom ? branch.shunts().fromG() : branch.shunts().toG();
    }

    /** Likewise the susceptance, with half the charging. */
    public static double shuntB(Branch branch, boolean atFrom) {
        return branch.charging() / 2
                + (atFrom ? branch.shunts().fromB() : branch.shunts().toB());
    }

    private static Admittance of(Branch branch, boolean atFrom, double shift) {
        double squared = branch.resistance() * branch.resistance() + branch.reactance() * branch.reactance();
        double g = branch.resistance() / squared;
        double b = -branch.reactance() / squared;
        double cos = Math.cos(shift) / branch.ratio();
        double sin = (atFrom ? 1 : -1) * Math.sin(shift) / branch.ratio();
        double turns = atFrom ? branch.ratio() * branch.ratio() : 1;
        return new Admittance(
                (g + shuntG(branch, atFrom)) / turns,
                (b + shuntB(branch, atFrom)) / turns,
                -g * cos + b * sin,
                -g * sin - b * cos);
    }
}
