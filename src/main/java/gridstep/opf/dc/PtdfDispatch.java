package gridstep.opf.dc;

import gridstep.formulation.Costs;
import gridstep.grid.Cost;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.DispatchProblem;
import gridstep.solver.Budget;
import gridstep.solver.simplex.ConvexCost;
import gridstep.solver.simplex.DualSimplex;
import gridstep.solver.simplex.SoftOptimum;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The DC optimal power flow of one topology after another, with the generators' outputs as the only variables, and overloads
 * penalised. It answers only where the Lagrangian bound confirms the optimum. An instance serves one thread.
 */
public final class PtdfDispatch {
    /** The largest duality gap, as a share of the cost: a hundredth of a tie. */
    private static final double GAP = 1e-8;
    /** That of a sum of costs, as a share of its parts. */
    private static final double ROUNDING = 1e-11;
    /** The rounding of a multiplier, as a share of the highest marginal cost. */
    private static final double NOISE = 1e-9;

    private final DispatchProblem problem;
    private final Grid grid;
    private final int[] generators;
    private final double[] minimumMw;
    private final double costAtMinimum;
    private final FlowLimits rows;
    private final Limits.Range[] ranges;
    private final List<ConvexCost> costs;
    private final double noise;
    private final boolean usable;
    private DualSimplex simplex;

    /**
     * @param fits whether the dispatch is inside every limit, and so the cheapest such
     * @param score the cost with the overloads priced in
     * @param bound no dispatch inside the limits costs less
     * @param limitPrices by branch, positive for an upper limit
     * @param startPrices the same in the problem's second topology
     */
    public record Priced(
            Dispatch dispatch,
            boolean fits,
            double score,
            double bound,
            double referencePrice,
            Map<Integer, Double> limitPrices,
            Map<Integer, Double> startPrices) {}

    private PtdfDispatch(DispatchProblem problem, Topology base) {
        this.problem = problem;
        Network network = problem.network();
        grid = network.grid();
        generators = FlowLimits.movable(network);
        minimumMw = new double[grid.generators().size()];
        Arrays.stream(network.generators())
                .forEach(index -> minimumMw[index] = grid.generator(index).minMw());
        Arrays.stream(generators)
                .forEach(index ->
                        minimumMw[index] = FlowLimits.rangeMw(grid, index).min());
        costAtMinimum = Costs.of(network, problem.dispatch().withMw(minimumMw));
        rows = new FlowLimits(network, generators, minimumMw);
        ranges = rows.ranges(problem.limits());
        usable = rows.add(base, problem.limits())
                && problem.start()
                        .map(start -> rows.add(start.topology(), start.limits()))
                        .orElse(true);
        costs = Arrays.stream(generators).mapToObj(this::cost).toList();
        noise = NOISE * costs.stream().mapToDouble(ConvexCost::steepest).reduce(1, Math::max);
        simplex = new DualSimplex(costs, rows);
    }

    /** Empty if the problem has outages, another objective than a cost, or a network that {@link FlowLimits} does not support. */
    public static Optional<PtdfDispatch> of(DispatchProblem problem, Topology base) {
        return Optional.of(problem)
                .filter(any -> problem.objective().choosesDispatch()
                        && problem.security().isEmpty()
                        && FlowLimits.supports(problem.network()))
                .map(any -> new PtdfDispatch(problem, base))
                .filter(dispatch -> dispatch.usable);
    }

    /**
     * Empty if the budget ends, or no optimum is confirmed.
     *
     * @param penalty the price of each per unit beyond a limit
     */
    public Optional<Priced> solve(Topology topology, double penalty, Budget budget) {
        if (!rows.select(0, topology, ranges)) {
            return Optional.empty();
        }
        Optional<SoftOptimum> found = simplex.solve(penalty, budget).filter(optimum -> isConfirmed(optimum, penalty));
        if (found.isEmpty() && !budget.isSpent()) {
            simplex = new DualSimplex(costs, rows);
        }
        return found.map(optimum -> priced(optimum, penalty));
    }

    private boolean isConfirmed(SoftOptimum optimum, double penalty) {
        double score = optimum.cost() + penalty * optimum.excess();
        double total = Math.abs(costAtMinimum + score);
        // The score of a dispatch that does not fit only ranks it, and its bound holds as it is.
        double tolerance = optimum.excess() == 0
                ? GAP * total + ROUNDING * (1 + Math.abs(costAtMinimum) + Math.abs(score))
                : 100 * GAP * total + noise;
        return !FlowLimits.reachesCutOff(optimum.values()) && Math.abs(score - optimum.bound()) <= tolerance;
    }

    private Priced priced(SoftOptimum optimum, double penalty) {
        double[] mw = minimumMw.clone();
        for (int i = 0; i < generators.length; i++) {
            Generator unit = grid.generator(generators[i]);
            mw[generators[i]] =
                    Math.max(unit.minMw(), Math.min(optimum.values()[i] * grid.baseMva(), unit.maxMw())) + 0.0;
        }
        return new Priced(
                grid.atPowerFactors(problem.dispatch().withMw(mw)),
                optimum.excess() == 0,
                costAtMinimum + optimum.cost() + penalty * optimum.excess(),
                costAtMinimum + optimum.bound(),
                -optimum.multipliers()[0],
                rows.prices(0, optimum.multipliers(), noise),
                rows.prices(1, optimum.multipliers(), noise));
    }

    /** Per unit. */
    private ConvexCost cost(int index) {
        double min = FlowLimits.rangeMw(grid, index).min();
        double max = FlowLimits.rangeMw(grid, index).max();
        double base = grid.baseMva();
        Cost cost = Costs.convex(grid, index);
        if (cost instanceof Cost.Polynomial curve) {
            return new ConvexCost(
                    new double[] {min / base, max / base},
                    new double[] {(curve.linear() + 2 * curve.quadratic() * min) * base},
                    curve.quadratic() * base * base);
        }
        Cost.Piecewise curve = (Cost.Piecewise) cost;
        double[] corners = curve.points().subList(1, curve.points().size() - 1).stream()
                .mapToDouble(Cost.Point::mw)
                .toArray();
        int first = (int) Arrays.stream(corners).filter(mw -> mw <= min).count();
        DoubleStream inside = Arrays.stream(corners).filter(mw -> min < mw && mw < max);
        double[] breakpoints = DoubleStream.concat(DoubleStream.of(min, max), inside)
                .sorted()
                .map(mw -> mw / base)
                .toArray();
        double[] slopes = new double[breakpoints.length - 1];
        Arrays.setAll(slopes, piece -> curve.slope(first + piece) * base);
        return new ConvexCost(breakpoints, slopes, 0);
    }
}
