package gridstep.referee;

import gridstep.referee.Grid.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A convex polygon, which may be empty or flat: the feasible set of a program in two variables. */
record Polygon(List<Point> corners) {
    record Point(double x, double y) {
        Point toward(Point other, double share) {
            return new Point(x + share * (other.x - x), y + share * (other.y - y));
        }
    }

    static Polygon box(Range x, Range y) {
        return new Polygon(List.of(
                new Point(x.min(), y.min()),
                new Point(x.max(), y.min()),
                new Point(x.max(), y.max()),
                new Point(x.min(), y.max())));
    }

    /** The part in which an affine function is not positive. */
    Polygon where(ToDoubleFunction<Point> function) {
        List<Point> kept = new ArrayList<>();
        for (int index = 0; index < corners.size(); index++) {
            double here = function.applyAsDouble(corners.get(index));
            double there = function.applyAsDouble(next(index));
            if (here <= 0) {
                kept.add(corners.get(index));
            }
            if (here * there < 0) {
                kept.add(corners.get(index).toward(next(index), here / (here - there)));
            }
        }
        return new Polygon(kept);
    }

    /**
     * Points among which a convex quadratic function is least: the corners, the lowest point of each edge, and the
     * stationary point. The last may lie outside.
     */
    List<Point> candidates(ToDoubleFunction<Point> function) {
        List<Point> points = new ArrayList<>(corners);
        for (int index = 0; index < corners.size(); index++) {
            Point from = corners.get(index);
            double first = function.applyAsDouble(from);
            double last = function.applyAsDouble(next(index));
            double bend = first + last - 2 * function.applyAsDouble(from.toward(next(index), 0.5));
            double share = 0.5 + (first - last) / (4 * bend);
            if (share > 0 && share < 1) {
                points.add(from.toward(next(index), share));
            }
        }
        Point stationary = stationary(function);
        if (!corners.isEmpty() && Double.isFinite(stationary.x + stationary.y)) {
            points.add(stationary);
        }
        return points;
    }

    /** Differences give a quadratic's derivatives exactly. */
    private static Point stationary(ToDoubleFunction<Point> function) {
        double origin = function.applyAsDouble(new Point(0, 0));
        double east = function.applyAsDouble(new Point(1, 0));
        double west = function.applyAsDouble(new Point(-1, 0));
        double north = function.applyAsDouble(new Point(0, 1));
        double south = function.applyAsDouble(new Point(0, -1));
        double mixed = function.applyAsDouble(new Point(1, 1)) - east - north + origin;
        double[] point = Newton.eliminate(new double[][] {
            {east + west - 2 * origin, mixed, (west - east) / 2},
            {mixed, north + south - 2 * origin, (south - north) / 2}
        });
        return new Point(point[0], point[1]);
    }

    private Point next(int index) {
        return corners.get((index + 1) % corners.size());
    }
}
