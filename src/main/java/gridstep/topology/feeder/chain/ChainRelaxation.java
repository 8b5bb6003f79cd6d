package gridstep.topology.feeder.chain;

import static gridstep.topology.feeder.chain.Prices.CHANGES;
import static gridstep.topology.feeder.chain.Prices.EACH_END;
import static gridstep.topology.feeder.chain.Prices.END_VOLTAGE;
import static gridstep.topology.feeder.chain.Prices.HEAD_VOLTAGE;
import static gridstep.topology.feeder.chain.Prices.P;
import static gridstep.topology.feeder.chain.Prices.PARENT;
import static gridstep.topology.feeder.chain.Prices.Q;

import gridstep.solver.Budget;
import gridstep.topology.feeder.chain.Chains.Chain;
import gridstep.topology.feeder.chain.Chains.Junction;
import gridstep.topology.feeder.chain.Option.Feeding;
import gridstep.topology.feeder.chain.Option.Opening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Lagrangian relaxation of all that joins a feeder's chains. At any {@link Prices}, each chain takes its cheapest option,
 * flow and voltages by itself, and the sum of those costs is a lower bound on the losses. Costs are linear in a junction's
 * voltage, so only the ends of its range need a column. One instance serves every node, on one thread.
 */
final class ChainRelaxation {
    private static final int MOST_ITERATIONS = 30;

    /** The duality gap at the start and at the end, over the bound's distance from the cutoff. */
    private static final double FIRST_GAP = 3;

    private static final double LAST_GAP = 0.05;

    /** The least such distance that counts, over the cutoff. */
    private static final double FINEST = 1e-5;

    /** The share of the primal residuals that may remain. */
    private static final double RESIDUAL = 0.1;

    private static final double[] SHARES_OF_THE_WAY = {1, 0.5, 0.1, 0};
    private static final double ROUNDING = 1e-14;

    private final Chains feeder;
    private final Propagation bounds;
    private final int maxChanges;
    private final Prices layout;
    private final FeedingCost feedingCost;

    /** The chains, then the junctions, and last the number of changes. */
    private final List<Group> groups = new ArrayList<>();

    private final PrimalDualMethod method;
    private final Column[][] columnsOf;

    /** By option, how far the last bound rises if its chain must take it. */
    private final double[] reducedCosts;

    ChainRelaxation(Chains feeder, Propagation bounds, int maxChanges) {
        this.feeder = feeder;
        this.bounds = bounds;
        this.maxChanges = maxChanges;
        int most = feeder.chains().stream()
                .mapToInt(chain -> feeder.options().subList(chain.first(), chain.end()).stream()
                        .mapToInt(Option::changes)
                        .max()
                        .orElse(0))
                .sum();
        layout = new Prices(feeder, maxChanges < most);
        feedingCost = new FeedingCost(feeder, bounds);
        IntStream.range(0, feeder.chains().size()).forEach(chain -> groups.add(new Group(layout.ofChain(chain))));
        IntStream.range(0, feeder.junctions().size())
                .forEach(junction -> groups.add(withColumns(new Group(layout.ofJunction(junction)))));
        Group changes = withColumns(new Group(layout.ofChange()));
        changes.columns.get(0).quantities[0] = -maxChanges;
        groups.add(changes);
        method = new PrimalDualMethod(groups, layout.ranges());
        columnsOf = feeder.options().stream()
                .map(option -> IntStream.range(0, option instanceof Feeding ? 2 : 4)
                        .mapToObj(corner -> new Column(CHANGES + 1, option instanceof Feeding))
                        .toArray(Column[]::new))
                .toArray(Column[][]::new);
        reducedCosts = new double[columnsOf.length];
    }

    double[] losslessPrices() {
        return layout.lossless();
    }

