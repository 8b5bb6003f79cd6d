package gridstep.topology;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import java.util.Optional;

/** Prices a feeder's topologies by their power flow: there is no dispatch to choose. */
final class FeederPricer implements Pricer {
    private final TopProblem problem;
    private final Incumbent incumbent;
    private final PowerFlow flow;

    FeederPricer(TopProblem problem, Incumbent incumbent) {
        this.problem = problem;
        this.incumbent = incumbent;
        flow = problem.model().powerFlow(problem.network(), problem.dispatch(), problem.initial());
    }

    @Override
    public void consider(Topology topology, Budget budget) {
        solve(topology)
                .ifPresentOrElse(real -> offer(real.candidate()), () -> incumbent.offer(topology, Appraisal.REJECTED));
    }

    /** Without telling the incumbent. */
    Optional<RealFlow> solve(Topology topology) {
        return flow.solve(topology) instanceof State state
                ? Optional.of(RealFlow.of(problem, state, problem.dispatch()))
                : Optional.empty();
    }

    void offer(Candidate candidate) {
        double bound = candidate.fits() ? candidate.cost() : Double.POSITIVE_INFINITY;
        incumbent.offer(candidate.topology(), new Appraisal(Optional.of(candidate), bound));
    }
}
