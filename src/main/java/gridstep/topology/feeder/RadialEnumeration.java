package gridstep.topology.feeder;

import gridstep.grid.Corridors;
import gridstep.grid.SpanningTree;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.Subsets;
import gridstep.topology.TopProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Visits each radial topology once. It starts with every switch closed, finds a loop, and opens each of its corridors in
 * turn, keeping the earlier ones closed. Each forest is then tried with every choice among its parallel branches. The power
 * flow is solved only where the {@link LossBound} is below the cutoff.
 */
final class RadialEnumeration {
    /** Measured on one core, and rounded up: the time for each bus of a topology, with the loss bound and without. */
    private static final double SECONDS_EACH_BUS = 30e-9;

    private static final double UNSCREENED_SECONDS_EACH_BUS = 3e-6;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final Pricer pricer;
    private final SpanningTree tree;
    private final LossBound lossBound;
    private final Corridors corridors;
    private final Topology initial;
    private final int[] parallel;
    private final BitSet free = new BitSet();
    private final int mostOpenings;

    RadialEnumeration(Incumbent incumbent, Pricer pricer) {
        problem = incumbent.problem();
        this.incumbent = incumbent;
        this.pricer = pricer;
        tree = new SpanningTree(problem.network());
        lossBound = new LossBound(problem);
        corridors = problem.corridors();
        initial = corridors.reduced(problem.initial());
        parallel = corridors.parallel();
        Arrays.stream(corridors.switchable()).forEach(free::set);
        // Each opening beyond those that break the initial loops has a closing to go with it.
        mostOpenings = (problem.maxChanges() + problem.loops()) / 2;
    }

    /** About how long it takes, from the sizes of one radial topology's loops. */
    double seconds(Topology topology) {
        Topology radial = corridors.reduced(topology);
        tree.fill(radial);
        double[] ways = new double[mostOpenings + 1];
        ways[0] = 1;
        for (int tie : Arrays.stream(radial.open()).filter(free::get).toArray()) {
            long exchanges =
                    Arrays.stream(tree.loopBranches(tie)).filter(free::get).count();
            for (int openings = mostOpenings; openings > 0; openings--) {
                ways[openings] += ways[openings - 1] * exchanges;
            }
        }
        double each = lossBound.applies() ? SECONDS_EACH_BUS : UNSCREENED_SECONDS_EACH_BUS;
        return Arrays.stream(ways).sum() * Subsets.count(parallel.length, problem.maxChanges()) * tree.size() * each;
    }

    /** Offers every topology that could win. Returns false if the budget ends first. */
    boolean run(Budget budget) {
        descend(corridors.reduced(problem.allClosed()), 0, budget);
        return !budget.isSpent();
    }

    private void descend(Topology topology, int openings, Budget budget) {
        int spare = tree.fill(topology);
        if (spare < 0) {
            chooseCircuits(corridors.expanded(topology), 0, 0, budget);
            return;
        }
        int[] others = tree.loopBranches(spare);
        int[] loop = Arrays.copyOf(others, others.length + 1);
        loop[others.length] = spare;
        int[] choices = Arrays.stream(loop).filter(free::get).toArray();
        for (int branch : choices) {
            free.clear(branch);
            int now = openings + (initial.isClosed(branch) ? 1 : 0);
            if (now <= mostOpenings && !budget.isSpent()) {
                descend(topology.switched(branch), now, budget);
            }
        }
        Arrays.stream(choices).forEach(free::set);
    }

    /** @param changes among the parallel branches before the next one */
    private void chooseCircuits(Topology topology, int next, int changes, Budget budget) {
        if (next == parallel.length) {
            if (lossBound.of(tree, topology) < incumbent.cutoff(0)
                    && !incumbent.hasSeen(topology)
                    && problem.admits(topology)) {
                pricer.consider(topology, budget);
            }
            return;
        }
        int branch = parallel[next];
        boolean spare = topology.isClosed(branch) && corridors.closedCircuits(topology, branch).length > 1;
        for (Topology chosen : spare ? List.of(topology, topology.switched(branch)) : List.of(topology)) {
            int now = changes + (chosen.isClosed(branch) == problem.initial().isClosed(branch) ? 0 : 1);
            if (now <= problem.maxChanges() && !budget.isSpent()) {
                chooseCircuits(chosen, next + 1, now, budget);
            }
        }
    }
}
