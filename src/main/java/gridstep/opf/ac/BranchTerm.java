package gridstep.opf.ac;

import gridstep.flow.ac.Admittance;
import gridstep.grid.Branch;
import gridstep.grid.Limits;
import gridstep.solver.nlp.Term;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * One branch as a function of (θf, θt, Vf, Vt). Its first functions are P and Q into its from end and into its to end. Then come
 * (P² + Q² − rating²) / (2·rating) at each end if it is rated, with rating² · V² for a current, and ±(θf − θt − limit) for each finite angle limit. An open branch
 * is a zero, so that one symbolic factorisation serves all topologies.
 */
final class BranchTerm implements Term {
    static final int POWERS = 4;

    private final Admittance from;
    private final Admittance to;
    private final double rating;
    private final Branch.RatingBasis basis;
    /** Pairs of a sign and a limit. */
    private final double[] angleLimits;

    private final boolean limitsBreaker;
    private boolean closed = true;
    private boolean insideNode;

    /** @param limitsBreaker whether the angle limits hold while the branch is open, instead of while it is closed */
    BranchTerm(Branch branch, double rating, Limits.Range angle, boolean limitsBreaker) {
        this.rating = rating;
        basis = branch.ratingBasis();
        this.limitsBreaker = limitsBreaker;
        from = Admittance.of(branch, true);
        to = Admittance.of(branch, false);
        angleLimits = DoubleStream.concat(
                        Double.isFinite(angle.max()) ? DoubleStream.of(1, angle.max()) : DoubleStream.empty(),
                        Double.isFinite(angle.min()) ? DoubleStream.of(-1, angle.min()) : DoubleStream.empty())
                .toArray();
    }

    void setClosed(boolean isClosed) {
        closed = isClosed;
    }

    /** Both ends have the one voltage Vf, and the other three variables are constants. */
    void setInsideNode() {
        insideNode = true;
    }

    int inequalities() {
        return (Double.isFinite(rating) ? 2 : 0) + angleLimits.length / 2;
    }

    @Override
    public void evaluate(double[] at, double[] multipliers, double[] values, double[] gradients, double[] hessian) {
        int functions = POWERS + inequalities();
        Arrays.fill(gradients, 0, VARIABLES * functions, 0);
        Arrays.fill(hessian, 0);
        Arrays.fill(values, 0, POWERS, 0);
        Arrays.fill(values, POWERS, functions, -1);
        if (closed) {
            flows(insideNode ? new double[] {0, 0, at[2], at[2]} : at, multipliers, values, gradients, hessian);
        }
        if (insideNode) {
            for (int f = 0; f < functions; f++) {
                gradients[VARIABLES * f + 2] += gradients[VARIABLES * f + 3];
            }
            hessian[5] += 2 * hessian[8] + hessian[9];
        }
        for (int k = 0, f = functions - angleLimits.length / 2; closed != limitsBreaker && f < functions; k += 2, f++) {
            values[f] = angleLimits[k] * (at[0] - at[1] - angleLimits[k + 1]);
            gradients[VARIABLES * f] = angleLimits[k];
            gradients[VARIABLES * f + 1] = -angleLimits[k];
        }
    }

    /** Each power is own · V² + Vf·Vt·(a cos δ + b sin δ), and so is the sum of the four with their multipliers. */
    void flows(double[] at, double[] multipliers, double[] values, double[] gradients, double[] hessian) {
        double cos = Math.cos(at[0] - at[1]);
        double sin = Math.sin(at[0] - at[1]);
        double activeFrom = from.g() * cos + from.b() * sin;
        double reactiveFrom = from.g() * sin - from.b() * cos;
        double activeTo = to.g() * cos - to.b() * sin;
        double reactiveTo = -to.g() * sin - to.b() * cos;
        power(0, at, from.ownG(), activeFrom, -reactiveFrom, values, gradients);
        power(1, at, -from.ownB(), reactiveFrom, activeFrom, values, gradients);
        power(2, at, to.ownG(), activeTo, reactiveTo, values, gradients);
        power(3, at, -to.ownB(), reactiveTo, -activeTo, values, gradients);
        double atFrom = limit(0, at[2], multipliers, values, gradients, hessian);
        double atTo = limit(1, at[3], multipliers, values, gradients, hessian);
        double pf = multipliers[0] + atFrom * values[0];
        double qf = multipliers[1] + atFrom * values[1];
        double pt = multipliers[2] + atTo * values[2];
        double qt = multipliers[3] + atTo * values[3];
        double mixed = pf * activeFrom + qf * reactiveFrom + pt * activeTo + qt * reactiveTo;
        double turned = -pf * reactiveFrom + qf * activeFrom + pt * reactiveTo - qt * activeTo;
        hessian[0] -= at[2] * at[3] * mixed;
        hessian[1] += at[2] * at[3] * mixed;
        hessian[2] -= at[2] * at[3] * mixed;
        hessian[3] += at[3] * turned;
        hessian[4] -= at[3] * turned;
        hessian[5] += 2 * (pf * from.ownG() - qf * from.ownB());
        hessian[6] += at[2] * turned;
        hessian[7] -= at[2] * turned;
        hessian[8] += mixed;
        hessian[9] += 2 * (pt * to.ownG() - qt * to.ownB());
    }

    /** @param mixed a cos δ + b sin δ, whose derivative by δ is {@code turned} */
    private static void power(
            int f, double[] at, double own, double mixed, double turned, double[] values, double[] gradients) {
        int near = 2 + f / 2;
        values[f] = own * at[near] * at[near] + at[2] * at[3] * mixed;
        gradients[VARIABLES * f] = at[2] * at[3] * turned;
        gradients[VARIABLES * f + 1] = -at[2] * at[3] * turned;
        gradients[VARIABLES * f + 2] = at[3] * mixed;
        gradients[VARIABLES * f + 3] = at[2] * mixed;
        gradients[VARIABLES * f + near] += 2 * own * at[near];
    }

    /** Adds one end's rating, with the ∇P·∇Pᵀ + ∇Q·∇Qᵀ of its Hessian. Returns its multiplier over the rating. */
    private double limit(
            int end, double voltage, double[] multipliers, double[] values, double[] gradients, double[] hessian) {
        if (!Double.isFinite(rating)) {
            return 0;
        }
        double most = rating * (end == 0 ? basis.fromFactor() : basis.toFactor());
        double p = values[2 * end] / most;
        double q = values[2 * end + 1] / most;
        int byP = VARIABLES * 2 * end;
        int byQ = byP + VARIABLES;
        double weight = multipliers[POWERS + end] / most;
        values[POWERS + end] = most * (p * p + q * q - (basis.current() ? voltage * voltage : 1)) / 2;
        for (int i = 0, next = 0; i < VARIABLES; i++) {
            gradients[VARIABLES * (POWERS + end) + i] = p * gradients[byP + i] + q * gradients[byQ + i];
            for (int j = 0; j <= i; j++) {
                hessian[next++] +=
                        weight * (gradients[byP + i] * gradients[byP + j] + gradients[byQ + i] * gradients[byQ + j]);
            }
        }
        if (basis.current()) {
            gradients[VARIABLES * (POWERS + end) + 2 + end] -= most * voltage;
            hessian[end == 0 ? 5 : 9] -= most * multipliers[POWERS + end];
        }
        return weight;
    }
}
