package gridstep.flow;

import gridstep.grid.Branch;

/**
 * A branch's 2 × 2 admittance matrix, with g + jb for each entry: ff and tt on the diagonal, ft and tf off it. With
 * W = V² and C + jS = Vf · Vt · e^(j(θf − θt)), the power into its from end is conj(yff) · Wf + conj(yft) · (C + jS), and
 * into its to end conj(ytt) · Wt + conj(ytf) · (C − jS).
 */
record Admittance(double gff, double bff, double gft, double bft, double gtf, double btf, double gtt, double btt) {

    static Admittance of(Branch branch) {
        double squared = branch.resistance() * branch.resistance() + branch.reactance() * branch.reactance();
        double g = branch.resistance() / squared;
        double b = -branch.reactance() / squared;
        double ratio = branch.ratio();
        double cos = Math.cos(branch.shift()) / ratio;
        double sin = Math.sin(branch.shift()) / ratio;
        double charged = b + branch.charging() / 2;
        return new Admittance(
                g / (ratio * ratio),
                charged / (ratio * ratio),
                -g * cos + b * sin,
                -g * sin - b * cos,
                -g * cos - b * sin,
                g * sin - b * cos,
                g,
                charged);
    }
}
