package gridstep.topology.relief;

import gridstep.flow.State;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.Objective;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.Subproblem;
import gridstep.topology.TopProblem;
import gridstep.topology.TopSearch;
import gridstep.topology.levels.LevelSearch;
import java.util.List;
import java.util.Optional;

/**
 * {@code top} at the given dispatch, by power flows alone. In DC the overload has a search of its own, on distribution factors,
 * and that one's answers are the starts of the others.
 */
public record ReliefSearch(NetworkModel dc) implements TopSearch {
    @Override
    public void run(TopProblem problem, Incumbent incumbent, Budget budget) {
        if (problem.opf().objective() instanceof Objective.Overload) {
            incumbent.raiseBoundOnAll(0);
        }
        FlowPricer pricer = new FlowPricer(incumbent, dc);
        pricer.consider(problem.initial(), StallCriterion.atLeastGrace(budget));
        boolean complete;
        if (incumbent.mostUsefulChanges() <= 0) {
            complete = incumbent.hasSeen(problem.initial());
        } else if (problem.model().hasVoltages()) {
            complete = new LevelSearch(incumbent, pricer)
                    .run(hints(problem, budget.share(0.15).quiet()), budget);
        } else {
            Optional<DcRelief> relief = onFactors(incumbent, pricer);
            // Only the power flow can price the switches of a loop.
            boolean loops = problem.network()
                            .switches()
                            .nodes(problem.allClosed())
                            .forActivePower()
                            .chords()
                            .length
                    > 0;
            complete = relief.filter(search -> search.run(loops ? budget.share(0.5) : budget))
                            .isPresent()
                    || ((relief.isEmpty() || loops)
                            && new LevelSearch(incumbent, pricer).run(List.of(incumbent.bestTopology()), budget));
        }
        if (complete) {
            incumbent.exhausted();
        }
    }

    private List<Topology> hints(TopProblem other, Budget budget) {
        if (FlowEstimate.of(other, dc).isEmpty() || !DcRelief.applies(other)) {
            return List.of();
        }
        Incumbent own = new Incumbent(other.with(other.opf().securedUnder(dc)), Subproblem.NONE, budget);
        own.raiseBoundOnAll(0);
        onFactors(own, new FlowPricer(own, dc)).ifPresent(search -> search.run(budget.atMost(2)));
        return own.answer().tradeOff().values().stream()
                .map(Candidate::topology)
                .toList();
    }

    private Optional<DcRelief> onFactors(Incumbent incumbent, FlowPricer pricer) {
        TopProblem problem = incumbent.problem();
        return problem.opf().objective() instanceof Objective.Overload overload
                        && DcRelief.applies(problem)
                        && dc.powerFlow(problem.network(), problem.dispatch(), problem.initial())
                                        .solve(problem.initial())
                                instanceof State initial
                ? Optional.of(new DcRelief(incumbent, pricer, initial, overload.normal()))
                : Optional.empty();
    }
}
