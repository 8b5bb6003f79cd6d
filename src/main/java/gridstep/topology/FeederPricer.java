package gridstep.topology;

import gridstep.flow.Model;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.formulation.Enforcement;
import gridstep.formulation.NetworkState;
import gridstep.formulation.Statuses;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Effort;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solver;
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
                .ifPresentOrElse(
                        real -> offer(real.candidate()),
                        () -> incumbent.offer(topology, Appraisal.undecided(relaxedLosses(topology, budget))));
    }

    /** Without telling the incumbent. */
    Optional<RealFlow> solve(Topology topology) {
        return flow.solve(topology) instanceof State state
                ? Optional.of(RealFlow.of(problem, state, problem.dispatch()))
                : Optional.empty();
    }

    /** That Newton's method finds no state does not prove that there is none. The cone relaxation bounds any that exists. */
    private double relaxedLosses(Topology topology, Budget budget) {
        if (!problem.admits(topology)) {
            return Program.INFINITY;
        }
        Program program = new Program();
        NetworkState state = NetworkState.add(
                Model.DISTFLOW,
                Statuses.fixed(program, problem.network(), topology),
                problem.addGeneration(program),
                Enforcement.hard(problem.limits()));
        program.minimise(state.losses().times(problem.network().grid().baseMva()));
        try (Session session = Solver.HIGHS.open(program)) {
            return session.solveCurved(
                            Effort.DEFAULT.withCutoff(incumbent.cutoff(0)),
                            Patience.atLeastGrace(budget).quiet())
                    .bound();
        }
    }

    void offer(Candidate candidate) {
        double bound = candidate.fits() ? candidate.cost() : Double.POSITIVE_INFINITY;
        incumbent.offer(candidate.topology(), new Appraisal(Optional.of(candidate), bound));
    }
}
