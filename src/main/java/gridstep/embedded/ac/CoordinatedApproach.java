package gridstep.embedded.ac;

import gridstep.embedded.EmbeddedProblem;
import gridstep.embedded.Reachable;
import gridstep.flow.OperatingPoint;
import gridstep.flow.limits.GenerationCheck;
import gridstep.formulation.Costs;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.opf.Candidate;
import gridstep.opf.SmallMoves;
import gridstep.opf.ac.FewMoves;
import gridstep.solver.Budget;
import gridstep.transition.PathSecurity;
import gridstep.transition.Plan;
import gridstep.transition.ac.AcCoordinator;
import java.util.Optional;

/** Reaches a target by batches that each have their own dispatch. */
final class CoordinatedApproach implements Approach {
    /** Moving fewer controls is worth this share of the cost. */
    private static final double SHARE_OF_COST = 5e-5;

    /** An optimum moves every setpoint, and beyond this many no control room could carry it out. */
    private static final int WORKABLE_SETPOINTS = 100;

    /** So each further PV bus adds this share. */
    private static final double SHARE_EACH_SETPOINT = 1e-5;

    /** All of that is worth no more than this share of the saving. */
    private static final double SHARE_OF_SAVING = 0.05;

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
        if (found.plan().size() == 0 && !problem.staying().operation().startsAsItStands()) {
            return found;
        }
        Candidate optimum = found.target();
        return new FewMoves(problem.top().opf())
                .near(start, optimum, optimum.cost() + allowance(optimum), budget.share(0.4))
                .flatMap(target -> simplified(found.plan(), target, budget))
                .or(() -> simplified(found.plan(), optimum, budget))
                .orElse(found);
    }

    private Optional<Reachable> simplified(Plan order, Candidate target, Budget budget) {
        return coordinator
                .simplified(order, point(target), budget)
                .flatMap(plan -> Reachable.verify(problem, target, plan, budget));
    }

    /** What fewer instructions may add to the objective. */
    private double allowance(Candidate optimum) {
        Network network = problem.top().network();
        int unworkable = Math.max(0, GenerationCheck.pvBuses(network).length - WORKABLE_SETPOINTS);
        double most = (SHARE_OF_COST + SHARE_EACH_SETPOINT * unworkable) * Math.abs(optimum.cost());
        if (problem.staying().operation().startsAsItStands()
                || !problem.top().initial().equals(problem.initial())) {
            // Such a job has no saving to set it against.
            return problem.top().opf().objective().measuresMovement()
                    ? SHARE_OF_SAVING * optimum.cost() + SmallMoves.leastMw(network)
                    : most;
        }
        return Math.min(most, SHARE_OF_SAVING * Math.max(0, Costs.of(network, start) - optimum.cost()));
    }

    private static OperatingPoint point(Candidate target) {
        return new OperatingPoint(target.topology(), target.dispatch());
    }
}
