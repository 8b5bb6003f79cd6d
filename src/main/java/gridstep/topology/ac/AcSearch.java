package gridstep.topology.ac;

import gridstep.formulation.NetworkModel;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.ac.AcOptimum;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.Subproblem;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopSearch;
import gridstep.topology.dc.DcSearch;
import gridstep.topology.levels.LevelSearch;
import java.util.List;
import java.util.Optional;

/**
 * {@code top} under AC: a local search on the AC optimal power flow, and then the cone relaxation for a bound.
 *
 * @param dc the model whose search supplies starts, as it finds the branches that pay only together
 */
public record AcSearch(NetworkModel dc) implements TopSearch {
    private static final int HINTS = 4;
    /** Seconds for the bound, and as many again for each 100 buses. */
    private static final double BOUND_SECONDS = 1;

    @Override
    public void run(TopProblem problem, Incumbent incumbent, Budget budget) {
        AcPricer pricer = new AcPricer(incumbent);
        AcOptimum initial = pricer.initial(StallCriterion.atLeastGrace(budget));
        Budget searching = budget.share(0.93);
        if (!problem.rule().allowsLoops()) {
            new LevelSearch(incumbent, pricer).run(List.of(), searching);
        } else if (problem.maxChanges() > 0 && initial.converged() && !budget.isSpent()) {
            incumbent.enter("Searching for a good topology");
            List<Topology> hints = hints(problem, searching);
            if (problem.security().isPresent()) {
                // The local search follows the cost with no outage, by which a secure topology need not gain.
                hints.forEach(hint -> pricer.consider(hint, searching));
            }
            new IteratedLocalSearch(pricer, initial).run(hints, any -> true, searching);
        }
        bound(incumbent, pricer, budget);
    }

    @Override
    public Optional<Candidate> initialDispatch(TopProblem problem, Budget budget) {
        AcPricer pricer = new AcPricer(new Incumbent(problem.staying(), Subproblem.NONE, budget.quiet()));
        return pricer.verified(pricer.initial(StallCriterion.atLeastGrace(budget)));
    }

    @Override
    public TopAnswer price(TopProblem problem, Budget budget) {
        Incumbent incumbent = new Incumbent(problem, Subproblem.NONE, budget);
        new AcPricer(incumbent).initial(budget);
        return incumbent.answer();
    }

    public List<Topology> hints(TopProblem problem, Budget budget) {
        return DcSearch.hints(problem, dc, HINTS, budget.share(0.08).quiet());
    }

    public static void bound(Incumbent incumbent, AcPricer pricer, Budget budget) {
        double seconds = BOUND_SECONDS * (1 + incumbent.problem().network().buses().length / 100.0);
        ConeBound.prove(incumbent.problem(), incumbent, pricer, budget.atMost(seconds));
    }
}