    /**
     * A lower bound on the losses of the topologies that take these options, per unit. It is only as exact as its distance from
     * the cutoff asks for.
     *
     * @param live as the propagation has just left them
     * @param prices the start, which it replaces by the bound's own
     * @param known a bound that already holds
     */
    double solve(BitSet live, double[] prices, double known, double cutoff, Budget budget) {
        fill(live);
        double[] start = prices.clone();
        double[] best = prices.clone();
        double highest = evaluate(prices);
        method.start(FIRST_GAP * Math.max(cutoff - known, FINEST * cutoff), feeder.mostP());
        double infeasibility = 1;
        for (int iteration = 0; iteration < MOST_ITERATIONS && !budget.isSpent(); iteration++) {
            double estimate = evaluate(prices);
            double tolerance = LAST_GAP * Math.max(Math.abs(cutoff - estimate), FINEST * cutoff);
            boolean converged = infeasibility < RESIDUAL && method.gap() < tolerance && estimate > highest - tolerance;
            if (converged || estimate >= cutoff) {
                double bound = bound(prices, tolerance / 2);
                if (bound >= cutoff || (converged && bound > estimate - 2 * tolerance)) {
                    return bound;
                }
            }
            if (estimate > highest) {
                highest = estimate;
                System.arraycopy(prices, 0, best, 0, prices.length);
            }
            if (converged || Double.isNaN(estimate)) {
                break;
            }
            infeasibility *= 1 - method.step(prices);
        }
        return bestBetween(start, best, live, prices, FINEST * cutoff);
    }

    /** The bound at given prices. It is −∞ where they put a negative price on a current. */
    double boundAt(BitSet live, double[] prices, double tolerance) {
        fill(live);
        evaluate(prices);
        return bound(prices, tolerance);
    }

    /** The method knows nothing of the prices' valid range, so a point on its way can have the better bound. */
    private double bestBetween(double[] start, double[] end, BitSet live, double[] prices, double tolerance) {
        double[] best = start;
        double highest = Double.NEGATIVE_INFINITY;
        for (double share : SHARES_OF_THE_WAY) {
            double[] trial = IntStream.range(0, start.length)
                    .mapToDouble(index -> start[index] + share * (end[index] - start[index]))
                    .toArray();
            double bound = boundAt(live, trial, tolerance);
            if (bound > highest) {
                highest = bound;
                best = trial;
            }
        }
        System.arraycopy(best, 0, prices, 0, prices.length);
        return boundAt(live, prices, tolerance);
    }

    double reducedCost(int option) {
        return reducedCosts[option];
    }

    /** The columns of a chain in the last solution. */
    List<Column> columns(int chain) {
        return groups.get(chain).columns;
    }

    private static Group withColumns(Group group) {
        group.columns.add(new Column(group.indices.length, false));
        group.columns.add(new Column(group.indices.length, false));
        return group;
    }

    private void fill(BitSet live) {
        for (int index = 0; index < feeder.chains().size(); index++) {
            Chain chain = feeder.chains().get(index);
            List<Column> columns = groups.get(index).columns;
            columns.clear();
            for (int option = chain.first(); option < chain.end(); option++) {
                if (live.get(option)) {
                    addColumns(chain, option, columns);
                }
            }
        }
        for (int index = 0; index < feeder.junctions().size(); index++) {
            List<Column> columns = groups.get(feeder.chains().size() + index).columns;
            fillJunction(columns.get(0).quantities, feeder.junctions().get(index), bounds.lowest(index));
            fillJunction(columns.get(1).quantities, feeder.junctions().get(index), bounds.highest(index));
        }
    }

    private static void fillJunction(double[] quantities, Junction junction, double voltage) {
        quantities[P] = junction.load().pAt(voltage);
        quantities[Q] = junction.load().qAt(voltage);
        quantities[PARENT] = -1;
        Arrays.fill(quantities, HEAD_VOLTAGE, quantities.length, junction.voltage() - voltage);
    }

