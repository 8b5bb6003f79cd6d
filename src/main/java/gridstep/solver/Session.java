package gridstep.solver;

import gridstep.solver.cuts.BackendModel;
import gridstep.solver.cuts.OuterApproximation;
import gridstep.solver.ipm.InteriorPoint;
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
    private @Nullable BackendModel mixed;
    private @Nullable BackendModel relaxation;

    Session(Program program, Solver solver) {
        this.program = program;
        this.solver = solver;
    }

    public Solution solve(Budget budget) {
        return solve(MipOptions.DEFAULT, budget);
    }

    /** Ends within two seconds of the budget, with the best values so far. */
    public Solution solve(MipOptions effort, Budget budget) {
        if (!program.hasIntegers()) {
            return relax(effort.cutoff(), budget);
        }
        if (mixed == null || mixed.isAbandoned()) {
            mixed = renewed(mixed, false);
            sharedTangents.clear();
        }
        BackendModel model = mixed;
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
    public Solution solveConic(MipOptions effort, Budget budget) {
        Solution interior = InteriorPoint.solve(program, effort, budget);
        return interior.isProven() || budget.isSpent() ? interior : solve(effort, budget);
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
        BackendModel relaxed = relaxation();
        relaxed.update(Map.of());
        return relaxed.refine(cutoff, budget);
    }

    private BackendModel relaxation() {
        if (relaxation == null || relaxation.isAbandoned()) {
            relaxation = renewed(relaxation, true);
        }
        return relaxation;
    }

    private BackendModel renewed(@Nullable BackendModel old, boolean continuous) {
        BackendModel next = new BackendModel(program, solver.backend(continuous), continuous);
        if (old != null) {
            old.close();
        }
        return next;
    }
}
