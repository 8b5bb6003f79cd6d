package gridstep.topology.split;

import gridstep.flow.dc.DcNetwork;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.opf.MeritOrder;
import gridstep.topology.TopProblem;
import gridstep.topology.dc.Multipliers;
import gridstep.topology.split.SplitOffers.Offer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Lagrangian bounds on the cost: the least of cost + Σ μ (flow − limit) over all dispatches that meet the load, for the multipliers μ
 * of the topologies that were priced. A split adds −s · F to it, where s = μᵀu / Y, and the coupler's flow F is linear in the dispatch.
 */
final class CostBounds implements SplitBounds {
    private static final int POOL_SIZE = 300;

    private final TopProblem problem;
    private final MeritOrder.Clearing clearing;
    private final double costScale;
    private final double[] slopes;
    private final double[] widths;
    private final double[] trial;

    /** By subset of a bus's branches and generators, the range of what the blocks add to F. */
    private double[] least = {};

    private double[] most = {};

    /** The one that pruned last comes first. */
    private final List<Lagrangian> pool = new ArrayList<>();

    /** @param outage the branch that is lost, or −1 */
    private record PricedLimit(int branch, int outage, double multiplier, double limit) {}

    /** One set of multipliers, with its terms for the limits with no outage in the topology that it last served. */
    private static final class Lagrangian {
        private final List<PricedLimit> limits;
        private double[] servedFlows = {};
        private List<PricedLimit> intact = List.of();
        private double[] margins = {};
        private double constant;
        private double price;
        private double value;

        Lagrangian(List<PricedLimit> limits) {
            this.limits = limits;
        }
    }

    CostBounds(TopProblem problem, MeritOrder merit) {
        this.problem = problem;
        clearing = merit.new Clearing();
        costScale = merit.highestMarginalCost();
        slopes = IntStream.range(0, merit.size()).mapToDouble(merit::slope).toArray();
        widths = IntStream.range(0, merit.size()).mapToDouble(merit::width).toArray();
        trial = slopes.clone();
    }

    @Override
    public void add(Multipliers multipliers) {
        List<PricedLimit> limits = new ArrayList<>();
        addLimits(-1, multipliers.limits(), problem.limits(), limits);
        problem.security()
                .ifPresent(security -> multipliers
                        .afterOutage()
                        .forEach((outage, prices) -> addLimits(outage, prices, security.limits(), limits)));
        pool.add(0, new Lagrangian(limits));
        pool.subList(Math.min(POOL_SIZE, pool.size()), pool.size()).clear();
    }

    @Override
    public void prune(ShiftFactors at, Children children, double cutoff) {
        double[][] elements = elements(at, children.offer);
        if (!pool.isEmpty()) {
            pruneByRange(at, children, elements, served(at, pool.get(0)), cutoff);
        }
        for (int rank = 0; rank < pool.size() && children.count > 0; rank++) {
            int before = children.count;
            bound(at, children, elements, served(at, pool.get(rank)), cutoff);
            children.prune(cutoff);
            if (2 * children.count < before) {
                pool.add(before > 2 ? 0 : rank / 2, pool.remove(rank));
            }
        }
    }

