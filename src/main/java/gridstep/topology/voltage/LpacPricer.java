package gridstep.topology.voltage;

import static gridstep.solver.Program.INFINITY;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.RelaxationPenalty;
import gridstep.solver.Budget;
import gridstep.solver.Solution;
import gridstep.topology.Appraisal;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.TopProblem;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Prices LPAC topologies. The relaxed program gives the bound, and the real power flow the cost. Where the relaxation
 * invents losses, the real flow may break a limit, and the dispatch is repaired by an {@link RelaxationPenalty}.
 */
final class LpacPricer implements Pricer, AutoCloseable {
    private final TopProblem problem;
    private final Incumbent incumbent;
    private final RelaxationPenalty price;
    private final RelaxedOptima relaxed;
    private boolean hasBegun;

    LpacPricer(TopProblem problem, Incumbent incumbent) {
        this.problem = problem;
        this.incumbent = incumbent;
        price = new RelaxationPenalty(problem.network());
        relaxed = new RelaxedOptima(problem, INFINITY);
    }

    /** The program under hard limits, which a search may use between pricings. */
    RelaxedOptima relaxed() {
        return relaxed;
    }

    @Override
    public void consider(Topology topology, Budget budget) {
        if (incumbent.hasSeen(topology)) {
            return;
        }
        double cutoff = topology.equals(problem.initial()) ? INFINITY : incumbent.cutoff(topology);
        // The first answer of all should be one that fits, in case there is no time for another.
        Optional<Candidate> safe = hasBegun
                ? Optional.empty()
                : repair(topology, relaxed.solvePenalised(topology, bus -> 0, price.inRound(0), budget), budget);
        hasBegun = true;
        Solution solution = relaxed.solve(topology, cutoff, budget);
        Optional<Candidate> best = better(safe, repair(topology, solution, budget));
        if (best.isPresent() || solution.isProven() || !budget.isSpent()) {
            incumbent.offer(topology, new Appraisal(best, solution.bound()));
        }
    }

    @Override
    public void close() {
        relaxed.close();
    }

    /** The first dispatch that fits, or else the one that comes nearest. */
    private Optional<Candidate> repair(Topology topology, Solution optimum, Budget budget) {
        Solution solution = optimum;
        Optional<Candidate> best = relaxed.verify(topology, solution);
        for (int round = 0;
                round < RelaxationPenalty.ROUNDS
                        && solution.hasValues()
                        && best.filter(Candidate::fits).isEmpty();
                round++) {
            solution = relaxed.solvePenalised(topology, relaxed.angles(solution), price.inRound(round), budget);
            best = better(best, relaxed.verify(topology, solution));
        }
        return best;
    }

    private static Optional<Candidate> better(Optional<Candidate> one, Optional<Candidate> other) {
        return Stream.concat(one.stream(), other.stream()).min(Candidate.RANK);
    }
}
