package gridstep.solver.simplex;

/**
 * The cost of a variable that lies between its first and last breakpoint: pieces of rising slope, or one piece plus
 * curvature · (x − first)². It is 0 at the first breakpoint.
 */
public record ConvexCost(double[] breakpoints, double[] slopes, double curvature) {
    public double min() {
        return breakpoints[0];
    }

    public double max() {
        return breakpoints[slopes.length];
    }

    public double at(double x) {
        double cost = curvature * (x - min()) * (x - min());
        for (int piece = 0; piece < slopes.length && x > breakpoints[piece]; piece++) {
            cost += slopes[piece] * (Math.min(x, breakpoints[piece + 1]) - breakpoints[piece]);
        }
        return cost;
    }

    /** The largest marginal cost, whatever its sign. */
    public double steepest() {
        return Math.max(Math.abs(slopes[0]), Math.abs(slopes[slopes.length - 1] + 2 * curvature * (max() - min())));
    }

    /** Where cost − price · x is least. */
    double bestResponse(double price) {
        if (curvature > 0) {
            return Math.max(min(), Math.min(min() + (price - slopes[0]) / (2 * curvature), max()));
        }
        int piece = 0;
        while (piece < slopes.length && slopes[piece] < price) {
            piece++;
        }
        return breakpoints[piece];
    }

    /** @param chords how many chords of equal width stand for a parabola */
    int pieces(int chords) {
        return curvature > 0 ? chords : slopes.length;
    }

    double breakpoint(int index, int chords) {
        return curvature > 0 ? min() + (max() - min()) * index / chords : breakpoints[index];
    }

    /** Infinite beyond either end. */
    double slope(int piece, int chords) {
        if (piece < 0 || piece >= pieces(chords)) {
            return piece < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return curvature > 0 ? slopes[0] + curvature * (max() - min()) * (2 * piece + 1) / chords : slopes[piece];
    }

    /** The piece that holds a value, or the nearest. */
    int pieceAt(double x, int chords) {
        int piece = curvature > 0 ? (int) Math.max(0, Math.min((x - min()) / (max() - min()) * chords, chords - 1)) : 0;
        while (piece < slopes.length - 1 && x > breakpoints[piece + 1]) {
            piece++;
        }
        return piece;
    }
}
