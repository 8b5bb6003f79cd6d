package gridstep.solver.nlp;

/**
 * The elastic inequalities g + s − e = 0 of an interior point: the slack s with its multiplier z, and the excess e with its
 * multiplier v = ρ − z. All four are positive, and at the optimum s·z = e·v = 0.
 */
final class Slacks {
    /** A proximal term on z, which bounds the weights of the condensed matrix. */
    private static final double REGULARISATION = 1e-11;
    /** An inequality that is passed by less is not paid for. */
    private static final double ROUNDING = 1e-7;

    final double[] z;
    /** D = 1 / (s/z + e/v). */
    final double[] weights;
    /** D·r, where Δz = D·(G·Δx + r). */
    final double[] pull;
    /** G·Δx. */
    final double[] changes;

    private final double[] g;
    private final double[] penalties;
    private final double[] s;
    private final double[] e;
    private final double[] v;
    private final double[] sTarget;
    private final double[] eTarget;
    private final double[] ds;
    private final double[] de;
    private final double[] dz;

    /** @param g is read again at each step */
    Slacks(double[] g, double[] penalties) {
        this.g = g;
        this.penalties = penalties;
        z = new double[g.length];
        weights = z.clone();
        pull = z.clone();
        changes = z.clone();
        s = z.clone();
        e = z.clone();
        v = z.clone();
        sTarget = z.clone();
        eTarget = z.clone();
        ds = z.clone();
        de = z.clone();
        dz = z.clone();
    }

    /** Moves to near the central path at μ, keeping z where it is larger. A slack starts at about {@code room}, or more. */
    void centre(double mu, double room) {
        for (int i = 0; i < g.length; i++) {
            double rest = penalties[i] - z[i];
            s[i] = Math.max(-g[i], z[i] * room > mu ? Math.max(room / 2, mu / z[i]) : room);
            z[i] = Math.max(z[i], Math.min(mu / s[i], penalties[i] / 2));
            // An inequality that was, or will soon be, paid for starts with its excess.
            boolean paid = 2 * Math.min(rest, penalties[i] - z[i]) <= penalties[i];
            e[i] = Math.max(paid ? g[i] : 0, Math.min(room, mu / Math.max(penalties[i] - z[i], Double.MIN_NORMAL)));
            v[i] = Math.max(penalties[i] - z[i], Math.min(mu / e[i], penalties[i] / 2));
            z[i] = penalties[i] - v[i] > penalties[i] / 2 ? penalties[i] - v[i] : Math.min(z[i], penalties[i] / 2);
        }
    }

    void weigh() {
        for (int i = 0; i < g.length; i++) {
            weights[i] = 1 / (s[i] / z[i] + e[i] / v[i] + REGULARISATION);
        }
    }

    /** Aims at s·z = e·v = μ, less this share of the last step's second-order terms: Mehrotra's corrector. */
    void aim(double mu, double correction) {
        for (int i = 0; i < g.length; i++) {
            sTarget[i] = (mu - correction * ds[i] * dz[i]) / z[i];
            eTarget[i] = (mu + correction * de[i] * dz[i]) / v[i];
            pull[i] = weights[i] * (g[i] + sTarget[i] - eTarget[i]);
        }
    }

    /** Works out its own step from {@link #changes}. */
    void follow() {
        for (int i = 0; i < g.length; i++) {
            dz[i] = weights[i] * changes[i] + pull[i];
            ds[i] = sTarget[i] - s[i] - s[i] * dz[i] / z[i];
            de[i] = eTarget[i] - e[i] + e[i] * dz[i] / v[i];
        }
    }

    /** The share of the step that takes s and e at most the given fraction of the way to 0. */
    double primalLength(double fraction) {
        return length(fraction, s, ds, e, de, 1);
    }

    double dualLength(double fraction) {
        return length(fraction, z, dz, v, dz, -1);
    }

    /** The mean of s·z and e·v after so much of each step. */
    double complementarity(double primal, double dual) {
        double sum = 0;
        for (int i = 0; i < g.length; i++) {
            sum += (s[i] + primal * ds[i]) * (z[i] + dual * dz[i]) + (e[i] + primal * de[i]) * (v[i] - dual * dz[i]);
        }
        return sum / Math.max(1, 2 * g.length);
    }

    void move(double primal, double dual) {
        for (int i = 0; i < g.length; i++) {
            s[i] += primal * ds[i];
            e[i] += primal * de[i];
            z[i] += dual * dz[i];
            v[i] -= dual * dz[i];
        }
    }

    /** A slack takes up a residual that is small beside it. Returns the largest |g + s − e| that is left. */
    double reconcile() {
        double largest = 0;
        for (int i = 0; i < g.length; i++) {
            double residual = g[i] + s[i] - e[i];
            if (-s[i] < residual && residual < s[i] / 2) {
                s[i] -= residual;
            } else if (Math.abs(residual) > largest) {
                largest = Math.abs(residual);
            }
        }
        return largest;
    }

    /** Σ ρ·max(0, g). */
    double penalty() {
        double sum = 0;
        for (int i = 0; i < g.length; i++) {
            sum += g[i] > ROUNDING ? penalties[i] * g[i] : 0;
        }
        return sum;
    }

    double violation() {
        double most = 0;
        for (int i = 0; i < g.length; i++) {
            most = penalties[i] >= NonlinearProgram.LIMIT && g[i] > most ? g[i] : most;
        }
        return most;
    }

    /** Σ z·g. */
    double priced() {
        double sum = 0;
        for (int i = 0; i < g.length; i++) {
            sum += z[i] * g[i];
        }
        return sum;
    }

    private static double length(double fraction, double[] a, double[] da, double[] b, double[] db, double sign) {
        double fastest = fraction;
        for (int i = 0; i < a.length; i++) {
            fastest = -da[i] > fastest * a[i] ? -da[i] / a[i] : fastest;
            fastest = -sign * db[i] > fastest * b[i] ? -sign * db[i] / b[i] : fastest;
        }
        return fraction / fastest;
    }
}
