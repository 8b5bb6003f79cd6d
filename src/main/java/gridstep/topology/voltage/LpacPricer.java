package gridstep.topology.voltage;

import static gridstep.solver.Program.INFINITY;

import gridstep.grid.Topology;
import gridstep.grid.VectorGroups;
import gridstep.opf.Candidate;
import gridstep.opf.RelaxationPenalty;
import gridstep.solver.Budget;
import gridstep.solver.Solution;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.TargetCost;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Prices LPAC topologies. The relaxed program gives the bound, and the power flow the cost. Where the relaxation is not
 * tight, the power flow may violate a limit, and the dispatch is repaired with a {@link RelaxationPenalty}.
 */
final class LpacPricer implements Pricer, AutoCloseable {
    private final Incumbent incumbent;
    private final RelaxationPenalty penalty;
    private final RelaxedOptima relaxed;
    private boolean hasBegun;

    LpacPricer(Incumbent incumbent) {
        this.incumbent = incumbent;
        penalty = new RelaxationPenalty(incumbent.problem().network());
        relaxed = new RelaxedOptima(incumbent.problem(), INFINITY);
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
        double cutoff = topology.equals(incumbent.problem().initial()) ? INFINITY : incumbent.cutoff(topology);
        // The first answer of all should be one that fits, in case there is no time for another.
        Optional<Candidate> safe = hasBegun ? Optional.empty() : fromNoLoad(topology, budget);
        hasBegun = true;
        Solution solution = relaxed.solve(topology, cutoff, budget);
        Optional<Candidate> best = better(safe, repair(topology, solution, budget));
        if (best.isPresent() || solution.isProven() || !budget.isSpent()) {
            incumbent.offer(topology, new TargetCost(best, solution.bound()));
        }
    }

    @Override
    public void close() {
        relaxed.close();
    }

    private Optional<Candidate> fromNoLoad(Topology topology, Budget budget) {
        double[] angles = VectorGroups.noLoadAngles(incumbent.problem().network(), false);
        return repair(
                topology, relaxed.solvePenalised(topology, bus -> angles[bus], penalty.inRound(0), budget), budget);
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
            solution = relaxed.solvePenalised(topology, relaxed.angles(solution), penalty.inRound(round), budget);
            best = better(best, relaxed.verify(topology, solution));
        }
        return best;
    }

    private static Optional<Candidate> better(Optional<Candidate> one, Optional<Candidate> other) {
        return Stream.concat(one.stream(), other.stream()).min(Candidate.RANK);
    }
}
