package gridstep.topology;

import gridstep.flow.Model;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** {@code top} in DC: a beam search for a good answer at once, and then whichever proof there is time for. */
final class DcSearch {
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

    static void run(TopProblem problem, Incumbent incumbent, Budget budget) {
        MeritOrder merit = new MeritOrder(problem.network());
        try (DcPricer pricer = new DcPricer(problem, incumbent, merit)) {
            new DcSearch(problem, incumbent, merit, pricer).run(budget);
        }
    }

    /** Topologies that are good in DC, best first, as starts for another model's search. */
    static List<Topology> hints(TopProblem other, int count, Budget budget) {
        Network network = other.network();
        if (Arrays.stream(network.branches())
                .anyMatch(branch -> network.grid().branch(branch).reactance() == 0)) {
            return List.of();
        }
        TopProblem problem = new TopProblem(
                network, Model.DC, other.choices(), other.limits(), other.dispatch(), Optional.empty(), other.solver());
        MeritOrder merit = new MeritOrder(network);
        try (DcPricer pricer = new DcPricer(problem, new Incumbent(problem, Appraiser.NONE, budget), merit)) {
            ShiftTable table = new ShiftTable(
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
        DcPricer.Price initial = pricer.price(problem.initial(), Patience.atLeastGrace(budget));
        double copperPlate = merit.copperPlate();
        incumbent.bound(copperPlate > merit.ceiling() ? Double.POSITIVE_INFINITY : copperPlate);
        if (problem.choices().maxChanges() == 0 && incumbent.hasSeen(problem.initial())) {
            incumbent.exhausted();
        }
        if (incumbent.isSettled() || budget.isSpent()) {
            return;
        }
        search(new ShiftTable(problem, merit, initial.multipliers()), budget);
    }

    private void search(ShiftTable table, Budget budget) {
        int changes = problem.choices().maxChanges();
        BeamSearch beam = new BeamSearch(problem, table, pricer);
        Enumeration enumeration = new Enumeration(problem, table, pricer, incumbent);
        incumbent.enter("Searching for a good topology");
        beam.from(new int[0], FIRST_WIDTH, budget.share(0.5));
        double proof = table.isComplete() ? enumeration.seconds(changes) : Double.POSITIVE_INFINITY;
        if (proof > Math.min(QUICK_SECONDS, budget.remainingSeconds() / 2) && !incumbent.isSettled()) {
            new Improvement(problem, table, pricer, incumbent)
                    .run(budget.share(0.9).atMost(proof / 4));
            if (!incumbent.isSettled() && !budget.isSpent()) {
                TopProgram.prove(problem, incumbent, pricer, new Patience(budget.atMost(proof / 4)));
            }
        }
        incumbent.simplify(pricer, budget);
        // Once the cost is proven, only a tie with fewer changes is left to look for.
        int sizes = incumbent.isSettled() ? incumbent.changes() - 1 : changes;
        double allowed =
                incumbent.isSettled() ? Math.min(QUICK_SECONDS, budget.remainingSeconds()) : budget.remainingSeconds();
        if (table.isComplete() && enumeration.seconds(sizes) < 2 * allowed) {
            incumbent.enter("Ruling out every other topology");
            if (enumeration.run(sizes, budget) && sizes == changes) {
                incumbent.exhausted();
            }
        }
    }
}
