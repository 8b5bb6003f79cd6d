package gridstep.opf;

import gridstep.solver.Solution;
import java.util.function.Supplier;

/** Constraints that are too many to write down, of which few bind. Each is added once a solution violates it. */
@FunctionalInterface
public interface LazyConstraints {
    LazyConstraints NONE = (solution, round) -> false;

    /** Adds rows that the solution violates, and tells whether there were any. Rounds count from 0. */
    boolean addViolated(Solution solution, int round);

    /** Row generation: solves until a solution violates nothing. If the rounds do not suffice, the outcome is unknown. */
    default Solution generate(Supplier<Solution> solve, int rounds) {
        Solution solution = solve.get();
        for (int round = 0; solution.hasValues() && addViolated(solution, round); round++) {
            if (round + 1 == rounds) {
                return Solution.unknown(solution.bound());
            }
            solution = solve.get();
        }
        return solution;
    }
}
