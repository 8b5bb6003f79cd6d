package gridstep.opf;

import gridstep.formulation.Costs;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The generators as blocks of output above their minimum, per unit, and the dual function of their economic dispatch:
 * λ · load + Σ min over x of (margin − λ) x + curvature · x², where a block's margin is its slope less its bus's price.
 * That is a lower bound on the cost for any λ.
 */
public final class MeritOrder {
    /** Replaces an infinite generator limit, per unit. It exceeds any load on a usual base. */
    private static final double LARGE_OUTPUT = 1e6;

    private static final int MAX_STEPS = 60;
    private static final double PRECISION = 1e-9;

    private final int[] buses;
    private final double[] slopes;
    private final double[] widths;
    private final double[] curvatures;
    private final double[] demand;
    private final int linearBlocks;
    private final double load;
    private final double costAtMinimum;

    private record Block(int bus, double slope, double width, double curvature) {}

    public MeritOrder(Network network) {
        Grid grid = network.grid();
        double[] net = network.activeDemand();
        Arrays.stream(network.buses()).forEach(bus -> net[bus] += grid.bus(bus).shuntMw() / grid.baseMva());
        double atMinimum = 0;
        for (int index : network.generators()) {
            net[grid.generator(index).bus()] -= minMw(grid, index) / grid.baseMva();
            atMinimum += Costs.convex(grid, index).at(minMw(grid, index));
        }
        demand = net;
        costAtMinimum = atMinimum;
        load = Arrays.stream(net).sum();
        List<Block> blocks = new ArrayList<>();
        Arrays.stream(network.generators()).forEach(index -> addBlocks(grid, index, blocks));
        blocks.removeIf(block -> block.width() <= 0);
        blocks.sort(Comparator.comparing(block -> block.curvature() > 0));
        linearBlocks =
                (int) blocks.stream().filter(block -> block.curvature() == 0).count();
        buses = blocks.stream().mapToInt(Block::bus).toArray();
        slopes = blocks.stream().mapToDouble(Block::slope).toArray();
        widths = blocks.stream().mapToDouble(Block::width).toArray();
        curvatures = blocks.stream().mapToDouble(Block::curvature).toArray();
    }

    public int size() {
        return buses.length;
    }

    /** A quantity by bus, at each block's bus. */
    public double[] atBlocks(double[] byBus) {
        return Arrays.stream(buses).mapToDouble(bus -> byBus[bus]).toArray();
    }

    public double slope(int block) {
        return slopes[block];
    }

    /** Each bus's load, less its generators' minimum. */
    public double demand(int bus) {
        return demand[bus];
    }

    /** The highest marginal cost, and at least 1. */
    public double highestMarginalCost() {
        double highest = 1;
        for (int block = 0; block < slopes.length; block++) {
            highest = Math.max(highest, Math.abs(slopes[block] + 2 * curvatures[block] * widths[block]));
        }
        return highest;
    }

    /** Whether more output never costs less. */
    public boolean isRising() {
        return Arrays.stream(slopes).allMatch(slope -> slope >= 0) && load > 0;
    }

    /** No dispatch costs more, so a topology whose bound is higher has none. */
    public double ceiling() {
        double most = 0;
        for (int block = 0; block < slopes.length; block++) {
            most += Math.max(0, (slopes[block] + curvatures[block] * widths[block]) * widths[block]);
        }
        return costAtMinimum + most + 1e-3 * (1 + most + Math.abs(costAtMinimum));
    }

    /** The maximum of Σ weight · output over all dispatches that meet the load: a fractional knapsack. */
    public double most(double[] weights) {
        double most = 0;
        double left = load;
        for (int block : IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -weights[index]))
                .toList()) {
            double output = Math.min(left, widths[block]);
            most += weights[block] * output;
            left -= output;
        }
        return most;
    }

    /** The cost with no network limits or losses: a lower bound for every topology. */
    public double copperPlate() {
        return new Clearing().highest(slopes, 0, highestMarginalCost(), Double.NaN);
    }

    /** Maximises the dual function over λ. An instance serves one thread. */
    public final class Clearing {
        private double price;
        private double shortfall;

        /** The λ of the last {@link #highest}. */
        public double price() {
            return price;
        }

        /**
         * The function is concave, and its subgradient is the unserved load. This brackets the maximum, and then steps to
         * where the tangents at the two ends meet.
         *
         * @param step the first step from the guess
         * @param goal stop once it is clear whether this is reached; NaN to find the maximum
         */
        public double highest(double[] margins, double guess, double step, double goal) {
            double near = guess;
            double nearValue = at(margins, near);
            double nearSlope = shortfall;
            double far = Double.NaN;
            double farValue = Double.NaN;
            double farSlope = Double.NaN;
            double best = nearValue;
            price = guess;
            for (int i = 0; i < MAX_STEPS && nearSlope != 0 && !(best >= goal); i++) {
                double next = near + Math.copySign(Math.scalb(step, i), nearSlope);
                if (!Double.isNaN(far)) {
                    next = near + (farValue - nearValue + farSlope * (near - far)) / (nearSlope - farSlope);
                    double top = nearValue + nearSlope * (next - near);
                    if (top < goal || top - best <= PRECISION * Math.abs(best)) {
                        break;
                    }
                }
                double value = at(margins, next);
                if (value > best) {
                    best = value;
                    price = next;
                }
                if (shortfall * nearSlope >= 0) {
                    near = next;
                    nearValue = value;
                    nearSlope = shortfall;
                } else {
                    far = next;
                    farValue = value;
                    farSlope = shortfall;
                }
            }
            return best;
        }

        private double at(double[] margins, double lambda) {
            double sum = 0;
            double served = 0;
            for (int block = 0; block < linearBlocks; block++) {
                double margin = margins[block] - lambda;
                // The sign bit as a mask, since the processor would mispredict a branch here.
                double output = Double.longBitsToDouble(
                        Double.doubleToRawLongBits(widths[block]) & Double.doubleToRawLongBits(margin) >> 63);
                sum += margin * output;
                served += output;
            }
            for (int block = linearBlocks; block < widths.length; block++) {
                double margin = margins[block] - lambda;
                double output = Math.max(0, Math.min(widths[block], -0.5 * margin / curvatures[block]));
                sum += (margin + curvatures[block] * output) * output;
                served += output;
            }
            shortfall = load - served;
            return costAtMinimum + lambda * load + sum;
        }
    }

    private void addBlocks(Grid grid, int index, List<Block> blocks) {
        Generator generator = grid.generator(index);
        double base = grid.baseMva();
        double min = minMw(grid, index);
        double max = Math.min(generator.maxMw(), min + load * base);
        Cost cost = Costs.convex(grid, index);
        if (cost instanceof Cost.Polynomial curve) {
            double slope = (curve.linear() + 2 * curve.quadratic() * min) * base;
            blocks.add(new Block(generator.bus(), slope, (max - min) / base, curve.quadratic() * base * base));
        } else if (cost instanceof Cost.Piecewise curve) {
            int last = curve.points().size() - 2;
            for (int piece = 0; piece <= last; piece++) {
                double from = piece == 0
                        ? min
                        : Math.max(min, curve.points().get(piece).mw());
                double to = piece == last
                        ? max
                        : Math.min(max, curve.points().get(piece + 1).mw());
                blocks.add(new Block(generator.bus(), curve.slope(piece) * base, (to - from) / base, 0));
            }
        }
    }

    private static double minMw(Grid grid, int generator) {
        return Math.max(grid.generator(generator).minMw(), -LARGE_OUTPUT * grid.baseMva());
    }
}