    @Override
    public double bound(ShiftFactors at, double cutoff) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int rank = 0; rank < pool.size(); rank++) {
            System.arraycopy(slopes, 0, trial, 0, slopes.length);
            double constant = addTerms(at, pool.get(rank).limits, trial);
            double bound = constant + clearing.highest(trial, 0, costScale / 16, highest - constant);
            highest = bound > highest
                    ? constant + clearing.highest(trial, clearing.price(), costScale / 64, Double.NaN)
                    : highest;
            if (highest >= cutoff) {
                pool.add(0, pool.remove(rank));
                break;
            }
        }
        return highest;
    }

    private void addLimits(int outage, Map<Integer, Double> prices, Limits of, List<PricedLimit> limits) {
        prices.forEach((branch, multiplier) -> {
            Limits.Range range = DcNetwork.flowRange(problem.network().grid(), of, branch, 0);
            double limit = multiplier > 0 ? range.max() : range.min();
            if (Double.isFinite(limit)) {
                limits.add(new PricedLimit(branch, outage, multiplier, limit));
            }
        });
    }

    /** Adds the limits' slopes to the margins, and returns their constant. An outage that splits the grid is left unpriced. */
    private static double addTerms(ShiftFactors at, List<PricedLimit> limits, double[] margins) {
        Topology lines = at.target().lines();
        double constant = 0;
        for (PricedLimit each : limits) {
            boolean lost = each.outage >= 0 && lines.isClosed(each.outage);
            double pivot = lost ? at.entry(each.outage, each.outage) : 0;
            boolean applies = each.outage < 0
                    || (lost && Math.abs(pivot) >= ShiftFactors.ILL_CONDITIONED * at.scale(new int[] {each.outage}));
            if (applies && lines.isClosed(each.branch)) {
                constant += each.multiplier * (at.flows()[each.branch] - each.limit);
                at.addSlopes(each.multiplier, each.branch, margins);
                if (lost) {
                    double weight = -each.multiplier * at.entry(each.outage, each.branch) / pivot;
                    constant += weight * at.flows()[each.outage];
                    at.addSlopes(weight, each.outage, margins);
                }
            }
        }
        return constant;
    }

    private Lagrangian served(ShiftFactors at, Lagrangian lagrangian) {
        if (lagrangian.servedFlows != at.flows()) {
            lagrangian.servedFlows = at.flows();
            lagrangian.intact = lagrangian.limits.stream()
                    .filter(each -> each.outage < 0 && at.target().lines().isClosed(each.branch))
                    .toList();
            lagrangian.margins = slopes.clone();
            lagrangian.constant = addTerms(at, lagrangian.intact, lagrangian.margins);
            lagrangian.value = lagrangian.constant
                    + clearing.highest(lagrangian.margins, lagrangian.price, costScale / 16, Double.NaN);
            lagrangian.price = clearing.price();
        }
        return lagrangian;
    }

    /** For each branch and generator that can move, what it adds to the slopes of F. */
    private double[][] elements(ShiftFactors at, Offer offer) {
        SplitOffers.Moved movable = offer.movable();
        int[] branches = movable.branches();
        int generators = (int) movable.injections().stream()
                .filter(injection -> injection.generator() >= 0)
                .count();
        double[][] elements = new double[branches.length + generators][slopes.length];
        for (int i = 0; i < elements.length; i++) {
            if (i < branches.length) {
                at.addSlopes(movable.signs()[i], branches[i], elements[i]);
            } else {
                at.injections.subtractBlocks(movable.injections().get(i - branches.length), elements[i]);
            }
        }
        return elements;
    }

    /** By subset of the branches, μᵀu. */
    private static double[] priced(ShiftFactors at, Children children, Lagrangian lagrangian) {
        return children.sums(at, moved -> {
            double sum = 0;
            for (PricedLimit each : lagrangian.intact) {
                sum += each.multiplier * at.entry(moved, each.branch);
            }
            return sum;
        });
    }

    /** Takes −s · F at its worst over all outputs, which needs no loop over the blocks, and rules out most splits far from congestion. */
    private void pruneByRange(
            ShiftFactors at, Children children, double[][] elements, Lagrangian lagrangian, double cutoff) {
        if (!(lagrangian.value >= cutoff)) {
            return;
        }
        int size = 1 << elements.length;
        if (least.length < size) {
            least = new double[size];
            most = new double[size];
        }
        for (int i = 0; i < elements.length; i++) {
            double down = 0;
            double up = 0;
            for (int block = 0; block < widths.length; block++) {
                down += Math.min(0, elements[i][block]) * widths[block];
                up += Math.max(0, elements[i][block]) * widths[block];
            }
            for (int subset = 0; subset < 1 << i; subset++) {
                least[1 << i | subset] = least[subset] + down;
                most[1 << i | subset] = most[subset] + up;
            }
        }
        double[] priced = priced(at, children, lagrangian);
        for (int i = 0; i < children.count; i++) {
            int choice = children.choices[i] & (size - 1);
            double step = priced[children.branchesOf(choice)] * children.inverses[i];
            children.bounds[i] =
                    lagrangian.value - step * (children.couplerFlows[i] + (step > 0 ? most[choice] : least[choice]));
        }
        children.prune(cutoff);
    }

    private void bound(ShiftFactors at, Children children, double[][] elements, Lagrangian lagrangian, double cutoff) {
        double[] priced = priced(at, children, lagrangian);
        // Choices in rising order differ in few bits, so the slopes of F follow them in about two additions each.
        double[] coupler = new double[slopes.length];
        int held = 0;
        for (int i = 0; i < children.count; i++) {
            int choice = children.choices[i] & ((1 << elements.length) - 1);
            for (int differing = choice ^ held; differing != 0; differing &= differing - 1) {
                int bit = Integer.numberOfTrailingZeros(differing);
                ShiftFactors.addScaled((choice >> bit & 1) == 1 ? 1 : -1, elements[bit], coupler);
            }
            held = choice;
            double step = priced[children.branchesOf(choice)] * children.inverses[i];
            for (int block = 0; block < trial.length; block++) {
                trial[block] = lagrangian.margins[block] - step * coupler[block];
            }
            double constant = lagrangian.constant - step * children.couplerFlows[i];
            children.bounds[i] = Math.max(
                    children.bounds[i],
                    constant + clearing.highest(trial, lagrangian.price, costScale / 64, cutoff - constant));
        }
    }
}
