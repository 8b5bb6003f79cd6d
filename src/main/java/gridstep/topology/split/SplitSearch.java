package gridstep.topology.split;

import gridstep.grid.Network;
import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.opf.Objective;
import gridstep.solver.Budget;
import gridstep.topology.Presolve;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * {@code top} with busbar splits among the changes. The ordinary search covers the targets with no split. In an answer, a target's
 * topology is that of the grid with its own splits' rows, which {@link #splitsOf} tells. An instance serves one thread.
 */
public final class SplitSearch {
    /** Each share is of the time that is left. */
    private static final double SHARE_FOR_LINES = 0.35;

    private static final double SHARE_FOR_HINTS = 0.2;
    private static final double SHARE_FOR_SPLITS = 0.4;
    private static final double SHARE_FOR_MIXING = 0.4;

    /** An enumeration this quick is worth it even where the proof will not close. */
    private static final double QUICK_SECONDS = 1;

    private static final int HINTS = 8;

    /** The lines are searched again beside this many sets of splits. */
    private static final int MIXED = 3;

    private final Splittable splittable;
    private final UnaryOperator<TopProblem> inDc;
    private final IdentityHashMap<Candidate, List<Split>> splitsOf = new IdentityHashMap<>();
    private final List<Split> promising = new ArrayList<>();
    private boolean anyOffered;

    /** @param inDc gives a problem's counterpart in DC, whose search supplies starts for the other models */
    public SplitSearch(Splittable splittable, UnaryOperator<TopProblem> inDc) {
        this.splittable = splittable;
        this.inDc = inDc;
    }

    /** The same problem on the grid with the splits' rows. Their couplers are closed, and not switchable. */
    public static TopProblem expanded(TopProblem problem, List<Split> splits) {
        if (splits.isEmpty()) {
            return problem;
        }
        DispatchProblem opf = problem.opf();
        Network network = Split.applyAll(splits, opf.network());
        DispatchProblem wider = new DispatchProblem(
                network,
                opf.model(),
                opf.objective() instanceof Objective.Overload overload
                        ? new Objective.Overload(overload.normal().with(splits))
                        : opf.objective(),
                opf.limits().with(splits),
                opf.dispatch(),
                opf.security().map(n1 -> n1.on(network, n1.limits().with(splits))),
                Optional.empty());
        return problem.with(wider)
                .with(problem.couplers()
                        .plus(
                                opf.network().grid().branches().size(),
                                Split.withRows(splits).size()));
    }

    /** @param maxChanges the problem's own may be lower, for want of switchable branches */
    public TopAnswer solve(TopProblem problem, int maxChanges, Budget budget) {
        SplitSpace space = SplitSpace.of(problem, splittable, maxChanges);
        if (maxChanges == 0
                || space.places().isEmpty()
                || Presolve.infeasibility(problem).isPresent()) {
            return TopologyOptimiser.solve(problem, budget);
        }
        anyOffered = true;
        TopAnswer lines = TopologyOptimiser.solve(
                problem,
                budget.share(SHARE_FOR_LINES)
                        .reportingTo(advance -> budget.report(advance.stage(), advance.best(), Double.NaN)));
        SplitIncumbent incumbent = new SplitIncumbent(problem, splitsOf);
        incumbent.offerAll(lines, List.of());
        budget.report("Searching for busbar splits", incumbent.cost(), Double.NaN);
        boolean complete = false;
        if (!problem.model().hasVoltages()) {
            complete = searchInDc(incumbent, space, budget);
        } else if (hasDcModel(problem)) {
            searchWithVoltages(incumbent, space, lines, budget);
        }
        incumbent.ranked().forEach(target -> promising.addAll(target.splits()));
        return incumbent.answer(lines, complete);
    }

    /** Of a target in one of this search's answers. */
    public List<Split> splitsOf(Candidate target) {
        return splitsOf.getOrDefault(target, List.of());
    }

    /** Whether any problem so far had a split among its targets. */
    public boolean anyOffered() {
        return anyOffered;
    }

    /** The splits of the targets that were priced, those of the better ones first. */
    public List<Split> promising() {
        return List.copyOf(promising);
    }

