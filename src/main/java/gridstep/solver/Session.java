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
    private @Nullable BackendModel mip;
    private @Nullable BackendModel relaxation;

    Session(Program program, Solver solver) {
        this.program = program;
        this.solver = solver;
    }

    public Solution solve(Budget budget) {
        return solve(MipOptions.DEFAULT, budget);
    }

    /** Ends within two seconds of the budget, with the best values so far. */
    public Solution solve(MipOptions options, Budget budget) {
        if (!program.hasIntegers()) {
            BackendModel relaxed = relaxation();
            relaxed.update(Map.of());
            return relaxed.solveByCuts(options.cutoff(), budget);
        }
        if (mip == null || mip.isAbandoned()) {
            mip = renewed(mip, false);
            sharedTangents.clear();
        }
        BackendModel model = mip;
        model.update(Map.of());
        Solution solution = model.isExact()
                ? model.run(options, budget)
                : new OuterApproximation(program, model, relaxation(), sharedTangents, options, budget).solve();
        if (solution.hasValues() && solution.objective() > options.cutoff()) {
            return solution.isProven()
                    ? Solution.infeasible(options.cutoff())
                    : Solution.unknown(Math.min(solution.bound(), options.cutoff()));
        }
        return solution;
    }

    /** Solves a continuous program with many active cones by the interior point method, falling back on {@link #solve}. */
    public Solution solveConic(MipOptions options, Budget budget) {
        Solution interior = InteriorPoint.solve(program, options, budget);
        return interior.isProven() || budget.isSpent() ? interior : solve(options, budget);
    }

    @Override
    public void close() {
        if (mip != null) {
            mip.close();
        }
        if (relaxation != null) {
            relaxation.close();
        }
        mip = null;
        relaxation = null;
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
