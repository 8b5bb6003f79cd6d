package gridstep.format;

import gridstep.grid.Cost;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads {@code gencost}. Nothing in it refuses a case: a cost that cannot be optimised says why when it is needed. */
final class CostReader {
    private static final int FIRST_TERM = 5;

    /** How far a point may lie above the chord of its neighbours, as a share of the curve's largest cost. */
    private static final double ROUNDING = 1e-5;

    private CostReader() {}

    /** One cost for each generator row. */
    static List<Cost> of(CaseFields fields, int generators) {
        List<CaseRow> rows;
        try {
            rows = fields.find("gencost").isEmpty()
                    ? List.of()
                    : CaseRow.of("gencost", fields.require("gencost"), width -> true, 0, new HashSet<>());
        } catch (InputException fault) {
            return none(generators, "gencost cannot be read: " + fault.getMessage());
        }
        if (rows.isEmpty()) {
            return none(generators, "the case has no gencost.");
        }
        // A second half holds the costs of reactive power.
        if (rows.size() != generators && rows.size() != 2 * generators) {
            return none(
                    generators,
                    "gencost has " + Words.count(rows.size(), "row", "rows") + " for "
                            + Words.count(generators, "generator", "generators") + ", and needs one or two for each.");
        }
        return IntStream.range(0, generators)
                .mapToObj(i -> cost(rows.get(i), "generator"))
                .toList();
    }

    /** The cost of each DC link's PF. Without {@code dclinecost} it is free. */
    static List<Cost> ofDcLines(CaseFields fields, int links) {
        try {
            List<CaseRow> rows = fields.find("dclinecost").isEmpty()
                    ? List.of()
                    : CaseRow.of("dclinecost", fields.require("dclinecost"), width -> true, 0, new HashSet<>());
            return IntStream.range(0, links)
                    .mapToObj(i -> i < rows.size() ? cost(rows.get(i), "DC link") : Cost.Polynomial.FREE)
                    .toList();
        } catch (InputException fault) {
            return Collections.nCopies(links, new Cost.Unusable("dclinecost cannot be read: " + fault.getMessage()));
        }
    }

    private static List<Cost> none(int generators, String cause) {
        return IntStream.range(0, generators)
                .<Cost>mapToObj(i -> new Cost.Unusable("Generator " + (i + 1) + " has no cost: " + cause))
                .toList();
    }

    private static Cost cost(CaseRow row, String owner) {
        try {
            int model = row.whole(1, "the model");
            if (model != 1 && model != 2) {
                throw row.refusal("its model is " + model + ", not 1 (piecewise linear) or 2 (polynomial)");
            }
            return model == 1 ? piecewise(row, terms(row, 2)) : polynomial(row, terms(row, 1));
        } catch (InputException fault) {
            return new Cost.Unusable(
                    "The cost of " + owner + " " + row.number() + " cannot be used: " + fault.getMessage());
        }
    }

    private static double[] terms(CaseRow row, int numbersEach) {
        long count = (long) numbersEach * row.whole(4, "n");
        if (count < 0 || count > row.width() - 4) {
            throw row.refusal("its n calls for " + count + " values, but " + (row.width() - 4) + " follow");
        }
        return IntStream.range(0, (int) count)
                .mapToDouble(i -> row.finite(FIRST_TERM + i, "a cost term"))
                .toArray();
    }

    private static Cost polynomial(CaseRow row, double[] highestFirst) {
        double[] byPower = new double[3];
        for (int i = 0; i < highestFirst.length; i++) {
            int power = highestFirst.length - 1 - i;
            if (power < byPower.length) {
                byPower[power] = highestFirst[i];
            } else if (highestFirst[i] != 0) {
                throw row.refusal("it is " + (power == 3 ? "cubic" : "of degree " + power)
                        + ", and at most quadratic is supported");
            }
        }
        if (byPower[2] < 0) {
            throw row.refusal("it is not convex, as its quadratic term is negative");
        }
        return new Cost.Polynomial(byPower[2], byPower[1], byPower[0]);
    }

    private static Cost piecewise(CaseRow row, double[] pairs) {
        List<Cost.Point> points = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += 2) {
            Cost.Point point = new Cost.Point(pairs[i], pairs[i + 1]);
            if (i == 0 || point.mw() > pairs[i - 2]) {
                points.add(point);
            } else if (!point.equals(points.get(points.size() - 1))) {
                throw row.refusal("its points are not in order of rising output");
            }
        }
        if (pairs.length < 4) {
            throw row.refusal("a piecewise linear cost needs at least two points");
        }
        if (points.size() == 1) {
            return new Cost.Polynomial(0, 0, pairs[1]);
        }
        Cost.Piecewise curve = new Cost.Piecewise(points);
        requireConvex(row, curve);
        return curve;
    }

    /** A program prices a curve by the highest of its pieces' lines, so no line may pass above a neighbouring point. */
    private static void requireConvex(CaseRow row, Cost.Piecewise curve) {
        List<Cost.Point> points = curve.points();
        double scale = points.stream()
                .mapToDouble(point -> Math.abs(point.cost()))
                .max()
                .orElse(0);
        double span = points.get(points.size() - 1).mw() - points.get(0).mw();
        double steepest = curve.slope(0);
        for (int piece = 1; piece < points.size() - 1; piece++) {
            if ((steepest - curve.slope(piece)) * span > ROUNDING * scale) {
                throw row.refusal("it is not convex, as its marginal cost falls from " + Words.number(steepest) + " to "
                        + Words.number(curve.slope(piece)) + " at "
                        + Words.number(points.get(piece).mw()) + " MW");
            }
            steepest = Math.max(steepest, curve.slope(piece));
        }
    }
}
