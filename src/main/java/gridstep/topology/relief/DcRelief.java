package gridstep.topology.relief;

import gridstep.flow.State;
import gridstep.flow.dc.DcNetwork;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.Subsets;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The least overload in DC: beam search, and then implicit enumeration with one more change at a time. */
final class DcRelief {
    private static final int WIDTH = 8;

    /** Each candidate takes a solve of the whole grid. Beyond these, only those nearest to an overload count, and there is no proof. */
    private static final int MOST_CANDIDATES = 2500;

    /** An enumeration this quick is worth it even where the proof will not close. */
    private static final double QUICK_SECONDS = 1;

    /** A pivot between a bridge's and this has lost too many digits for a valid bound. */
    private static final double ILL_CONDITIONED = 1e-8;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final FlowPricer pricer;
    private final DcFactors factors;
    private final DcOverload overload;
    private final int candidates;
    private final double baseMva;
    private final double[] bounds;
    private boolean complete;
    private double secondsEachNode;

    private record Node(int[] columns, double value) {}

    DcRelief(Incumbent incumbent, FlowPricer pricer, State initial, Limits normal) {
        this.incumbent = incumbent;
        this.pricer = pricer;
        problem = incumbent.problem();
        int[] useful = problem.useful();
        // The factors do not follow a loop of switches.
        BitSet onLoops = problem.network()
                .switches()
                .nodes(problem.allClosed())
                .forActivePower()
                .onLoops();
        int[] chosen = shortlist(
                Arrays.stream(useful).filter(branch -> !onLoops.get(branch)).toArray(), initial, normal);
        candidates = chosen.length;
        complete = candidates == useful.length;
        int[] branches = IntStream.concat(
                        Arrays.stream(chosen),
                        Arrays.stream(problem.network().branches()).filter(problem.initial()::isClosed))
                .distinct()
                .toArray();
        factors = new DcFactors(
                initial, branches, problem.security().isPresent() ? branches.length : candidates, problem.maxChanges());
        overload = new DcOverload(factors, normal, problem.security());
        baseMva = problem.network().grid().baseMva();
        bounds = new double[branches.length];
    }

    /** Whether the factors exist: every branch that may be closed has a reactance, or is an ideal switch. */
    static boolean applies(TopProblem problem) {
        Topology allClosed = problem.allClosed();
        return Arrays.stream(problem.network().branches())
                .filter(allClosed::isClosed)
                .mapToObj(problem.network().grid()::branch)
                .noneMatch(branch -> branch.reactance() == 0 && !branch.isSwitch());
    }

    /** Returns whether every topology that could win has been offered. */
    boolean run(Budget budget) {
        beam(new int[0], budget.share(0.5));
        for (int size = 1; size <= incumbent.mostUsefulChanges(); size++) {
            if (seconds(size) > QUICK_SECONDS
                    && seconds(incumbent.mostUsefulChanges()) > budget.remainingSeconds() / 2) {
                return false;
            }
            incumbent.enter("Ruling out every other topology");
            List<Node> found = new ArrayList<>();
            enumerate(0, size, found, budget);
            if (budget.isSpent()) {
                return false;
            }
            found.stream()
                    .min(Comparator.comparingDouble(Node::value))
                    .ifPresent(best -> beam(best.columns(), budget.share(0.3)));
        }
        return complete;
    }

    private void beam(int[] start, Budget budget) {
        incumbent.enter("Searching for a good topology");
        moveTo(start);
        List<Node> parents = List.of(new Node(start, overload.value(Double.POSITIVE_INFINITY)));
        for (int size = start.length + 1; size <= incumbent.mostUsefulChanges() && !parents.isEmpty(); size++) {
            List<Node> level = new ArrayList<>();
            parents.stream().filter(any -> !budget.isSpent()).forEach(parent -> addChildren(parent, level, budget));
            level.forEach(node -> offer(node, StallCriterion.atLeastGrace(budget)));
            parents = level;
        }
        moveTo(new int[0]);
    }

