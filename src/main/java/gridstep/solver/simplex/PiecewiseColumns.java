package gridstep.solver.simplex;

import java.util.List;
import java.util.Random;

/**
 * The variables of the simplex method. A basic one is priced at the slope of one piece of its cost. Any other lies on the
 * breakpoint whose two slopes enclose its price, so that every set of prices is dual feasible.
 */
final class PiecewiseColumns {
    final double[] values;
    final double[] prices;
    final ConvexCost[] costs;
    /** The highest marginal cost, and at least 1. */
    final double costScale;
    /** The columns that have gone to another breakpoint since this was last emptied, and by column how far. */
    final int[] moved;

    final double[] moves;
    int movedCount;
    /** The dual step at which the last ratio test ended. */
    double step;

    /** The breakpoint of a column or, if it is basic, the one at which its piece starts. */
    private final int[] breakpoints;

    private final double[] slopesBelow;
    private final double[] slopesAbove;
    private final double[] noise;
    private final boolean[] hasMoved;
    private final StepHeap heap;
    private int chords = 1;
    private double perturbation;

    PiecewiseColumns(List<ConvexCost> given) {
        costs = given.toArray(ConvexCost[]::new);
        costScale = given.stream().mapToDouble(ConvexCost::steepest).reduce(1, Math::max);
        values = given.stream().mapToDouble(ConvexCost::min).toArray();
        prices = new double[costs.length];
        moves = prices.clone();
        slopesBelow = prices.clone();
        slopesAbove = prices.clone();
        moved = new int[costs.length];
        breakpoints = moved.clone();
        hasMoved = new boolean[costs.length];
        heap = new StepHeap(costs.length);
        Random random = new Random(0);
        noise = given.stream()
                .mapToDouble(cost -> random.nextDouble() * (cost.steepest() + costScale / 100))
                .toArray();
    }

    /**
     * Sets the costs of the next pivots.
     *
     * @param chordsEach how many chords stand for a parabola
     * @param share of its slopes, up to which a column's are raised at random to break ties
     */
    void approximate(int chordsEach, double share) {
        perturbation = share;
        int before = chords;
        chords = chordsEach;
        for (int column = 0; column < costs.length; column++) {
            boolean same = before == chords || costs[column].curvature() == 0;
            place(column, same ? breakpoints[column] : costs[column].pieceAt(values[column], chords));
        }
    }

    /** Of a basic column. */
    double slope(int column) {
        return slopesAbove[column];
    }

    /** How far a basic column lies above its piece; negative below it. */
    double overshoot(int column) {
        double above = values[column] - breakpoint(column, breakpoints[column] + 1);
        return above > 0 ? above : Math.min(0, values[column] - breakpoint(column, breakpoints[column]));
    }

    /** Puts a column that is not basic on the breakpoint that suits its price, to a tolerance. */
    void followPrice(int column, double tolerance) {
        ConvexCost cost = costs[column];
        double price = prices[column];
        if (price > slopesAbove[column] + tolerance || price < slopesBelow[column] - tolerance) {
            place(column, cost.pieceAt(cost.bestResponse(price - perturbation * noise[column]), chords));
            if (price > slopesAbove[column]) {
                place(column, breakpoints[column] + 1);
            }
        }
        values[column] = breakpoint(column, breakpoints[column]);
    }

    /** Puts a basic column on the end of its piece that it has passed. */
    void leave(int column, int direction) {
        moveTo(column, breakpoints[column] + Math.max(0, direction));
    }

    /**
     * The long-step ratio test. As the prices move at their rates, each column whose price reaches a slope goes to its next
     * breakpoint, for as long as the dual function still rises.
     *
     * @param rise the dual function's first derivative by the step
     * @param leastRate a smaller one is no pivot
     * @return the column that becomes basic, or −1 if the longest step is reached first
     */
    int ratioTest(double[] rates, double rise, double longest, double leastRate) {
        heap.clear();
        for (int column = 0; column < rates.length; column++) {
            double rate = rates[column];
            double room = (rate > 0 ? slopesAbove[column] : slopesBelow[column]) - prices[column];
            if (Math.abs(room) < longest * Math.abs(rate) && Math.abs(rate) > leastRate) {
                heap.append(column, room / rate);
            }
        }
        heap.order();
        for (double left = rise; !heap.isEmpty() && heap.leastStep() < longest; ) {
            int column = heap.leastColumn();
            double rate = rates[column];
            int next = breakpoints[column] + (rate > 0 ? 1 : -1);
            left -= rate * (breakpoint(column, next) - values[column]);
            if (left <= DualSimplex.FEASIBLE) {
                step = Math.max(0, heap.leastStep());
                place(column, Math.min(next, breakpoints[column]));
                return column;
            }
            moveTo(column, next);
            heap.replaceLeast(((rate > 0 ? slopesAbove[column] : slopesBelow[column]) - prices[column]) / rate);
        }
        step = longest;
        return -1;
    }

    void forgetMoves() {
        while (movedCount > 0) {
            int column = moved[--movedCount];
            moves[column] = 0;
            hasMoved[column] = false;
        }
    }

    private void moveTo(int column, int breakpoint) {
        place(column, breakpoint);
        double value = breakpoint(column, breakpoint);
        if (!hasMoved[column]) {
            hasMoved[column] = true;
            moved[movedCount++] = column;
        }
        moves[column] += value - values[column];
        values[column] = value;
    }

    private void place(int column, int breakpoint) {
        breakpoints[column] = breakpoint;
        slopesBelow[column] = costs[column].slope(breakpoint - 1, chords) + perturbation * noise[column];
        slopesAbove[column] = costs[column].slope(breakpoint, chords) + perturbation * noise[column];
    }

    private double breakpoint(int column, int index) {
        return costs[column].breakpoint(index, chords);
    }
}
