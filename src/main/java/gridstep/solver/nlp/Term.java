package gridstep.solver.nlp;

/** Smooth functions of the same four variables. The first are added to equations, and each of the rest must not be positive. */
public interface Term {
    int VARIABLES = 4;
    /** The entries of a lower triangle, row by row. */
    int TRIANGLE = VARIABLES * (VARIABLES + 1) / 2;

    /**
     * @param multipliers one for each function
     * @param values receives one for each function
     * @param gradients receives four for each function
     * @param hessian receives the lower triangle of Σ multiplier · ∇²function
     */
    void evaluate(double[] at, double[] multipliers, double[] values, double[] gradients, double[] hessian);
}
