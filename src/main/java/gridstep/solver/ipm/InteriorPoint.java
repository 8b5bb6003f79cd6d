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
 * Mehrotra's predictor and corrector for a continuous program, with its cones as they are. Where a cone on every branch
 * binds, tangents need dozens of linear programs to close in, and this needs some thirty sparse factorisations.
 *
 * <p>It does not always converge. What it claims rests on the Lagrangian at one point, never on the way there.
 */
public final class InteriorPoint {
    private static final int MAX_STEPS = 80;

    /** Below the resolution of the limit checks, and above what the regularisation leaves. */
    private static final double ROW_TOLERANCE = 2e-7;

    private static final double FIRST_PRODUCT = 1;

    /** Multipliers pass this only where the program is all but infeasible, and then rounding seldom leaves a proof. */
    private static final double DIVERGED = 1e7;

    /** Each step aims at no less than this share of the last s·z, so that the curved equations can keep up. */
    private static final double LEAST_CENTRING = 0.1;

    /** Σ s·z is never driven below this share of the objective: the steps would drown in rounding. */
    private static final double LEAST_GAP = 1e-8;

    /** Towards a side with no bound, a slope counts as level up to this share of the largest multiplier. */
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
        x = form.columns.stream().mapToDouble(column -> inside(column, 0)).toArray();
        multipliers = new double[equations.size()];
        for (int row = 0; row < equations.size(); row++) {
            int slack = form.slacks.get(row);
            if (slack >= 0) {
                Column range = form.columns.get(slack);
                x[slack] = inside(range, x[slack] + equations.get(row).at(x));
                multipliers[row] = FIRST_PRODUCT / (range.max() - x[slack]) - FIRST_PRODUCT / (x[slack] - range.min());
            }
        }
        barrier = new Barrier(form.columns, x, FIRST_PRODUCT);
    }

    /** Optimal, infeasible, or unknown with the best bound that it came by. */
    public static Solution solve(Program program, MipOptions effort, Budget budget) {
        if (budget.isSpent()) {
            return Solution.unknown(-INFINITY);
        }
        StandardForm form = new StandardForm(program);
        return form.isContradictory() ? Solution.infeasible(INFINITY) : new InteriorPoint(form).run(effort, budget);
    }

    private Solution run(MipOptions effort, Budget budget) {
        double bound = -INFINITY;
        for (int step = 0; step < MAX_STEPS && !budget.isSpent(); step++) {
            double[] values = new double[multipliers.length];
            Arrays.setAll(values, row -> equations.get(row).at(x));
            double[] pull = system.derive(x, multipliers);
            double[] gradient = new double[x.length];
            Arrays.setAll(gradient, column -> form.costs[column] + pull[column]);
            double cost = dot(form.costs, x);
            double priced = dot(multipliers, values);
            if (!Double.isFinite(priced) || largest(multipliers) > DIVERGED) {
                break;
            }
            // Farkas: a sum of the equations that is positive all through the bounds.
            if (priced + leastChange(pull) > ROW_TOLERANCE * largest(multipliers)) {
                return Solution.infeasible(INFINITY);
            }
            bound = Math.max(bound, form.unscaled(cost + priced + leastChange(gradient)));
            if (bound > effort.cutoff()) {
                return Solution.infeasible(bound);
            }
            if (largest(values) <= ROW_TOLERANCE && effort.isClosed(form.unscaled(cost), bound)) {
                return form.optimum(x, multipliers, bound);
            }
            advance(gradient, values, LEAST_GAP * Math.abs(cost) / barrier.size());
        }
        return Solution.unknown(bound);
    }

    private void advance(double[] gradient, double[] values, double leastProduct) {
        system.factorise(barrier.curvatures(x.length));
        double[] products = aim(gradient, values, leastProduct);
        double[] step = direction(gradient, values, products);
        double[] priceSteps = barrier.priceSteps(products, step);
        double primal = barrier.primalLength(step);
        double dual = barrier.dualLength(priceSteps);
        barrier.move(primal, step, dual, priceSteps);
        for (int column = 0; column < x.length; column++) {
            x[column] += primal * step[column];
        }
        for (int row = 0; row < multipliers.length; row++) {
            // A cone's multiplier is never negative, which keeps the Lagrangian convex and so above its tangent plane.
            double least = equations.get(row).curved > 0 ? 0 : -INFINITY;
            multipliers[row] = Math.max(least, multipliers[row] + dual * step[x.length + row]);
        }
    }

    /** The s·z to aim at: the lower, the further a step straight for the optimum would get. */
    private double[] aim(double[] gradient, double[] values, double leastProduct) {
        double[] none = new double[barrier.size()];
        double[] step = direction(gradient, values, none);
        double[] priceSteps = barrier.priceSteps(none, step);
        double now = barrier.meanProduct(0, step, 0, priceSteps);
        double then = barrier.meanProduct(barrier.primalLength(step), step, barrier.dualLength(priceSteps), priceSteps);
        double product = now * Math.max(LEAST_CENTRING, Math.pow(then / now, 3));
        return barrier.corrected(Math.max(product, leastProduct), step, priceSteps);
    }

    private double[] direction(double[] gradient, double[] values, double[] products) {
        double[] rightSide = new double[x.length + values.length];
        Arrays.setAll(rightSide, node -> node < x.length ? -gradient[node] : -values[node - x.length]);
        barrier.push(products, rightSide);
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
    private static double inside(Column range, double value) {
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
