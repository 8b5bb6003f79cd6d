package gridstep.solver.nlp;

import static gridstep.solver.nlp.Term.TRIANGLE;
import static gridstep.solver.nlp.Term.VARIABLES;

import gridstep.linalg.BlockLdl;
import gridstep.solver.nlp.NonlinearProgram.Bound;
import gridstep.solver.nlp.NonlinearProgram.Element;
import gridstep.solver.nlp.NonlinearProgram.Kind;
import gridstep.solver.nlp.NonlinearProgram.Polynomial;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A program's functions and derivatives at one point, and the condensed matrix [W + Gᵀ·D·G, Jᵀ; J, 0] of a Newton step. A
 * point has the variables and, at the equations' places, their multipliers. Inequalities are numbered with the bounds first.
 */
final class KktSystem {
    private static final int MOST_FUNCTIONS = 12;
    /** Keeps a block regular whose equations are dependent. */
    private static final double DUAL_REGULARISATION = 1e-11;

    final Kind[] kinds;
    final double[] initial;
    final double[] penalties;
    /** g(x). */
    final double[] inequalities;
    /** The Lagrangian's gradient at a variable's place, and c(x) at an equation's. */
    final double[] residuals;

    double objective;

    private final Polynomial[] polynomials;
    private final Element[] elements;
    private final Bound[] bounds;
    private final BlockLdl ldl;
    private final int equations;
    private final int[] diagonal;
    /** Where each derivative goes, in the order in which they are worked out; −1 for a constant's. */
    private final int[] positions;

    private final double[] gradients;
    private final double[] hessians;
    private final double[] at = new double[VARIABLES];
    private final double[] multipliers = new double[MOST_FUNCTIONS];
    private final double[] values = new double[MOST_FUNCTIONS];
    private final double[] slopes = new double[VARIABLES * MOST_FUNCTIONS];
    private final double[] hessian = new double[TRIANGLE];
    private final int[] hessianPositions;
    private double shift;

    KktSystem(NonlinearProgram program) {
        kinds = program.unknowns.stream().map(NonlinearProgram.Unknown::kind).toArray(Kind[]::new);
        initial = program.unknowns.stream()
                .mapToDouble(NonlinearProgram.Unknown::value)
                .toArray();
        polynomials = program.polynomials.toArray(Polynomial[]::new);
        elements = program.elements.toArray(Element[]::new);
        bounds = program.bounds.toArray(Bound[]::new);
        penalties = DoubleStream.concat(
                        Arrays.stream(bounds).mapToDouble(Bound::penalty),
                        Arrays.stream(elements).flatMapToDouble(element -> Arrays.stream(element.penalties())))
                .toArray();
        inequalities = new double[penalties.length];
        residuals = new double[kinds.length];
        gradients = new double[VARIABLES * (penalties.length - bounds.length)];
        hessians = new double[TRIANGLE * elements.length];
        equations = (int) Arrays.stream(kinds).filter(Kind.EQUATION::equals).count();
        KktPattern pattern = new KktPattern(program);
        ldl = pattern.ldl();
        diagonal = IntStream.range(0, kinds.length)
                .map(unknown -> ldl.position(unknown, unknown))
                .toArray();
        positions = pattern.jacobianPositions();
        hessianPositions = pattern.hessianPositions();
    }

    /** Evaluates everything at a point, with these multipliers of the inequalities. */
    void evaluate(double[] point, double[] prices) {
        double[] matrix = ldl.entries();
        Arrays.fill(matrix, 0);
        for (int i = 0; i < kinds.length; i++) {
            residuals[i] = kinds[i] == Kind.EQUATION ? initial[i] : 0;
            matrix[diagonal[i]] = kinds[i] == Kind.EQUATION ? -DUAL_REGULARISATION : kinds[i] == Kind.CONSTANT ? 1 : 0;
        }
        for (int row = 0; row < bounds.length; row++) {
            Bound bound = bounds[row];
            inequalities[row] = bound.sign() * (point[bound.variable()] - bound.limit());
            residuals[bound.variable()] += bound.sign() * prices[row];
        }
        objective = 0;
        for (int k = 0; k < polynomials.length; k++) {
            evaluate(polynomials[k], point, positions[k]);
        }
        for (int k = 0, row = bounds.length, next = polynomials.length; k < elements.length; k++) {
            evaluate(elements[k], point, prices, row, next);
            System.arraycopy(hessian, 0, hessians, TRIANGLE * k, TRIANGLE);
            row += elements[k].penalties().length;
            next += VARIABLES * elements[k].equations().length;
        }
        for (int i = 0; i < kinds.length; i++) {
            residuals[i] = kinds[i] == Kind.CONSTANT ? 0 : residuals[i];
        }
        shift = 0;
    }

