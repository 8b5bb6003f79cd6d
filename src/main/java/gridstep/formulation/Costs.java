package gridstep.formulation;

import gridstep.grid.Cost;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Generation costs as programs need them: convex. */
public final class Costs {
    /** A point may lie this far above the convex hull, against the curve's largest cost: case files round their points. */
    private static final double ROUNDING = 1e-6;

    private Costs() {}

    /** Whether every running generator has one. */
    public static boolean areGiven(Network network) {
        return Arrays.stream(network.generators())
                .noneMatch(index -> network.grid().generator(index).cost() instanceof Cost.Unusable);
    }

    /** What a dispatch costs for an hour, constant terms included. */
    public static double of(Network network, Dispatch dispatch) {
        return Arrays.stream(network.generators())
                .mapToDouble(index -> convex(network.grid(), index).at(dispatch.mw(index)))
                .sum();
    }

    /**
     * A generator's cost: a polynomial, or pieces of rising slope.
     *
     * @throws InputException if it is missing, or not convex beyond rounding
     */
    public static Cost convex(Grid grid, int generator) {
        Cost cost = grid.generator(generator).cost();
        if (cost instanceof Cost.Unusable unusable) {
            throw new InputException(unusable.reason());
        }
        if (cost instanceof Cost.Piecewise curve) {
            Cost.Piecewise hull = hull(curve.points());
            double largest = curve.points().stream()
                    .mapToDouble(point -> Math.abs(point.cost()))
                    .max()
                    .orElse(0);
            for (Cost.Point point : curve.points()) {
                if (point.cost() - hull.at(point.mw()) > ROUNDING * largest) {
                    throw notConvex(grid, generator, "its slope falls at " + Words.number(point.mw()) + " MW");
                }
            }
            return hull;
        }
        if (((Cost.Polynomial) cost).quadratic() < 0) {
            throw notConvex(grid, generator, "its quadratic term is negative");
        }
        return cost;
    }

    private static Cost.Piecewise hull(List<Cost.Point> points) {
        List<Cost.Point> hull = new ArrayList<>();
        for (Cost.Point point : points) {
            while (hull.size() > 1
                    && hull.get(hull.size() - 2).slopeTo(hull.get(hull.size() - 1))
                            >= hull.get(hull.size() - 1).slopeTo(point)) {
                hull.remove(hull.size() - 1);
            }
            hull.add(point);
        }
        return new Cost.Piecewise(hull);
    }

    private static InputException notConvex(Grid grid, int generator, String cause) {
        return new InputException("The cost of " + grid.generatorName(generator) + " is not convex: " + cause
                + ". Only convex costs can be optimised.");
    }
}
