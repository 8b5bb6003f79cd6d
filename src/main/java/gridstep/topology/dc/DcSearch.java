package gridstep.topology.dc;

import static gridstep.solver.Program.INFINITY;

import gridstep.formulation.NetworkModel;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.MeritOrder;
import gridstep.solver.Budget;
import gridstep.topology.Appraiser;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.TopProblem;
import gridstep.topology.milp.TopProgram;
import java.util.Arrays;
import java.util.List;

/** {@code top} in DC: a beam search for a good answer at once, and then whichever proof there is time for. */
public final class DcSearch {
    private static final int FIRST_WIDTH = 2;

    /** A proof this quick needs no better incumbent than the first. */
    private static final double QUICK_SECONDS = 5;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final MeritOrder merit;
    private final DcPricer pricer;

    private DcSearch(TopProblem problem, Incumbent incumbent, MeritOrder merit, DcPricer pricer) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.merit = merit;
        this.pricer = pricer;
    }

    public static void run(TopProblem problem, Incumbent incumbent, Budget budget) {
        MeritOrder merit = new MeritOrder(problem.network());
        try (DcPricer pricer = new DcPricer(problem, incumbent, merit)) {
            new DcSearch(problem, incumbent, merit, pricer).run(budget);
        }
    }

    /** Topologies that are good in DC, best first, as starts for another model's search. */
    public static List<Topology> hints(TopProblem other, NetworkModel dc, int count, Budget budget) {
        Network network = other.network();
        if (Arrays.stream(network.branches())
                .filter(other.fullest()::isClosed)
                .anyMatch(branch -> network.grid().branch(branch).reactance() == 0)) {
            return List.of();
        }
        TopProblem problem = other.with(other.opf().under(dc));
        MeritOrder merit = new MeritOrder(network);
        try (DcPricer pricer = new DcPricer(problem, new Incumbent(problem, Appraiser.NONE, budget), merit)) {
            PtdfTable table = new PtdfTable(
                    problem, merit, pricer.price(problem.initial(), budget).multipliers());
            return new BeamSearch(problem, table, pricer)
                    .from(new int[0], FIRST_WIDTH, budget).stream()
                            .map(node -> table.topology(node.columns()))
                            .filter(topology -> other.admits(topology) && other.changes(topology) > 0)
                            .limit(count)
                            .toList();
        }
    }

    private void run(Budget budget) {
        DcPricer.Price initial = pricer.price(problem.initial(), StallCriterion.atLeastGrace(budget));
        double copperPlate = merit.copperPlate();
        incumbent.bound(copperPlate > merit.ceiling() ? INFINITY : copperPlate);
        if (problem.choices().maxChanges() == 0 && incumbent.hasSeen(problem.initial())) {
            incumbent.exhausted();
        }
        if (incumbent.isSettled() || budget.isSpent()) {
            return;
        }
        search(new PtdfTable(problem, merit, initial.multipliers()), budget);
    }

    private void search(PtdfTable table, Budget budget) {
        incumbent.enter("Searching for a good topology");
        new BeamSearch(problem, table, pricer).from(new int[0], FIRST_WIDTH, budget.share(0.5));
        Enumeration enumeration = new Enumeration(problem, table, pricer, incumbent);
        double proof =
                table.isComplete() ? enumeration.seconds(problem.choices().maxChanges()) : INFINITY;
        boolean quick = proof < Math.min(QUICK_SECONDS, budget.remainingSeconds() / 2);
        if (!quick) {
            improveAndBound(table, budget.atMost(proof / 3));
        }
        if (!incumbent.isSettled() && proof < 2 * budget.remainingSeconds()) {
            incumbent.enter("Ruling out every other topology");
            if (enumeration.run(problem.choices().maxChanges(), budget)) {
                incumbent.exhausted();
                return;
            }
            if (quick) {
                improveAndBound(table, budget);
            }
        }
        incumbent.simplify(pricer, budget);
        // Once the cost is proven, only a tie with fewer changes is left to look for.
        if (incumbent.isSettled()
                && table.isComplete()
                && enumeration.seconds(incumbent.changes() - 1) < QUICK_SECONDS) {
            enumeration.run(incumbent.changes() - 1, budget);
        }
    }

    private void improveAndBound(PtdfTable table, Budget budget) {
        if (!incumbent.isSettled() && !budget.isSpent()) {
            incumbent.enter("Searching for a good topology");
            new LocalSearch(problem, table, pricer, incumbent).run(budget.share(0.85));
            incumbent.simplify(pricer, budget);
            TopProgram.prove(problem, incumbent, pricer, new StallCriterion(budget));
        }
    }
}
