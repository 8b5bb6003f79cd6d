package gridstep.solver.simplex;

import java.util.Arrays;

/**
 * The state of the rows in the simplex method. A row's multiplier is positive at its upper bound. It is 0 while the row
 * counts as inside its bounds, ± the penalty while it counts as beyond one, and between the two while it is active.
 */
final class PenalisedRows {
    final SoftRows source;
    double[] values = {};
    double[] multipliers = {};
    double penalty;
    /** 1 at or beyond the upper bound, −1 at or beyond the lower one, and else 0. */
    private byte[] sides = {};
    /** The values that agree with each row's state. */
    private double[] from = {};

    private double[] to = {};

    PenalisedRows(SoftRows source) {
        this.source = source;
    }

    /** Takes the source's present rows, with none of them active. Each stays on its side, if that still has a bound. */
    void reset(double price) {
        int count = source.lower().length;
        penalty = price;
        if (count != values.length) {
            values = new double[count];
            multipliers = new double[count];
            from = new double[count];
            to = new double[count];
            sides = Arrays.copyOf(sides, count);
        }
        for (int row = 0; row < count; row++) {
            release(row, sides[row] == 0 || Double.isInfinite(bound(row)) ? 0 : sides[row]);
        }
    }

    int side(int row) {
        return sides[row];
    }

    /** The bound on the row's side. */
    double bound(int row) {
        return sides[row] > 0 ? source.upper()[row] : source.lower()[row];
    }

    void activate(int row, int side) {
        sides[row] = (byte) side;
        from[row] = Double.NEGATIVE_INFINITY;
        to[row] = Double.POSITIVE_INFINITY;
    }

    /** Counts a row as inside its bounds, or as beyond the one on a side. */
    void release(int row, int side) {
        double lower = source.lower()[row];
        double upper = source.upper()[row];
        sides[row] = (byte) side;
        multipliers[row] = side * penalty;
        from[row] = side == 0 ? lower : side > 0 ? upper : Double.NEGATIVE_INFINITY;
        to[row] = side == 0 ? upper : side < 0 ? lower : Double.POSITIVE_INFINITY;
    }

    /** How far a row lies above the values that agree with its state; negative below them. */
    double overshoot(int row) {
        return values[row] > to[row] ? values[row] - to[row] : Math.min(0, values[row] - from[row]);
    }

    /** The row with the largest overshoot above a threshold, or −1. */
    int worst(double threshold) {
        int worst = -1;
        double largest = threshold;
        for (int row = 1; row < values.length; row++) {
            if (values[row] - to[row] > largest || from[row] - values[row] > largest) {
                largest = Math.abs(overshoot(row));
                worst = row;
            }
        }
        return worst;
    }

    /** How far an active row's multiplier can move in a direction. Negative if it has gone too far. */
    double room(int row, double direction) {
        double size = sides[row] * multipliers[row];
        return sides[row] * direction > 0 ? penalty - size : size;
    }

    /** The sum by which the rows are violated, less those within a tolerance. NaN if a value is. */
    double excess(double tolerance) {
        double[] lower = source.lower();
        double[] upper = source.upper();
        double sum = 0;
        for (int row = 0; row < values.length; row++) {
            if (!(values[row] <= upper[row] + tolerance && values[row] >= lower[row] - tolerance)) {
                sum += Math.max(values[row] - upper[row], lower[row] - values[row]);
            }
        }
        return sum;
    }
}
