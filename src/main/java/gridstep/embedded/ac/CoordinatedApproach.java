package gridstep.embedded.ac;

import gridstep.embedded.EmbeddedProblem;
import gridstep.embedded.Reachable;
import gridstep.flow.OperatingPoint;
import gridstep.flow.limits.GenerationCheck;
import gridstep.formulation.Costs;
import gridstep.grid.Dispatch;
import gridstep.opf.Candidate;
import gridstep.opf.ac.FewMoves;
import gridstep.solver.Budget;
import gridstep.transition.PathSecurity;
import gridstep.transition.Plan;
import gridstep.transition.ac.AcCoordinator;
import java.util.Optional;

/** Reaches a target by batches that each have their own dispatch. */
final class CoordinatedApproach implements Approach {
    /** Moving fewer controls is worth this share of the cost for each 100 generator buses, and at least once. */
    private static final double SHARE_OF_COST = 5e-5;
    /** It is worth no more than this share of the saving. */
    private static final double SHARE_OF_SAVING = 0.02;

    private final EmbeddedProblem problem;
    private final AcCoordinator coordinator;
    private final Dispatch start;

    CoordinatedApproach(EmbeddedProblem problem) {
        this.problem = problem;
        coordinator = new AcCoordinator(
                problem.staying(),
                problem.top().opf(),
                new PathSecurity(problem.staying(), problem.staying().model()));
        start = problem.staying().startingDispatch();
    }

    @Override
    public boolean isPromising(Candidate target, Budget budget) {
        return coordinator.hasOrder(point(target), budget);
    }

    @Override
    public Optional<Reachable> reach(Candidate target, Budget budget) {
        return coordinator
                .clean(point(target), budget)
                .flatMap(plan -> Reachable.verify(problem, target, plan, budget));
    }

    @Override
    public Reachable simplified(Reachable found, Budget budget) {
        Candidate optimum = found.target();
        double saving = Math.max(0, Costs.of(problem.top().network(), start) - optimum.cost());
        double mostCost = optimum.cost()
                + Math.min(
                        SHARE_OF_COST
                                * Math.max(
                                        1, GenerationCheck.pvBuses(problem.top().network()).length / 100.0)
                                * Math.abs(optimum.cost()),
                        SHARE_OF_SAVING * saving);
        Reachable near = found.plan().size() == 0
                ? found
                : new FewMoves(problem.top().opf())
                        .near(start, optimum, mostCost, budget.share(0.3))
                        .flatMap(target -> reach(target, budget.share(0.7)))
                        .orElse(found);
        Plan joined = coordinator.joined(near.plan(), point(near.target()), budget);
        return Reachable.verify(problem, near.target(), joined, budget).orElse(near);
    }

    private static OperatingPoint point(Candidate target) {
        return new OperatingPoint(target.topology(), target.dispatch());
    }
}
