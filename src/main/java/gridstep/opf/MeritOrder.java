package gridstep.opf;

import gridstep.formulation.Costs;
import gridstep.grid.Cost;
import gridstep.grid.DcLine;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The generators as blocks of output above their minimum, per unit, and the dual function of their economic dispatch:
 * λ · load + Σ min over x of (margin − λ) x + curvature · x², where a block's margin is its slope less its bus's price.
 * That is a lower bound on the cost for any λ. A DC link is blocks too: each puts power in at one bus and takes it out at
 * another, and meets the load only by the losses that it saves.
 */
public final class MeritOrder {
    /** Replaces an infinite generator limit, per unit. It exceeds any load on a usual base. */
    private static final double LARGE_OUTPUT = 1e6;

    private static final int MAX_STEPS = 60;
    private static final double PRECISION = 1e-9;

    private final int[] buses;
    private final int[] generators;
    private final double[] slopes;
    private final double[] widths;
    private final double[] curvatures;
    private final double[] demand;
    /** The last blocks, which are those of DC links. */
    private final Block[] transfers;

    private final int generating;
    private final int linearBlocks;
    private final double load;
    private final double costAtMinimum;

    /** @param drawn what each unit of it takes out at the far bus; 0 for a generator */
    private record Block(int generator, double slope, double width, double curvature, int far, double drawn) {
        Block(int generator, double slope, double width, double curvature) {
            this(generator, slope, width, curvature, 0, 0);
        }

        Block drawing(int at, double share) {
            return new Block(generator, slope, width, curvature, at, share);
        }
    }

    public MeritOrder(Network network) {
        Grid grid = network.grid();
        double[] net = network.activeDemand();
        Arrays.stream(network.buses()).forEach(bus -> net[bus] += grid.bus(bus).shuntMw() / grid.baseMva());
        double atMinimum = 0;
        int[] units = Arrays.stream(network.generators())
                .filter(index -> !grid.generator(index).isConverter())
                .toArray();
        for (int index : IntStream.concat(
                        Arrays.stream(units), network.dcLines().stream().mapToInt(DcLine::fromEnd))
                .toArray()) {
            net[grid.generator(index).bus()] -= minMw(grid, index) / grid.baseMva();
            atMinimum += Costs.convex(grid, index).at(minMw(grid, index));
        }
        for (DcLine line : network.dcLines()) {
            net[grid.generator(line.toEnd()).bus()] -= line.receivedFor(-minMw(grid, line.fromEnd())) / grid.baseMva();
        }
        demand = net;
        costAtMinimum = atMinimum;
        load = Arrays.stream(net).sum();
        transfers = network.dcLines().stream()
                .flatMap(line -> blocks(grid, line.fromEnd(), 2 * LARGE_OUTPUT)
                        .map(block -> block.drawing(grid.generator(line.toEnd()).bus(), 1 - line.lossShare())))
                .toArray(Block[]::new);
        double mostNeeded = load
                + Arrays.stream(transfers)
                        .mapToDouble(block -> Math.max(0, block.drawn - 1) * block.width)
                        .sum();
        List<Block> blocks = Arrays.stream(units)
                .boxed()
                .flatMap(index -> blocks(grid, index, mostNeeded))
                .sorted(Comparator.comparing(block -> block.curvature() > 0))
                .collect(Collectors.toList());
        generating = blocks.size();
        linearBlocks =
                (int) blocks.stream().filter(block -> block.curvature() == 0).count();
        blocks.addAll(List.of(transfers));
        generators = blocks.stream().mapToInt(Block::generator).toArray();
        buses = Arrays.stream(generators)
                .map(index -> grid.generator(index).bus())
                .toArray();
        slopes = blocks.stream().mapToDouble(Block::slope).toArray();
        widths = blocks.stream().mapToDouble(Block::width).toArray();
        curvatures = blocks.stream().mapToDouble(Block::curvature).toArray();
    }

    public int size() {
        return buses.length;
    }

    /** A quantity by bus, at each block's bus, less its share at a link's far bus. */
    public double[] atBlocks(double[] byBus) {
        double[] values = Arrays.stream(buses).mapToDouble(bus -> byBus[bus]).toArray();
        for (int i = 0; i < transfers.length; i++) {
            values[generating + i] -= transfers[i].drawn * byBus[transfers[i].far];
        }
        return values;
    }

    /** By block: 1 if it is the generator's, else 0. */
    public double[] blocksOf(int generator) {
        return Arrays.stream(generators)
                .mapToDouble(own -> own == generator ? 1 : 0)
                .toArray();
    }

    public double width(int block) {
        return widths[block];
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

    /** The maximum of Σ weight · output over all dispatches that meet the load: a fractional knapsack. With links, a bound on it. */
    public double most(double[] weights) {
        double[] sorted = Arrays.copyOf(weights, generating);
        Arrays.sort(sorted);
        // Bisection for the marginal block: the last that, with all of greater weight, meets the load.
        int low = 0;
        for (int high = generating - 1; low < high; ) {
            int middle = (low + high + 1) / 2;
            double served = 0;
            for (int block = 0; block < generating; block++) {
                served += weights[block] >= sorted[middle] ? widths[block] : 0;
            }
            low = served >= load ? middle : low;
            high = served >= load ? high : middle - 1;
        }
        double marginal = generating == 0 ? 0 : sorted[low];
        double most = marginal * load;
        for (int block = 0; block < generating; block++) {
            most += Math.max(0, weights[block] - marginal) * widths[block];
        }
        for (int i = 0; i < transfers.length; i++) {
            most += Math.max(0, weights[generating + i] - marginal * (1 - transfers[i].drawn)) * transfers[i].width;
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
                double supplied = block < generating ? 1 : 1 - transfers[block - generating].drawn;
                double margin = margins[block] - lambda * supplied;
                double output = margin >= 0 ? 0 : Math.min(widths[block], -0.5 * margin / curvatures[block]);
                sum += (margin + curvatures[block] * output) * output;
                served += supplied * output;
            }
            shortfall = load - served;
            return costAtMinimum + lambda * load + sum;
        }
    }

    /** @param widest per unit; the output is cut off so far above its minimum */
    private static Stream<Block> blocks(Grid grid, int index, double widest) {
        List<Block> blocks = new ArrayList<>();
        Generator generator = grid.generator(index);
        double base = grid.baseMva();
        double min = minMw(grid, index);
        double max = Math.min(generator.maxMw(), min + widest * base);
        Cost cost = Costs.convex(grid, index);
        if (cost instanceof Cost.Polynomial curve) {
            double slope = (curve.linear() + 2 * curve.quadratic() * min) * base;
            blocks.add(new Block(index, slope, (max - min) / base, curve.quadratic() * base * base));
        } else if (cost instanceof Cost.Piecewise curve) {
            int last = curve.points().size() - 2;
            for (int piece = 0; piece <= last; piece++) {
                double from = piece == 0
                        ? min
                        : Math.max(min, curve.points().get(piece).mw());
                double to = piece == last
                        ? max
                        : Math.min(max, curve.points().get(piece + 1).mw());
                blocks.add(new Block(index, curve.slope(piece) * base, (to - from) / base, 0));
            }
        }
        return blocks.stream().filter(block -> block.width() > 0);
    }

    /** Where a generator's first block starts. */
    public static double minMw(Grid grid, int generator) {
        return Math.max(grid.generator(generator).minMw(), -LARGE_OUTPUT * grid.baseMva());
    }
}