    private void addColumns(Chain chain, int option, List<Column> columns) {
        for (int corner = 0; corner < columnsOf[option].length; corner++) {
            Column column = columnsOf[option][corner];
            column.option = option;
            boolean distinct;
            if (feeder.options().get(option) instanceof Feeding arc) {
                column.voltage = corner == 0 ? bounds.highest(arc.tail()) : bounds.lowest(option, arc.tailEnd());
                column.headVoltage = feeder.junctions().get(arc.head()).voltage();
                Arrays.fill(column.flow, 0);
                distinct = corner == 0 || column.voltage < bounds.highest(arc.tail());
            } else {
                distinct = fillEnd(column, chain, 0, corner % 2 == 1) && fillEnd(column, chain, 1, corner / 2 == 1);
            }
            if (distinct) {
                columns.add(column);
            }
        }
    }

    /** Returns false if the low voltage is the high one again. */
    private boolean fillEnd(Column column, Chain chain, int side, boolean low) {
        Opening opening = (Opening) feeder.options().get(column.option);
        int junction = chain.junction(side);
        double voltage = low ? bounds.lowest(column.option, side) : bounds.highest(junction);
        column.quantities[side * EACH_END + P] = opening.at(side).pAt(voltage);
        column.quantities[side * EACH_END + Q] = opening.at(side).qAt(voltage);
        column.quantities[side * EACH_END + END_VOLTAGE] =
                voltage - feeder.junctions().get(junction).voltage();
        column.quantities[CHANGES] = opening.changes();
        return !low || voltage < bounds.highest(junction);
    }

    /** Prices every column, and estimates the bound. */
    private double evaluate(double[] prices) {
        double estimate = -feeder.demand();
        for (Group group : groups) {
            group.gather(prices, group.prices);
            for (Column column : group.columns) {
                if (column.slopes.length > 0) {
                    feedingCost.linearise(column, group.prices);
                }
                column.price(group.prices);
            }
            estimate += group.leastCost();
        }
        return estimate;
    }

    /** The bound at the prices of the last evaluation, which relies on no convergence. */
    private double bound(double[] prices, double tolerance) {
        double sum = groups.get(groups.size() - 1).leastCost() - feeder.demand();
        for (int index = 0; index < feeder.chains().size(); index++) {
            sum += leastCost(groups.get(index), tolerance / feeder.chains().size());
        }
        for (int index = 0; index < feeder.junctions().size(); index++) {
            Group group = groups.get(feeder.chains().size() + index);
            boolean valid = feeder.junctions().get(index).load().excess().costsAt(group.prices[P], group.prices[Q]);
            sum += valid ? group.leastCost() : Double.NEGATIVE_INFINITY;
        }
        double largest = Arrays.stream(prices).map(Math::abs).max().orElse(0);
        sum -= ROUNDING * largest * groups.size() * (1 + feeder.mostP() + maxChanges);
        return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }

    private double leastCost(Group chain, double tolerance) {
        double least = Double.POSITIVE_INFINITY;
        int previous = -1;
        for (Column column : chain.columns) {
            int option = column.option;
            if (feeder.options().get(option) instanceof Opening opening) {
                double cost = isValid(opening, chain.prices) ? column.cost : Double.NEGATIVE_INFINITY;
                reducedCosts[option] = option == previous ? Math.min(reducedCosts[option], cost) : cost;
            } else if (option != previous) {
                reducedCosts[option] = feedingCost.lowerBound(column, chain.prices, tolerance);
            }
            least = Math.min(least, reducedCosts[option]);
            previous = option;
        }
        previous = -1;
        for (Column column : chain.columns) {
            reducedCosts[column.option] -= column.option == previous ? 0 : least;
            previous = column.option;
        }
        return least;
    }

    private static boolean isValid(Opening opening, double[] prices) {
        return opening.atFrom().excess().costsAt(prices[P], prices[Q])
                && opening.atTo().excess().costsAt(prices[EACH_END + P], prices[EACH_END + Q]);
    }
}
