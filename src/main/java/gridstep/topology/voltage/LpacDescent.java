package gridstep.topology.voltage;

import static gridstep.solver.Program.INFINITY;

import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Solution;
import gridstep.topology.TopProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A local search on the relaxed LPAC cost. It tries the branches of lowest congestion rent first, and the others only if
 * those bring no gain.
 */
final class LpacDescent {
    /** How many of the most promising moves are compared before the best is taken. */
    private static final int SHORTLIST = 6;

    /** How many moves in a row may bring nothing. */
    private static final int MAX_MOVES = 48;

    /** A smaller relative gain is not worth a switching, nor the time. */
    private static final double GAIN = 1e-5;

    private final TopProblem problem;
    private final RelaxedOptima program;
    private final int[] useful;
    private final Map<Topology, Double> bounds = new LinkedHashMap<>();
    private Topology current;
    private Solution solution;

    LpacDescent(TopProblem problem, RelaxedOptima program, Solution initial) {
        this.problem = problem;
        this.program = program;
        useful = problem.useful();
        current = problem.initial();
        solution = initial;
        bounds.put(current, initial.objective());
    }

    /**
     * Returns what it has tried, with a lower bound on the cost of each.
     *
     * @param hints topologies that another model found good
     */
    Map<Topology, Double> run(List<Topology> hints, Budget budget) {
        step(hints, hints.size(), budget);
        boolean moved = true;
        while (moved && !budget.isSpent()) {
            moved = step(moves(), SHORTLIST, budget);
        }
        return bounds;
    }

    /** Goes to the best of the first few moves, or else to the first of the rest that gains. */
    private boolean step(List<Topology> moves, int compared, Budget budget) {
        Topology before = current;
        for (int tried = 0; tried < moves.size() && !budget.isSpent(); tried++) {
            if (tried >= compared && !current.equals(before)) {
                break;
            }
            Topology next = moves.get(tried);
            double toBeat =
                    problem.admits(current) ? solution.objective() - GAIN * Math.abs(solution.objective()) : INFINITY;
            Solution outcome = program.attempt(next, toBeat, budget);
            bounds.put(next, outcome.bound());
            if (outcome.objective() < toBeat) {
                current = next;
                solution = outcome;
            }
        }
        return !current.equals(before);
    }

    /** Single switchings, and where no change is left, each in exchange for one that was made. */
    private List<Topology> moves() {
        int[] made = problem.initial().changesTo(current);
        Stream<Topology> singles = Arrays.stream(useful)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        branch -> current.isOpen(branch) ? 0 : program.rent(solution, branch)))
                .map(current::switched);
        Stream<Topology> moves = made.length < problem.maxChanges()
                ? singles
                : singles.flatMap(next ->
                        Stream.concat(Stream.of(next), IntStream.of(made).mapToObj(next::switched)));
        return moves.filter(next -> !bounds.containsKey(next) && isOnTheWay(next))
                .distinct()
                .limit(MAX_MOVES)
                .toList();
    }

    /** Admitted or, while too few branches are in service, a step towards that. */
    private boolean isOnTheWay(Topology next) {
        return problem.admits(next)
                || (!problem.admits(current) && problem.inService(next) > problem.inService(current));
    }
}
