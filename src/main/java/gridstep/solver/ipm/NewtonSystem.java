package gridstep.solver.ipm;

import gridstep.linalg.SparseLdl;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The KKT matrix [H + D, Jᵀ; J, 0]: the Lagrangian's Hessian, the barrier's diagonal and the equations' Jacobian. */
final class NewtonSystem {
    /** Makes the matrix quasi-definite, so that any pivot order is valid. Iterative refinement removes the error. */
    private static final double REGULARISATION = 1e-8;

    private final List<Equation> equations;
    private final int columns;
    private final int variables;
    private final int size;
    private final double[] entries;
    private final SparseLdl ldl;

    /** The diagonal's entries come first, and then those of each equation in turn. */
    NewtonSystem(StandardForm form) {
        equations = form.equations;
        columns = form.columns.size();
        variables = form.variables;
        size = columns + equations.size();
        entries =
                new double[size + equations.stream().mapToInt(Equation::entries).sum()];
        int[] rowOf = IntStream.range(0, entries.length).toArray();
        int[] columnOf = rowOf.clone();
        for (int row = 0, next = size; row < equations.size(); row++) {
            Equation equation = equations.get(row);
            for (int column : equation.columns) {
                rowOf[next] = columns + row;
                columnOf[next++] = column;
            }
            for (int i = 0; i < equation.curved; i++) {
                for (int j = 0; j <= i; j++) {
                    rowOf[next] = equation.columns[i];
                    columnOf[next++] = equation.columns[j];
                }
            }
        }
        ldl = new SparseLdl(columns, size, rowOf, columnOf);
    }

    /** Takes the derivatives at a point. Returns Jᵀ times the multipliers. */
    double[] derive(double[] x, double[] multipliers) {
        double[] gradient = new double[columns];
        for (int row = 0, first = size; row < equations.size(); row++) {
            Equation equation = equations.get(row);
            equation.derive(x, multipliers[row], entries, first);
            for (int i = 0; i < equation.columns.length; i++) {
                gradient[equation.columns[i]] += multipliers[row] * entries[first + i];
            }
            first += equation.entries();
        }
        return gradient;
    }

    void factorise(double[] diagonal) {
        Arrays.fill(entries, columns, size, -REGULARISATION);
        for (int column = 0; column < columns; column++) {
            // A slack is eliminated first, and needs none.
            entries[column] = diagonal[column] + (column < variables ? REGULARISATION : 0);
        }
        ldl.factorise(entries);
        Arrays.fill(entries, columns, size, 0);
        System.arraycopy(diagonal, 0, entries, 0, columns);
    }

    /** The step of the variables, followed by that of the multipliers. */
    double[] solve(double[] rightSide) {
        double[] step = ldl.solve(rightSide);
        double[] correction = ldl.solve(ldl.residual(entries, step, rightSide));
        Arrays.setAll(step, node -> step[node] + correction[node]);
        return step;
    }
}
