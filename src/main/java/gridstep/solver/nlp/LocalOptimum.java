package gridstep.solver.nlp;

/**
 * Where a solve ends. It can start another solve of the same program.
 *
 * @param converged false if the steps or the time ran out, or the objective was seen to lie above the cutoff
 * @param objective with the penalties; an estimate if it lies above the cutoff, and infinite if the method failed
 * @param violation the most by which a {@linkplain NonlinearProgram#LIMIT limit} is passed
 * @param point each variable's value, and each equation's multiplier: what one more unit of its constant adds to the objective
 * @param prices the inequalities' multipliers
 */
public record LocalOptimum(
        boolean converged, double objective, double violation, double[] point, double[] prices, int iterations) {
    public double value(int unknown) {
        return point[unknown];
    }
}
