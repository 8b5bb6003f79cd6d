package gridstep.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A mixed-integer convex program to minimise, in no solver's terms. It may grow, and its bounds and objective may change,
 * between two solves of a {@link Session}. An instance serves one thread.
 */
public final class Program {
    public static final double INFINITY = Double.POSITIVE_INFINITY;

    private final List<Column> columns = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<Cone> cones = new ArrayList<>();
    private Linear objective = Linear.ZERO;
    private boolean hasIntegers;

    /** Names a linear constraint, to change its bounds or to ask for its dual. */
    public record Row(int index) {}

    public record Column(double min, double max, boolean integer) {}

    public record Constraint(double min, Linear sum, double max) {
        /** The lower bound on the variable part of the sum. */
        public double lower() {
            return min - sum.constant();
        }

        public double upper() {
            return max - sum.constant();
        }
    }

    public Linear variable(double min, double max) {
        return add(new Column(min, max, false));
    }

    public Linear free() {
        return variable(-INFINITY, INFINITY);
    }

    public Linear nonNegative() {
        return variable(0, INFINITY);
    }

    public Linear binary() {
        hasIntegers = true;
        return add(new Column(0, 1, true));
    }

    public Row between(double min, Linear sum, double max) {
        constraints.add(new Constraint(min, sum, max));
        return new Row(constraints.size() - 1);
    }

    public Row atMost(Linear left, Linear right) {
        return between(-INFINITY, left.minus(right), 0);
    }

    public Row atLeast(Linear left, Linear right) {
        return between(0, left.minus(right), INFINITY);
    }

    public Row equal(Linear left, Linear right) {
        return between(0, left.minus(right), 0);
    }

    /** The second-order cone ‖terms‖₂ ≤ bound. */
    public void normAtMost(List<Linear> terms, Linear bound) {
        cones.add(new Cone.Norm(List.copyOf(terms), bound));
    }

    /** The rotated cone Σ terms² ≤ first · second. The factors' own bounds must keep them from being negative. */
    public void squaresAtMost(List<Linear> terms, Linear first, Linear second) {
        cones.add(new Cone.Rotated(List.copyOf(terms), first, second));
    }

    /** The epigraph variable t ≥ term², which is tight where the objective minimises it. */
    public Linear square(Linear term) {
        Linear square = nonNegative();
        squaresAtMost(List.of(term), square, Linear.ONE);
        return square;
    }

    /** Replaces the objective. */
    public void minimise(Linear sum) {
        objective = sum;
    }

    public void setBounds(Linear variable, double min, double max) {
        int column = variable.onlyColumn();
        columns.set(column, new Column(min, max, columns.get(column).integer()));
    }

    /** Bounds the row's sum anew; for a row with two sides, the sum is left − right. */
    public void setBounds(Row row, double min, double max) {
        constraints.set(
                row.index(), new Constraint(min, constraints.get(row.index()).sum(), max));
    }

    /** The least value that the variables' bounds allow. */
    public double lowest(Linear sum) {
        double lowest = sum.constant();
        for (int i = 0; i < sum.columns().length; i++) {
            Column column = columns.get(sum.columns()[i]);
            lowest += sum.weights()[i] * (sum.weights()[i] > 0 ? column.min() : column.max());
        }
        return lowest;
    }

    /** The greatest value that the variables' bounds allow. */
    public double highest(Linear sum) {
        return -lowest(sum.times(-1));
    }

    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    public List<Constraint> constraints() {
        return Collections.unmodifiableList(constraints);
    }

    public List<Cone> cones() {
        return Collections.unmodifiableList(cones);
    }

    public Linear objective() {
        return objective;
    }

    public boolean hasIntegers() {
        return hasIntegers;
    }

    private Linear add(Column column) {
        columns.add(column);
        return Linear.column(columns.size() - 1);
    }
}
