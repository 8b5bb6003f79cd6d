package gridstep.solver.ipm;

import static gridstep.solver.Program.INFINITY;

import gridstep.solver.Budget;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Program.Column;
import gridstep.solver.Solution;
import java.util.Arrays;
import java.util.List;

/**
 * Mehrotra's predictor-corrector method for a continuous conic program. Where a cone is active on every branch, cutting
 * planes need dozens of linear programs, and this needs some thirty sparse factorisations.
 *
 * <p>It does not always converge. Each bound and proof is checked on the Lagrangian at one iterate.
 */
public final class InteriorPoint {
    private static final int MAX_STEPS = 80;

    /** Below the resolution of the limit checks, and above what the regularisation leaves. */
    private static final double ROW_TOLERANCE = 2e-7;

    private static final double INITIAL_COMPLEMENTARITY = 1;

    /** Multipliers pass this only where the program is all but infeasible, and then rounding seldom leaves a proof. */
    private static final double DIVERGED = 1e7;

    /** The least centring parameter σ. With less, the residuals of the nonlinear equations fall more slowly than μ. */
    private static final double LEAST_CENTRING = 0.1;

    /** The duality gap Σ s·z is kept above this share of the objective, below which rounding dominates the steps. */
    private static final double LEAST_GAP = 1e-8;

    /** Towards an infinite bound, a reduced cost counts as zero up to this share of the largest multiplier. */
    private static final double SLOPE_TOLERANCE = 1e-8;

    private final StandardForm form;
    private final List<Equation> equations;
    private final NewtonSystem system;
    private final Barrier barrier;
    private final double[] x;
    private final double[] multipliers;

    private InteriorPoint(StandardForm form) {
        this.form = form;
        equations = form.equations;
        system = new NewtonSystem(form);
        x = form.columns.stream()
                .mapToDouble(column -> interiorValue(column, 0))
                .toArray();
        multipliers = new double[equations.size()];
        for (int row = 0; row < equations.size(); row++) {
            int slack = form.slacks.get(row);
            if (slack >= 0) {
                Column range = form.columns.get(slack);
                x[slack] = interiorValue(range, x[slack] + equations.get(row).at(x));
                multipliers[row] = INITIAL_COMPLEMENTARITY / (range.max() - x[slack])
                        - INITIAL_COMPLEMENTARITY / (x[slack] - range.min());
            }
        }
        barrier = new Barrier(form.columns, x, INITIAL_COMPLEMENTARITY);
    }

    /** Returns an optimum, a proof of infeasibility, or else the best Lagrangian bound found. */
    public static Solution solve(Program program, MipOptions options, Budget budget) {
        if (budget.isSpent()) {
            return Solution.unknown(-INFINITY);
        }
        StandardForm form = new StandardForm(program);
        return form.isContradictory() ? Solution.infeasible(INFINITY) : new InteriorPoint(form).run(options, budget);
    }

    private Solution run(MipOptions options, Budget budget) {
        double bound = -INFINITY;
        for (int step = 0; step < MAX_STEPS && !budget.isSpent(); step++) {
            double[] values = new double[multipliers.length];
            Arrays.setAll(values, row -> equations.get(row).at(x));
            double[] constraintGradient = system.derive(x, multipliers);
            double[] gradient = new double[x.length];
            Arrays.setAll(gradient, column -> form.costs[column] + constraintGradient[column]);
            double cost = dot(form.costs, x);
            double weightedResidual = dot(multipliers, values);
            if (!Double.isFinite(weightedResidual) || largest(multipliers) > DIVERGED) {
                break;
            }
            // Farkas certificate: a weighted sum of the equations that is positive everywhere within the bounds.
            if (weightedResidual + leastChange(constraintGradient) > ROW_TOLERANCE * largest(multipliers)) {
                return Solution.infeasible(INFINITY);
            }
            bound = Math.max(bound, form.unscaled(cost + weightedResidual + leastChange(gradient)));
            if (bound > options.cutoff()) {
                return Solution.infeasible(bound);
            }
            if (largest(values) <= ROW_TOLERANCE && options.isClosed(form.unscaled(cost), bound)) {
                return form.optimum(x, multipliers, bound);
            }
            advance(gradient, values, LEAST_GAP * Math.abs(cost) / barrier.size());
        }
        return Solution.unknown(bound);
    }

    private void advance(double[] gradient, double[] values, double leastComplementarity) {
        system.factorise(barrier.curvatures(x.length));
        double[] targets = centringTargets(gradient, values, leastComplementarity);
        double[] step = direction(gradient, values, targets);
        double[] dualSteps = barrier.dualSteps(targets, step);
        double primalLength = barrier.primalLength(step);
        double dualLength = barrier.dualLength(dualSteps);
        barrier.move(primalLength, step, dualLength, dualSteps);
        for (int column = 0; column < x.length; column++) {
            x[column] += primalLength * step[column];
        }
        for (int row = 0; row < multipliers.length; row++) {
            // A cone's multiplier is never negative, which keeps the Lagrangian convex and so above its tangent plane.
            double least = equations.get(row).curved > 0 ? 0 : -INFINITY;
            multipliers[row] = Math.max(least, multipliers[row] + dualLength * step[x.length + row]);
        }
    }

    /** The predictor step gives the centring parameter σ = (μ_affine / μ)³, and so the corrector's targets for s·z. */
    private double[] centringTargets(double[] gradient, double[] values, double leastComplementarity) {
        double[] none = new double[barrier.size()];
        double[] step = direction(gradient, values, none);
        double[] dualSteps = barrier.dualSteps(none, step);
        double now = barrier.complementarity(0, step, 0, dualSteps);
        double then =
                barrier.complementarity(barrier.primalLength(step), step, barrier.dualLength(dualSteps), dualSteps);
        double product = now * Math.max(LEAST_CENTRING, Math.pow(then / now, 3));
        return barrier.corrected(Math.max(product, leastComplementarity), step, dualSteps);
    }

    private double[] direction(double[] gradient, double[] values, double[] targets) {
        double[] rightSide = new double[x.length + values.length];
        Arrays.setAll(rightSide, node -> node < x.length ? -gradient[node] : -values[node - x.length]);
        barrier.addBarrierTerms(targets, rightSide);
        return system.solve(rightSide);
    }

    /** The least of slopes · (ξ − x) over all ξ within the bounds. */
    private double leastChange(double[] slopes) {
        double negligible = SLOPE_TOLERANCE * Math.max(1, largest(multipliers));
        double change = 0;
        for (int column = 0; column < x.length; column++) {
            Column range = form.columns.get(column);
            double room = slopes[column] > 0 ? x[column] - range.min() : range.max() - x[column];
            if (room == INFINITY && Math.abs(slopes[column]) <= negligible) {
                room = 1 + Math.abs(x[column]);
            }
            change -= Math.abs(slopes[column]) * room;
        }
        return change;
    }

    /** The nearest value that is well inside the bounds. */
    private static double interiorValue(Column range, double value) {
        double room = Math.min(1, (range.max() - range.min()) / 2);
        return Math.max(range.min() + room, Math.min(value, range.max() - room));
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
