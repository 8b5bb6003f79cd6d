package gridstep.solver.simplex;

/**
 * Rows lower ≤ a·x + constant ≤ upper, too dense to store, that are worked out when they are asked for. Row 0 is an equation
 * with no zero coefficient, and must hold. Any other may be violated, at a price. Between two solves, rows may change and be added.
 */
public interface SoftRows {
    /** By row. */
    double[] lower();

    double[] upper();

    /** Writes each row's a·x + constant. */
    void values(double[] x, double[] values);

    /** Writes one row's a. */
    void coefficients(int row, double[] coefficients);

    /** Writes Σ weight · a. */
    void combination(double[] weights, double[] sum);
}