    private static boolean searchInDc(SplitIncumbent incumbent, SplitSpace space, Budget budget) {
        DcSplitSearch search = new DcSplitSearch(incumbent, space);
        search.beam(budget.share(SHARE_FOR_SPLITS));
        IntPredicate affordable = size -> search.seconds(size) < budget.remainingSeconds();
        IntSupplier most = () -> incumbent.mostUsefulChanges(space.maxChanges());
        if (!affordable.test(most.getAsInt())) {
            mix(incumbent, space, budget.share(SHARE_FOR_MIXING));
            search.beam(budget.share(SHARE_FOR_SPLITS));
        }
        boolean complete = true;
        for (int size = 1; size <= most.getAsInt(); size++) {
            if (budget.isSpent() || (search.seconds(size) > QUICK_SECONDS && !affordable.test(most.getAsInt()))) {
                return false;
            }
            budget.report("Ruling out every other split", incumbent.cost(), Double.NaN);
            complete &= search.enumerate(size, budget);
        }
        return complete;
    }

    private void searchWithVoltages(SplitIncumbent incumbent, SplitSpace space, TopAnswer lines, Budget budget) {
        TopProblem problem = incumbent.problem;
        if (problem.opf().objective() instanceof Objective.Overload) {
            incumbent.raiseBound(0);
        }
        Budget searching = budget.share(SHARE_FOR_HINTS + SHARE_FOR_SPLITS);
        if (!(problem.opf().objective() instanceof Objective.Losses)) {
            SplitIncumbent linear = new SplitIncumbent(inDc.apply(problem), new IdentityHashMap<>());
            new DcSplitSearch(linear, space).beam(budget.share(SHARE_FOR_HINTS).quiet());
            Stream.concat(linear.front().values().stream().map(linear::targetOf), linear.ranked().stream())
                    .filter(target -> !target.splits().isEmpty())
                    .distinct()
                    .limit(HINTS)
                    .takeWhile(any -> !searching.isSpent())
                    .forEach(target -> incumbent.price(target, searching));
        }
        new EstimatedSplits(incumbent, space)
                .run(lines.best().map(Candidate::dispatch).orElse(problem.dispatch()), searching);
        mix(incumbent, space, budget.share(0.9));
    }

    /** Spends the changes that the best splits leave on lines, for the best set of each size. */
    private static void mix(SplitIncumbent incumbent, SplitSpace space, Budget budget) {
        TopProblem problem = incumbent.problem;
        Set<Integer> sizes = new HashSet<>();
        List<List<Split>> sets = incumbent.ranked().stream()
                .map(SplitTarget::splits)
                .filter(splits -> splits.size() < space.maxChanges() && sizes.add(splits.size()))
                .limit(MIXED)
                .toList();
        for (int i = 0;
                i < sets.size() && problem.maxChanges() > 0 && !incumbent.isGapClosed() && !budget.isSpent();
                i++) {
            List<Split> splits = sets.get(i);
            TopProblem expanded = expanded(problem, splits);
            Topology split = new SplitTarget(problem.initial(), splits).topology(problem);
            if (expanded.network().isConnected(split)
                    && expanded.couplers()
                            .tooFewBranches(expanded.network(), problem.initial(), split)
                            .isEmpty()) {
                TopProblem.Choices rest = new TopProblem.Choices(
                        split,
                        switchableBeside(splits, problem),
                        space.maxChanges() - splits.size(),
                        problem.choices().minInService());
                incumbent.offerAll(
                        TopologyOptimiser.solve(
                                expanded.among(rest),
                                budget.share(1.0 / (sets.size() - i)).quiet()),
                        splits);
            }
        }
    }

    /** Not in the substations where real switchgear makes a split, as its transfers count on their statuses. */
    private static int[] switchableBeside(List<Split> splits, TopProblem problem) {
        BitSet held = new BitSet();
        splits.stream()
                .flatMap(split -> Stream.ofNullable(split.transfers()))
                .forEach(transfers -> Arrays.stream(RealCoupler.substation(problem.network(), transfers.coupler()))
                        .forEach(held::set));
        return Arrays.stream(problem.switchable())
                .filter(branch -> !held.get(branch))
                .toArray();
    }

    private static boolean hasDcModel(TopProblem problem) {
        return Arrays.stream(problem.network().branches())
                .filter(problem.allClosed()::isClosed)
                .mapToObj(problem.network().grid()::branch)
                .noneMatch(branch -> branch.reactance() == 0 && !branch.isSwitch());
    }
}
