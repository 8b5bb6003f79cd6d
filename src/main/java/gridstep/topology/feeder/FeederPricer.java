package gridstep.topology.feeder;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProgram;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.solver.Program;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.StallCriterion;
import gridstep.topology.TargetCost;
import gridstep.topology.TopProblem;
import java.util.Optional;

/** Prices a feeder's topologies by their power flow: there is no dispatch to choose. */
final class FeederPricer implements Pricer {
    private final TopProblem problem;
    private final Incumbent incumbent;
    private final PowerFlow flow;

    FeederPricer(Incumbent incumbent) {
        problem = incumbent.problem();
        this.incumbent = incumbent;
        flow = problem.model().powerFlow(problem.network(), problem.dispatch(), problem.initial());
    }

    @Override
    public void consider(Topology topology, Budget budget) {
        solve(topology)
                .ifPresentOrElse(
                        solved -> offer(solved.candidate()),
                        () -> incumbent.offer(topology, TargetCost.atLeast(relaxedLosses(topology, budget))));
    }

    /** The power flow of a topology, which is not offered to the incumbent. */
    Optional<VerifiedDispatch> solve(Topology topology) {
        return flow.solve(topology) instanceof State state
                ? Optional.of(VerifiedDispatch.of(problem.opf(), state, problem.dispatch()))
                : Optional.empty();
    }

    /** That Newton's method finds no state does not prove that there is none. The cone relaxation bounds any that exists. */
    private double relaxedLosses(Topology topology, Budget budget) {
        Budget time = StallCriterion.atLeastGrace(budget).quiet();
        return problem.admits(topology)
                ? DispatchProgram.lowerBound(problem.opf(), topology, incumbent.cutoff(0), time)
                : Program.INFINITY;
    }

    void offer(Candidate candidate) {
        double bound = candidate.fits() ? candidate.cost() : Double.POSITIVE_INFINITY;
        incumbent.offer(candidate.topology(), new TargetCost(Optional.of(candidate), bound));
    }
}