    /** Keeps the best children that gain on their parent, in rising order. */
    private void addChildren(Node parent, List<Node> level, Budget budget) {
        moveTo(parent.columns());
        long started = System.nanoTime();
        overload.boundChildren(0, candidates, bounds);
        double seconds = 1e-9 * (System.nanoTime() - started);
        secondsEachNode = secondsEachNode == 0 ? seconds : Math.min(secondsEachNode, seconds);
        for (int child : IntStream.range(0, candidates)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> bounds[column]))
                .toList()) {
            double cutoff = Math.min(
                    parent.value() - LimitCheck.RESOLUTION,
                    level.size() < WIDTH
                            ? Double.POSITIVE_INFINITY
                            : level.get(WIDTH - 1).value());
            if (Arrays.binarySearch(parent.columns(), child) < 0 && !budget.isSpent()) {
                child(child, cutoff)
                        .filter(node -> level.stream()
                                .allMatch(other -> Math.abs(other.value() - node.value()) > LimitCheck.RESOLUTION))
                        .ifPresent(level::add);
                level.sort(Comparator.comparingDouble(Node::value));
                level.subList(Math.min(WIDTH, level.size()), level.size()).clear();
            }
        }
    }

    private void enumerate(int first, int size, List<Node> found, Budget budget) {
        boolean leaves = factors.depth() == size - 1;
        if (leaves) {
            overload.boundChildren(first, candidates, bounds);
        }
        double cutoff = incumbent.worthOffering(size) / baseMva;
        for (int column = first; column < candidates && (leaves || !budget.isSpent()); column++) {
            if (leaves && !(bounds[column] >= cutoff)) {
                Optional<Node> better = child(column, cutoff).filter(node -> offer(node, budget));
                better.ifPresent(found::add);
                cutoff = incumbent.worthOffering(size) / baseMva;
            } else if (!leaves && canSwitch(column)) {
                // Closings come first, so nothing that follows could reconnect an island.
                factors.push(column);
                enumerate(column + 1, size, found, budget);
                factors.pop();
            }
        }
    }

    /** Empty unless it is below the cutoff. */
    private Optional<Node> child(int column, double cutoff) {
        if (bounds[column] >= cutoff || !canSwitch(column)) {
            return Optional.empty();
        }
        factors.push(column);
        double value = overload.value(cutoff);
        Optional<Node> node = value < cutoff ? Optional.of(new Node(factors.switched(), value)) : Optional.empty();
        factors.pop();
        return node;
    }

    private boolean canSwitch(int column) {
        double pivot = factors.relativePivot(column);
        if (pivot < ILL_CONDITIONED && pivot >= DcOverload.BRIDGE) {
            complete &=
                    !problem.network().isConnected(topology(factors.switched()).switched(factors.branches[column]));
        }
        return pivot >= ILL_CONDITIONED;
    }

    private boolean offer(Node node, Budget budget) {
        Topology topology = topology(node.columns());
        boolean offered = node.value() * baseMva < incumbent.worthOffering(node.columns().length)
                && problem.admits(topology)
                && !budget.isSpent();
        if (offered) {
            pricer.consider(topology, budget);
        }
        return offered;
    }

    private double seconds(int size) {
        return secondsEachNode * Subsets.count(candidates, size - 1);
    }

    private void moveTo(int[] columns) {
        while (factors.depth() > 0) {
            factors.pop();
        }
        Arrays.stream(columns).forEach(factors::push);
    }

    private Topology topology(int[] columns) {
        return problem.initial()
                .switched(Arrays.stream(columns)
                        .map(column -> factors.branches[column])
                        .toArray());
    }

    /** Closings first. By reciprocity, a transfer across the overloaded branches shows which others act on them most. Switches are all kept. */
    private int[] shortlist(int[] useful, State initial, Limits normal) {
        Grid grid = problem.network().grid();
        double[] transfers = new double[grid.buses().size()];
        for (int index : problem.network().branches()) {
            double weight = initial.loading(index) > 0.9 * normal.rating(index)
                            && !grid.branch(index).isSwitch()
                    ? Math.signum(initial.activeFrom(index))
                            * grid.branch(index).dcSusceptance()
                    : 0;
            transfers[grid.branch(index).from()] += weight;
            transfers[grid.branch(index).to()] -= weight;
        }
        double[] response = new DcNetwork(problem.network(), problem.initial()).response(transfers);
        return Arrays.stream(useful)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> grid.branch(index).isSwitch()
                        ? Double.NEGATIVE_INFINITY
                        : -Math.abs((response[grid.branch(index).from()]
                                        - response[grid.branch(index).to()])
                                * initial.angleAcrossBreaker(index)
                                * grid.branch(index).dcSusceptance())))
                .limit(MOST_CANDIDATES)
                .sorted(Comparator.comparing(problem.initial()::isClosed).thenComparing(branch -> branch))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
