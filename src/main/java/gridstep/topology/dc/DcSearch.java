package gridstep.topology.dc;

import static gridstep.solver.Program.INFINITY;

import gridstep.formulation.NetworkModel;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.Subproblem;
import gridstep.topology.TopProblem;
import gridstep.topology.milp.TopProgram;
import java.util.Arrays;
import java.util.List;

/** {@code top} in DC: beam search for a first incumbent, and then enumeration or the mixed-integer program for the proof. */
public final class DcSearch {
    private static final int FIRST_WIDTH = 2;

    /** A proof this quick needs no better incumbent than the first. */
    private static final double QUICK_SECONDS = 5;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final DcPricer pricer;

    private DcSearch(DcPricer pricer) {
        this.pricer = pricer;
        incumbent = pricer.incumbent;
        problem = incumbent.problem();
    }

    public static void run(TopProblem problem, Incumbent incumbent, Budget budget) {
        try (DcPricer pricer = new DcPricer(incumbent)) {
            new DcSearch(pricer).run(budget);
        }
    }

    /** Topologies that are good in DC, best first, as starts for another model's search. */
    public static List<Topology> hints(TopProblem other, NetworkModel dc, int count, Budget budget) {
        Network network = other.network();
        if (Arrays.stream(network.branches())
                .filter(other.allClosed()::isClosed)
                .mapToObj(network.grid()::branch)
                .anyMatch(branch -> branch.reactance() == 0 && !branch.isSwitch())) {
            return List.of();
        }
        TopProblem problem = other.with(other.opf().securedUnder(dc));
        try (DcPricer pricer = new DcPricer(new Incumbent(problem, Subproblem.NONE, budget))) {
            PtdfTable table = pricer.table(budget);
            return new BeamSearch(table, pricer)
                    .from(new int[0], FIRST_WIDTH, budget).stream()
                            .map(node -> table.topology(node.columns()))
                            .filter(topology -> other.admits(topology) && other.changes(topology) > 0)
                            .limit(count)
                            .toList();
        }
    }

    private void run(Budget budget) {
        pricer.price(problem.initial(), StallCriterion.atLeastGrace(budget));
        double copperPlate = pricer.merit.copperPlate();
        incumbent.raiseBound(copperPlate > pricer.merit.ceiling() ? INFINITY : copperPlate);
        if (problem.maxChanges() == 0 && incumbent.hasSeen(problem.initial())) {
            incumbent.exhausted();
        }
        if (!incumbent.isGapClosed() && !budget.isSpent()) {
            search(pricer.table(budget), budget);
        }
    }

    private void search(PtdfTable table, Budget budget) {
        incumbent.enter("Searching for a good topology");
        new BeamSearch(table, pricer).from(new int[0], FIRST_WIDTH, budget.share(0.5));
        Enumeration enumeration = new Enumeration(table, pricer);
        double proof = table.isComplete() ? enumeration.seconds(problem.maxChanges()) : INFINITY;
        boolean quick = proof < Math.min(QUICK_SECONDS, budget.remainingSeconds() / 2);
        if (!quick) {
            improveAndBound(table, budget.atMost(proof / 3));
        }
        if (!incumbent.isGapClosed() && proof < 2 * budget.remainingSeconds()) {
            incumbent.enter("Ruling out every other topology");
            if (enumeration.run(problem.maxChanges(), budget)) {
                incumbent.exhausted();
                return;
            }
            if (quick) {
                improveAndBound(table, budget);
            }
        }
        dropUselessChanges(budget);
        // Once the cost is proven, only a tie with fewer changes is left to look for.
        if (incumbent.isGapClosed()
                && table.isComplete()
                && enumeration.seconds(incumbent.changes() - 1) < QUICK_SECONDS) {
            enumeration.run(incumbent.changes() - 1, budget);
        }
    }

    private void improveAndBound(PtdfTable table, Budget budget) {
        if (!incumbent.isGapClosed() && !budget.isSpent()) {
            incumbent.enter("Searching for a good topology");
            new LocalSearch(table, pricer).run(budget.share(0.85));
            dropUselessChanges(budget);
            TopProgram.prove(problem, incumbent, pricer, budget);
        }
    }

    /** Prices the best target without each of its changes in turn. */
    private void dropUselessChanges(Budget budget) {
        for (int branch : problem.initial().changesTo(incumbent.bestTopology())) {
            Topology simpler = incumbent.bestTopology().switched(branch);
            if (!budget.isSpent() && problem.admits(simpler)) {
                pricer.consider(simpler, budget);
            }
        }
    }
}
