package gridstep.solver;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program inside a solver. Each solve sees the program as it is then, and begins from the basis and the tangents of the
 * last. It holds native memory until it is closed, and serves one thread at a time.
 */
public final class Session implements AutoCloseable {
    private final Program program;
    private final Solver solver;
    private final Set<Linear> sharedTangents = new HashSet<>();
    private @Nullable Mirror mixed;
    private @Nullable Mirror relaxation;

    Session(Program program, Solver solver) {
        this.program = program;
        this.solver = solver;
    }

    public Solution solve(Budget budget) {
        return solve(Effort.DEFAULT, budget);
    }

    /** Ends within two seconds of the budget, with the best values so far. */
    public Solution solve(Effort effort, Budget budget) {
        if (!program.hasIntegers()) {
            return relax(effort.cutoff(), budget);
        }
        if (mixed == null || mixed.isAbandoned()) {
            mixed = renewed(mixed, false);
            sharedTangents.clear();
        }
        Mirror model = mixed;
        model.update(Map.of());
        Solution solution = model.isExact()
                ? model.run(effort, budget)
                : new OuterApproximation(program, model, relaxation(), sharedTangents, effort, budget).solve();
        if (solution.hasValues() && solution.objective() > effort.cutoff()) {
            return solution.isProven()
                    ? Solution.infeasible(effort.cutoff())
                    : Solution.unknown(Math.min(solution.bound(), effort.cutoff()));
        }
        return solution;
    }

    /** For a program with no binaries and many cones that bind: by the interior point method, and else as {@link #solve}. */
    public Solution solveCurved(Effort effort, Budget budget) {
        Solution interior = InteriorPoint.solve(program, effort, budget);
        return interior.isProven() || budget.isSpent() ? interior : solve(effort, budget);
    }

    /** Solves the program with its binaries free between 0 and 1. */
    public Solution relax(Budget budget) {
        return relax(Program.INFINITY, budget);
    }

    @Override
    public void close() {
        if (mixed != null) {
            mixed.close();
        }
        if (relaxation != null) {
            relaxation.close();
        }
        mixed = null;
        relaxation = null;
    }

    private Solution relax(double cutoff, Budget budget) {
        Mirror relaxed = relaxation();
        relaxed.update(Map.of());
        return relaxed.refine(cutoff, budget);
    }

    private Mirror relaxation() {
        if (relaxation == null || relaxation.isAbandoned()) {
            relaxation = renewed(relaxation, true);
        }
        return relaxation;
    }

    private Mirror renewed(@Nullable Mirror old, boolean continuous) {
        Mirror next = new Mirror(program, solver.backend(continuous), continuous);
        if (old != null) {
            old.close();
        }
        return next;
    }
}
