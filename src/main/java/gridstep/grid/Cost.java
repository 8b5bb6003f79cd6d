package gridstep.grid;

import java.util.Comparator;
import java.util.List;

/** What a generator's active output costs for an hour. */
public sealed interface Cost {

    double at(double mw);

    /** The cost of −MW. */
    default Cost mirrored() {
        if (this instanceof Piecewise curve) {
            return new Piecewise(curve.points.stream()
                    .map(point -> new Point(0 - point.mw, point.cost))
                    .sorted(Comparator.comparingDouble(Point::mw))
                    .toList());
        }
        return this instanceof Polynomial terms
                ? new Polynomial(terms.quadratic, 0 - terms.linear, terms.constant)
                : this;
    }

    /** quadratic · MW² + linear · MW + constant. */
    record Polynomial(double quadratic, double linear, double constant) implements Cost {
        public static final Cost FREE = new Polynomial(0, 0, 0);

        @Override
        public double at(double mw) {
            return (quadratic * mw + linear) * mw + constant;
        }
    }

    /** Straight pieces through two or more points of rising output. The outer pieces continue past their ends. */
    record Piecewise(List<Point> points) implements Cost {
        public Piecewise {
            points = List.copyOf(points);
        }

        @Override
        public double at(double mw) {
            int piece = 0;
            while (piece < points.size() - 2 && mw > points.get(piece + 1).mw()) {
                piece++;
            }
            return points.get(piece).cost()
                    + slope(piece) * (mw - points.get(piece).mw());
        }

        /** The marginal cost between points {@code piece} and {@code piece + 1}. */
        public double slope(int piece) {
            return points.get(piece).slopeTo(points.get(piece + 1));
        }
    }

    record Point(double mw, double cost) {
        public double slopeTo(Point next) {
            return (next.cost - cost) / (next.mw - mw);
        }
    }

    /** A cost that is missing, or that cannot be optimised. Power flows need none, so it is no reason to refuse a case. */
    record Unusable(String reason) implements Cost {
        @Override
        public double at(double mw) {
            throw new InputException(reason);
        }
    }
}
