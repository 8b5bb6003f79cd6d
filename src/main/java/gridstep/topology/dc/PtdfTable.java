package gridstep.topology.dc;

import gridstep.flow.State;
import gridstep.flow.dc.DcNetwork;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.DispatchProblem;
import gridstep.opf.MeritOrder;
import gridstep.security.SecurityCriterion;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The initial topology's PTDFs, as angles: between the branches that may switch, and from those to the generators. Columns
 * are the candidates, closings before openings, and then any other branch whose outage is checked. For an ideal
 * switch that would open, a flow stands in place of each angle: see {@link DcNetwork#across}.
 */
final class PtdfTable {
    /** Each column takes a solve of the whole grid. Beyond these, only the most promising branches get one, and no proof. */
    private static final int MAX_CANDIDATES = 2000;

    private static final int MAX_BUSES_TIMES_CANDIDATES = 4_000_000;

    /** By column: a_jᵀ B⁻¹ a_k, the angle across one branch for a transfer across the other. */
    final double[][] across;

    /** By column: B⁻¹ a_k at each block's bus. */
    final double[][] atBlocks;

    /** By column: 1 / b for a branch that would open, −1 / b for one that would close. */
    final double[] reactances;

    /** Their inverses. For an ideal switch, what makes its pivot comparable with 1. */
    final double[] susceptances;

    /** By column: the same number for the ideal switches of one substation, and −1 for a line. */
    final int[] substations;

    /** By column: whether it opens a switch that lies on a loop of switches, which changes no line's flow. */
    final boolean[] bypassed;

    /** By column: θf − θt − shift when the reference buses serve all load. */
    final double[] angles;

    /** By column: the middle of the range over which dispatches move that angle, and half its width. */
    final double[] middles;

    final double[] reaches;

    final MeritOrder merit;
    final TopProblem problem;

    private final Network network;
    private final DcNetwork factorised;
    private final double[] busAngles;
    private final int[] branches;
    private final boolean[] opens;
    private final int[] columnOf;
    private final int candidates;
    private final boolean complete;

    /** @param guide the initial topology's duals, to choose among too many branches */
    PtdfTable(TopProblem problem, MeritOrder merit, Optional<Multipliers> guide) {
        this.problem = problem;
        this.merit = merit;
        network = problem.network();
        Grid grid = network.grid();
        factorised = new DcNetwork(network, problem.initial());
        busAngles = factorised.solution(IntStream.range(0, grid.buses().size())
                .mapToDouble(bus -> -merit.demand(bus))
                .toArray());
        int[] useful = problem.useful();
        int[] chosen = shortlist(useful, guide);
        candidates = chosen.length;
        int[] watched = problem.security().map(SecurityCriterion::outages).orElse(new int[0]);
        complete = candidates == useful.length;
        branches = IntStream.concat(Arrays.stream(chosen), Arrays.stream(watched))
                .distinct()
                .limit(Math.max(candidates, MAX_BUSES_TIMES_CANDIDATES / busAngles.length))
                .toArray();
        columnOf = new int[grid.branches().size()];
        Arrays.fill(columnOf, -1);
        opens = new boolean[branches.length];
        across = new double[branches.length][];
        atBlocks = new double[branches.length][];
        reactances = new double[branches.length];
        susceptances = new double[branches.length];
        angles = new double[branches.length];
        middles = new double[branches.length];
        substations = new int[branches.length];
        bypassed = new boolean[branches.length];
        BitSet onLoops =
                network.switches().nodes(problem.initial()).forActivePower().onLoops();
        reaches = new double[branches.length];
        for (int column = 0; column < branches.length; column++) {
            fill(column);
            bypassed[column] = onLoops.get(branches[column]);
        }
    }

    private void fill(int column) {
        Grid grid = network.grid();
        int index = branches[column];
        Branch branch = grid.branch(index);
        columnOf[index] = column;
        opens[column] = problem.initial().isClosed(index);
        double[] response = factorised.switchingResponse(index);
        across[column] = differences(response);
        atBlocks[column] = merit.atBlocks(response);
        double most = merit.most(atBlocks[column]);
        double least = -merit.most(
                Arrays.stream(atBlocks[column]).map(factor -> -factor).toArray());
        middles[column] = (most + least) / 2;
        reaches[column] = (most - least) / 2;
        angles[column] = difference(busAngles, index) - branch.shift();
        substations[column] = branch.isSwitch() ? network.switches().substationAt(branch.from())[0] : -1;
        if (branch.isSwitch()) {
            susceptances[column] = 1 / factorised.pivotScale(index);
        } else {
            reactances[column] = (opens(column) ? 1 : -1) / DcNetwork.susceptance(grid, index);
            susceptances[column] = 1 / reactances[column];
        }
    }

    int candidates() {
        return candidates;
    }

    int columns() {
        return branches.length;
    }

    /** Whether every topology that the problem admits can be made of the candidates. */
    boolean isComplete() {
        return complete;
    }

    boolean opens(int column) {
        return opens[column];
    }

    int maxChanges() {
        return Math.min(problem.maxChanges(), candidates);
    }

    Topology topology(int[] columns) {
        return problem.initial()
                .switched(Arrays.stream(columns).map(column -> branches[column]).toArray());
    }

    /** The candidates in which a topology differs from the initial one, in rising order. */
    int[] columnsOf(Topology topology) {
        return Arrays.stream(problem.initial().changesTo(topology))
                .map(branch -> columnOf[branch])
                .filter(column -> column >= 0 && column < candidates)
                .sorted()
                .toArray();
    }

    /** By column, θf − θt − shift in a power flow. */
    double[] anglesIn(State state) {
        return Arrays.stream(branches)
                .mapToObj(network.grid()::branch)
                .mapToDouble(branch -> state.angle(branch.from()) - state.angle(branch.to()) - branch.shift())
                .toArray();
    }

    /** The Lagrangian relaxation of the limits at these multipliers. */
    LagrangianBound lagrangian(Multipliers multipliers) {
        double[] margins =
                IntStream.range(0, merit.size()).mapToDouble(merit::slope).toArray();
        List<LagrangianBound.Part> parts = new ArrayList<>();
        parts.add(part(-1, multipliers.limits(), problem.limits(), multipliers.referencePrices(), margins));
        double[] unpriced = new double[multipliers.referencePrices().length];
        multipliers
                .afterOutage()
                .forEach((outage, prices) -> problem.security()
                        .filter(security -> columnOf[outage] >= 0)
                        .ifPresent(security ->
                                parts.add(part(columnOf[outage], prices, security.limits(), unpriced, margins))));
        // The initial topology's part is the same for every target, so it is never carried along a path.
        double fixed = problem.opf()
                .start()
                .map(DispatchProblem.Start::limits)
                .map(limits -> part(-1, multipliers.atStart(), limits, unpriced, margins)
                        .constant())
                .orElse(0.0);
        return new LagrangianBound(fixed, margins, parts.toArray(LagrangianBound.Part[]::new));
    }

    /** The terms of one copy of the network. Subtracts its nodal prices from the margins. */
    private LagrangianBound.Part part(
            int outage, Map<Integer, Double> all, Limits limits, double[] held, double[] margins) {
        Grid grid = network.grid();
        double[] multipliers = new double[columnOf.length];
        double[] supports = new double[columnOf.length];
        all.forEach((branch, multiplier) -> {
            Limits.Range range = DcNetwork.flowRange(grid, limits, branch, 0);
            double support = multiplier * (multiplier > 0 ? range.max() : range.min());
            // Leaving a switch's rating unpriced only weakens the bound.
            if (Double.isFinite(support) && !grid.branch(branch).isSwitch()) {
                multipliers[branch] = multiplier;
                supports[branch] = support;
            }
        });
        double[] prices = prices(multipliers, held);
        double constant = 0;
        for (int bus : network.buses()) {
            constant += prices[bus] * merit.demand(bus);
        }
        for (int index : network.branches()) {
            Branch branch = grid.branch(index);
            if (problem.initial().isClosed(index) && !branch.isSwitch()) {
                double flow = branch.dcSusceptance() * (difference(busAngles, index) - branch.shift());
                constant += (difference(prices, index) + multipliers[index]) * flow - supports[index];
            }
        }
        double[] paid = merit.atBlocks(prices);
        Arrays.setAll(margins, block -> margins[block] - paid[block]);
        double[] gaps = differences(prices);
        Arrays.setAll(gaps, column -> gaps[column] + multipliers[branches[column]]);
        return new LagrangianBound.Part(
                outage,
                constant,
                gaps,
                Arrays.stream(branches).mapToDouble(branch -> supports[branch]).toArray());
    }

    /** The prices at which b (π_f − π_t + μ) balances at every bus but the references, which hold theirs. */
    private double[] prices(double[] multipliers, double[] referencePrices) {
        double[] held = new double[network.grid().buses().size()];
        int[] references = network.references();
        // No price may differ across a closed switch.
        boolean same = network.switches().mayJoinReferences();
        for (int i = 0; i < references.length; i++) {
            held[references[i]] = referencePrices[same ? 0 : i];
        }
        return factorised.solution(new double[held.length], held, branch -> -multipliers[branch]);
    }

    private int[] shortlist(int[] useful, Optional<Multipliers> guide) {
        double[] multipliers = new double[network.grid().branches().size()];
        guide.ifPresent(duals -> duals.limits().forEach((branch, multiplier) -> multipliers[branch] = multiplier));
        double[] prices = prices(multipliers, new double[network.references().length]);
        return Arrays.stream(useful)
                .boxed()
                .sorted(Comparator.comparingDouble(branch -> -Math.abs(difference(prices, branch))))
                .limit(Math.min(MAX_CANDIDATES, MAX_BUSES_TIMES_CANDIDATES / busAngles.length))
                .sorted(Comparator.comparing(problem.initial()::isClosed).thenComparing(branch -> branch))
                .mapToInt(branch -> branch)
                .toArray();
    }

    private double[] differences(double[] byBus) {
        return Arrays.stream(branches)
                .mapToDouble(branch -> difference(byBus, branch))
                .toArray();
    }

    private double difference(double[] byBus, int index) {
        return factorised.across(byBus, index);
    }
}
