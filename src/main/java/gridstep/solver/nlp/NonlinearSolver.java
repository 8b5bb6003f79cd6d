package gridstep.solver.nlp;

import gridstep.solver.Budget;
import gridstep.solver.nlp.NonlinearProgram.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior point method with exact Hessians, inertia correction, and Mehrotra's predictor and corrector. It can
 * solve its program again after a term has changed. An instance serves one thread.
 */
public final class NonlinearSolver {
    private static final double FEASIBILITY = 1e-8;
    /** Relative to the largest multiplier. */
    private static final double STATIONARITY = 1e-6;
    /** Σ s·z over the objective. Few inequalities bind, so the objective's own error is some ten times smaller. */
    private static final double GAP = 1e-6;

    private static final double LEAST_CENTRING = 0.05;
    private static final double TO_BOUNDARY = 0.99;
    /** Below this μ the matrix is so ill-conditioned that a step needs iterative refinement. */
    private static final double REFINED_BELOW = 1e-5;
    /** A corrector that leaves less than this share of a step, and less than the predictor had, is dropped. */
    private static final double SHORT_STEP = 0.3;
    /** Below this stationarity error, the Lagrangian estimates the optimum. */
    private static final double ESTIMATES_BELOW = 0.1;

    private static final Strategy WARM = new Strategy(0.01, 0.05, 80, false);
    private static final Strategy COLD = new Strategy(0.1, 0.1, 120, false);
    /** For a program that nothing fits, whose multipliers are as large as the penalties. */
    private static final Strategy CAUTIOUS = new Strategy(100, 0.1, 300, true);

    private final KktSystem system;
    private final Slacks slacks;
    private final double[] step;
    private double[] point = {};
    private double lastShift;

    /**
     * @param mu the first barrier parameter
     * @param room the least first slack
     * @param damped whether it does without the corrector, and takes one step length for the variables and the multipliers
     */
    private record Strategy(double mu, double room, int iterations, boolean damped) {}

    public NonlinearSolver(NonlinearProgram program) {
        system = new KktSystem(program);
        slacks = new Slacks(system.inequalities, system.penalties);
        step = new double[system.kinds.length];
    }

    /** From the variables' own starting values. If the quick strategy fails, a cautious one follows. */
    public LocalOptimum solve(Budget budget) {
        LocalOptimum quick = cold(COLD, Double.POSITIVE_INFINITY, budget);
        return quick.converged() || budget.isSpent() ? quick : cold(CAUTIOUS, Double.POSITIVE_INFINITY, budget);
    }

    /**
     * One quick attempt.
     *
     * @param near where to start, or null for the variables' own starting values
     * @param cutoff it gives up once the optimum seems to lie above this
     */
    public LocalOptimum attempt(@Nullable LocalOptimum near, double cutoff, Budget budget) {
        if (near == null) {
            return cold(COLD, cutoff, budget);
        }
        point = near.point().clone();
        System.arraycopy(near.prices(), 0, slacks.z, 0, slacks.z.length);
        return iterate(WARM, cutoff, budget);
    }

    private LocalOptimum cold(Strategy strategy, double cutoff, Budget budget) {
        point = new double[step.length];
        Arrays.setAll(point, i -> system.kinds[i] == Kind.EQUATION ? 0 : system.initial[i]);
        Arrays.fill(slacks.z, 0);
        return iterate(strategy, cutoff, budget);
    }

    private LocalOptimum iterate(Strategy strategy, double cutoff, Budget budget) {
        lastShift = 0;
        system.evaluate(point, slacks.z);
        slacks.centre(strategy.mu, strategy.room);
        for (int iteration = 0; ; iteration++) {
            system.evaluate(point, slacks.z);
            double primal = Math.max(slacks.reconcile(), largest(system.residuals, Kind.EQUATION));
            double dual = largest(system.residuals, Kind.VARIABLE);
            double scale = Math.max(1, largest(point, Kind.EQUATION));
            double mu = slacks.complementarity(0, 0);
            double lagrangian = lagrangian();
            double leastMu = GAP * Math.max(1, Math.abs(lagrangian)) / Math.max(1, slacks.z.length);
            boolean converged = primal < FEASIBILITY && dual < STATIONARITY * scale && mu < 2 * leastMu;
            boolean above = dual < ESTIMATES_BELOW * scale && lagrangian - dual / 3 > cutoff;
            boolean failed = iteration == strategy.iterations || !Double.isFinite(lagrangian + primal + dual);

            if (converged || above || failed || budget.isSpent() || !factorise()) {
                double objective =
                        converged ? system.objective + slacks.penalty() : above ? lagrangian : Double.POSITIVE_INFINITY;
                return new LocalOptimum(converged, objective, slacks.violation(), point, slacks.z.clone(), iteration);
            }
            advance(mu, leastMu, strategy.damped);
        }
    }

    /** f + yᵀc + zᵀg. Where the program is convex and this is stationary, it is a lower bound. */
    private double lagrangian() {
        double sum = system.objective + slacks.priced();
        for (int i = 0; i < point.length; i++) {
            sum += system.kinds[i] == Kind.EQUATION ? point[i] * system.residuals[i] : 0;
        }
        return sum;
    }

    /** Inertia correction: the Hessian gains the least multiple of the identity, of those tried, that makes the step a descent. */
    private boolean factorise() {
        slacks.weigh();
        system.condense(slacks.weights);
        if (system.factorise(0)) {
            return true;
        }
        for (double shift = lastShift == 0 ? 1e-4 : lastShift / 3; shift < 1e12; shift *= lastShift == 0 ? 30 : 8) {
            if (system.factorise(shift)) {
                lastShift = shift;
                return true;
            }
        }
        return false;
    }

    private void advance(double mu, double leastMu, boolean damped) {
        double predicted = direction(0, 0, false);
        double centring = Math.pow(slacks.complementarity(slacks.primalLength(1), slacks.dualLength(1)) / mu, 3);
        double target = Math.max(leastMu, mu * Math.min(1, Math.max(damped ? 0.3 : LEAST_CENTRING, centring)));
        // The second-order terms of a predictor that can hardly be followed are no guide.
        if (direction(target, damped ? 0 : Math.min(1, 3 * predicted), mu < REFINED_BELOW || damped)
                        < Math.min(SHORT_STEP, predicted)
                && !damped) {
            direction(target, 0, mu < REFINED_BELOW);
        }
        double fraction = Math.min(Math.max(TO_BOUNDARY, 1 - 100 * mu), 0.9999);
        double primal = slacks.primalLength(fraction);
        double dual = slacks.dualLength(fraction);
        slacks.move(primal, dual);
        for (int i = 0; i < point.length; i++) {
            point[i] += (system.kinds[i] == Kind.EQUATION && !damped ? dual : primal) * step[i];
        }
    }

    /** Returns the share of the step that stays inside the bounds. */
    private double direction(double mu, double correction, boolean refined) {
        slacks.aim(mu, correction);
        system.solve(slacks.pull, refined ? 1 : 0, step, slacks.changes);
        slacks.follow();
        return Math.min(slacks.primalLength(1), slacks.dualLength(1));
    }

    /** NaN if an entry is. */
    private double largest(double[] values, Kind kind) {
        double largest = 0;
        for (int i = 0; i < values.length; i++) {
            largest = system.kinds[i] == kind ? Math.max(largest, Math.abs(values[i])) : largest;
        }
        return largest;
    }
}
