package gridstep.solver;

import java.util.ArrayList;
import java.util.List;

/** A convex constraint, with its tangent planes for solvers that know only linear ones. A tangent t means t ≤ 0. */
public sealed interface Cone {

    List<Linear> terms();

    /** Either kind is Σ terms² ≤ first · second. */
    Linear first();

    Linear second();

    /** The constraint violation at a point: the value there of its {@link #tangent}. */
    double violation(double[] point);

    Linear tangent(double[] point);

    /** The first outer approximation. It is finer for a MIP, where each later round costs a whole branch and bound. */
    List<Linear> initialTangents(Program program, boolean fine);

    default double squares(double[] point) {
        double sum = 0;
        for (Linear term : terms()) {
            double value = term.at(point);
            sum += value * value;
        }
        return sum;
    }

    /** Σ term(point) · term. */
    default Linear weightedTerms(double[] point) {
        Linear.Sum sum = new Linear.Sum();
        terms().forEach(term -> sum.add(term.at(point), term));
        return sum.total();
    }

    /** ‖terms‖ ≤ bound. */
    record Norm(List<Linear> terms, Linear bound) implements Cone {
        @Override
        public Linear first() {
            return bound;
        }

        @Override
        public Linear second() {
            return bound;
        }

        @Override
        public double violation(double[] point) {
            return Math.sqrt(squares(point)) - bound.at(point);
        }

        @Override
        public Linear tangent(double[] point) {
            double norm = Math.sqrt(squares(point));
            return bound.times(-1).plus(norm == 0 ? 0 : 1 / norm, weightedTerms(point));
        }

        @Override
        public List<Linear> initialTangents(Program program, boolean fine) {
            List<Linear> box = new ArrayList<>();
            // If the bound is finite, the relaxation is bounded without these.
            if (fine || Double.isInfinite(program.highest(bound))) {
                for (Linear term : terms) {
                    box.add(term.minus(bound));
                    box.add(term.times(-1).minus(bound));
                }
            }
            return box;
        }
    }

    /** Σ terms² ≤ first · second. For any slopes u, Σ (term − u · second)² ≥ 0 gives first ≥ 2 u·terms − |u|² second. */
    record Rotated(List<Linear> terms, Linear first, Linear second) implements Cone {
        private static final double SMALL_FACTOR = 1e-3;
        private static final double FAR = 1e3;

        @Override
        public double violation(double[] point) {
            double scale = slopeScale(point);
            return scale * squares(point) * (2 - scale * second.at(point)) - first.at(point);
        }

        @Override
        public Linear tangent(double[] point) {
            double scale = slopeScale(point);
            return weightedTerms(point)
                    .times(2 * scale)
                    .plus(-scale * scale * squares(point), second)
                    .minus(first);
        }

        @Override
        public List<Linear> initialTangents(Program program, boolean fine) {
            List<Linear> tangents = new ArrayList<>();
            for (Linear term : terms) {
                double low = Math.max(program.lowest(term), -FAR);
                double high = Math.min(program.highest(term), FAR);
                double centre = Math.max(low, Math.min(0, high));
                for (double share : fine ? new double[] {0.05, 0.2, 0.6} : new double[] {0.3}) {
                    for (double end : new double[] {low, high}) {
                        double slope = centre + share * (end - centre);
                        if (end != centre) {
                            tangents.add(term.times(2 * slope)
                                    .plus(-slope * slope, second)
                                    .minus(first));
                        }
                    }
                }
            }
            return tangents;
        }

        /** The slopes are this times the terms: 1 / second, or near the apex, those of the nearest ray of the cone. */
        private double slopeScale(double[] point) {
            double factor = second.at(point);
            if (factor > SMALL_FACTOR) {
                return 1 / factor;
            }
            double spread = first.at(point) - factor;
            return 1 / Math.max(SMALL_FACTOR, (Math.sqrt(4 * squares(point) + spread * spread) - spread) / 2);
        }
    }
}
