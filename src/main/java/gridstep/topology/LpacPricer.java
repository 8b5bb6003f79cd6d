package gridstep.topology;

import static gridstep.solver.Program.INFINITY;

import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Solution;
import java.util.Optional;

/**
 * Prices LPAC topologies. The relaxed program gives the bound, and the real power flow the cost. Where the relaxation
 * invents losses, the real flow may break a limit, and the dispatch is repaired by making those losses dear.
 */
final class LpacPricer implements Pricer, AutoCloseable {
    private final TopProblem problem;
    private final Incumbent incumbent;
    private final double dearest;
    private final LpacProgram relaxed;

    LpacPricer(TopProblem problem, Incumbent incumbent, double dearest) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.dearest = dearest;
        relaxed = new LpacProgram(problem, INFINITY);
    }

    /** The program under hard limits, which a search may use between pricings. */
    LpacProgram relaxed() {
        return relaxed;
    }

    @Override
    public void consider(Topology topology, Budget budget) {
        if (incumbent.hasSeen(topology)) {
            return;
        }
        double cutoff = topology.equals(problem.initial()) ? INFINITY : incumbent.cutoff(topology);
        Solution solution = relaxed.solve(topology, cutoff, budget);
        if (solution.hasValues()) {
            incumbent.offer(topology, new Appraisal(realise(topology, solution, budget), solution.bound()));
        } else if (solution.isProven() || !budget.isSpent()) {
            incumbent.offer(topology, Appraisal.undecided(solution.bound()));
        }
    }

    @Override
    public void close() {
        relaxed.close();
    }

    private Optional<Candidate> realise(Topology topology, Solution solution, Budget budget) {
        Optional<Candidate> real =
                RealFlow.of(problem, topology, relaxed.dispatch(solution)).map(RealFlow::candidate);
        if (real.filter(Candidate::fits).isPresent()) {
            return real;
        }
        return new LpacRepair(problem, dearest).run(topology, relaxed.angles(solution), real, budget);
    }
}