    /** Adds Gᵀ·D·G and the terms' Hessians to the matrix. Once after each {@link #evaluate}. */
    void condense(double[] weights) {
        double[] matrix = ldl.entries();
        for (int row = 0; row < bounds.length; row++) {
            matrix[diagonal[bounds[row].variable()]] += weights[row];
        }
        for (int k = 0, row = bounds.length; k < elements.length; k++) {
            for (int end = row + elements[k].penalties().length; row < end; row++) {
                int first = VARIABLES * (row - bounds.length);
                for (int i = 0, next = TRIANGLE * k; i < VARIABLES; i++) {
                    double scaled = weights[row] * gradients[first + i];
                    for (int j = 0; j <= i; j++) {
                        hessians[next++] += scaled * gradients[first + j];
                    }
                }
            }
        }
        for (int k = 0; k < hessians.length; k++) {
            if (hessianPositions[k] >= 0) {
                matrix[hessianPositions[k]] += hessians[k];
            }
        }
    }

    /** Factorises with W + δ·I in place of W, and tells whether the inertia is that of a minimum. */
    boolean factorise(double delta) {
        for (int i = 0; i < kinds.length; i++) {
            ldl.entries()[diagonal[i]] += kinds[i] == Kind.VARIABLE ? delta - shift : 0;
        }
        shift = delta;
        return ldl.factorise() == equations;
    }

    /**
     * The step of the point for the right-hand side −(residuals + Gᵀ·pull).
     *
     * @param changes receives G times the step
     */
    void solve(double[] pull, int refinements, double[] step, double[] changes) {
        for (int i = 0; i < step.length; i++) {
            step[i] = -residuals[i];
        }
        for (int row = 0; row < bounds.length; row++) {
            step[bounds[row].variable()] -= bounds[row].sign() * pull[row];
        }
        for (int k = 0, row = bounds.length, next = 0; k < elements.length; k++) {
            int[] variables = elements[k].variables();
            for (int end = row + elements[k].penalties().length; row < end; row++) {
                for (int variable : variables) {
                    step[variable] -= gradients[next++] * pull[row];
                }
            }
        }
        for (int i = 0; i < step.length; i++) {
            step[i] = kinds[i] == Kind.CONSTANT ? 0 : step[i];
        }
        ldl.solve(step, refinements);
        multiply(step, changes);
    }

    private void multiply(double[] step, double[] changes) {
        for (int row = 0; row < bounds.length; row++) {
            changes[row] = bounds[row].sign() * step[bounds[row].variable()];
        }
        for (int k = 0, row = bounds.length, next = 0; k < elements.length; k++) {
            int[] variables = elements[k].variables();
            for (int end = row + elements[k].penalties().length; row < end; row++) {
                double sum = 0;
                for (int variable : variables) {
                    sum += gradients[next++] * step[variable];
                }
                changes[row] = sum;
            }
        }
    }

    private void evaluate(Polynomial polynomial, double[] point, int position) {
        double x = point[polynomial.variable()];
        double value = (polynomial.linear() + polynomial.quadratic() * x) * x;
        double slope = polynomial.linear() + 2 * polynomial.quadratic() * x;
        double multiplier = polynomial.equation() < 0 ? 1 : point[polynomial.equation()];
        if (polynomial.equation() < 0) {
            objective += value;
        } else {
            residuals[polynomial.equation()] += value;
        }
        residuals[polynomial.variable()] += multiplier * slope;
        if (kinds[polynomial.variable()] == Kind.VARIABLE) {
            ldl.entries()[diagonal[polynomial.variable()]] += 2 * multiplier * polynomial.quadratic();
        }
        if (position >= 0) {
            ldl.entries()[position] += slope;
        }
    }

    private void evaluate(Element element, double[] point, double[] prices, int firstRow, int firstPosition) {
        int[] variables = element.variables();
        int[] rows = element.equations();
        int count = element.penalties().length;
        for (int i = 0; i < VARIABLES; i++) {
            at[i] = point[variables[i]];
        }
        for (int f = 0; f < rows.length; f++) {
            multipliers[f] = point[rows[f]];
        }
        System.arraycopy(prices, firstRow, multipliers, rows.length, count);
        element.term().evaluate(at, multipliers, values, slopes, hessian);
        System.arraycopy(values, rows.length, inequalities, firstRow, count);
        System.arraycopy(
                slopes, VARIABLES * rows.length, gradients, VARIABLES * (firstRow - bounds.length), VARIABLES * count);
        for (int f = 0; f < rows.length; f++) {
            residuals[rows[f]] += values[f];
        }
        for (int k = 0; k < VARIABLES * rows.length; k++) {
            if (positions[firstPosition + k] >= 0) {
                ldl.entries()[positions[firstPosition + k]] += slopes[k];
            }
        }
        for (int i = 0; i < VARIABLES; i++) {
            double sum = 0;
            for (int f = 0; f < rows.length + count; f++) {
                sum += multipliers[f] * slopes[VARIABLES * f + i];
            }
            residuals[variables[i]] += sum;
        }
    }
}
