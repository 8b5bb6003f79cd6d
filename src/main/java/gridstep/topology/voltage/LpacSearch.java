package gridstep.topology.voltage;

import static gridstep.solver.Program.INFINITY;

import gridstep.formulation.NetworkModel;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.MeritOrder;
import gridstep.solver.Budget;
import gridstep.solver.Solution;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.Subsets;
import gridstep.topology.TopProblem;
import gridstep.topology.dc.DcSearch;
import gridstep.topology.milp.TopProgram;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** {@code top} in LPAC: a descent that starts from the DC model's best topologies, then enumeration or the program. */
public final class LpacSearch {
    /** The penalty on a violation while no topology fits, as a multiple of the highest marginal cost. */
    private static final double PENALTY = 100;

    /** The mixed-integer program needs at least this multiple of the first pricing time to give a bound. */
    private static final double PRICINGS_FOR_A_BOUND = 10;

    private static final double HINT_SECONDS = 5;
    private static final int HINTS = 6;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final LpacPricer pricer;

    private LpacSearch(Incumbent incumbent, LpacPricer pricer) {
        problem = incumbent.problem();
        this.incumbent = incumbent;
        this.pricer = pricer;
    }

    public static void run(TopProblem problem, NetworkModel dc, Incumbent incumbent, Budget budget) {
        MeritOrder merit = new MeritOrder(problem.network());
        if (merit.isRising() && losesPower(problem.network())) {
            incumbent.raiseBound(merit.copperPlate());
        }
        try (LpacPricer pricer = new LpacPricer(incumbent)) {
            new LpacSearch(incumbent, pricer).run(dc, budget);
        }
    }

    /** Whether no topology can need less generation than in DC. LPAC's losses can be negative in a transformer. */
    private static boolean losesPower(Network network) {
        Grid grid = network.grid();
        return Arrays.stream(network.buses()).allMatch(bus -> grid.bus(bus).shuntMw() == 0)
                && Arrays.stream(network.branches())
                        .mapToObj(grid::branch)
                        .allMatch(branch -> branch.shunts().fromG() >= 0
                                && branch.shunts().toG() >= 0
                                && (branch.resistance() == 0 || (branch.resistance() > 0 && branch.ratio() == 1)));
    }

    private void run(NetworkModel dc, Budget budget) {
        double started = budget.remainingSeconds();
        pricer.consider(problem.initial(), StallCriterion.atLeastGrace(budget));
        double pricing = started - budget.remainingSeconds();
        int[] useful = problem.useful();
        double count = Subsets.count(useful.length, problem.maxChanges());
        if (count > 1 && !budget.isSpent()) {
            descend(dc, pricing, budget);
        }
        if (count == 1 || count * pricer.relaxed().secondsEach() < budget.remainingSeconds() / 2) {
            enumerate(useful, budget);
        } else if (PRICINGS_FOR_A_BOUND * pricing < budget.remainingSeconds()) {
            TopProgram.prove(problem, incumbent, pricer, budget);
        }
    }

    private void descend(NetworkModel dc, double pricingSeconds, Budget budget) {
        incumbent.enter("Searching for a good topology");
        List<Topology> hints = DcSearch.hints(
                problem, dc, HINTS, budget.share(0.15).atMost(HINT_SECONDS).quiet());
        hints.stream().limit(1).forEach(best -> pricer.consider(best, budget));
        // What the descent finds has still to be priced on the power flow.
        Budget searching = budget.atMost(0.7 * (budget.remainingSeconds() - pricingSeconds));
        Solution initial = pricer.relaxed().solve(problem.initial(), INFINITY, searching);
        Map<Topology, Double> tried = Map.of();
        if (initial.hasValues()) {
            tried = new LpacDescent(problem, pricer.relaxed(), initial).run(hints, searching);
        } else if (initial.isProven()) {
            double penalty = PENALTY * new MeritOrder(problem.network()).highestMarginalCost();
            try (RelaxedOptima soft = new RelaxedOptima(problem, penalty)) {
                initial = soft.solve(problem.initial(), INFINITY, searching);
                tried = initial.hasValues() ? new LpacDescent(problem, soft, initial).run(hints, searching) : tried;
            }
        }
        incumbent.enter("Checking the best topologies on the power flow");
        tried.entrySet().stream()
                .filter(entry -> Double.isFinite(entry.getValue()))
                .sorted(Map.Entry.comparingByValue())
                .takeWhile(entry -> entry.getValue() < incumbent.cutoff(0) && !budget.isSpent())
                .forEachOrdered(entry -> pricer.consider(entry.getKey(), budget));
    }

    private void enumerate(int[] useful, Budget budget) {
        incumbent.enter("Ruling out every other topology");
        for (int size = 1; size <= problem.maxChanges(); size++) {
            for (Iterator<int[]> subsets = Subsets.of(useful.length, size); subsets.hasNext(); ) {
                Topology topology = problem.initial()
                        .switched(Arrays.stream(subsets.next())
                                .map(i -> useful[i])
                                .toArray());
                if (problem.admits(topology)) {
                    pricer.consider(topology, budget);
                }
                if (budget.isSpent()) {
                    return;
                }
            }
        }
        if (incumbent.hasSeen(problem.initial())) {
            incumbent.exhausted();
        }
    }
}
