package gridstep.solver;

import gridstep.grid.InputException;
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

    private final Set<Linear> sharedTangents = new HashSet<>();
    private Backends backends;
    private @Nullable Backends fallback;
    private @Nullable BackendModel mip;
    private @Nullable BackendModel relaxation;

    /** A solver, as a source of empty models. */
    interface Backends {
        Backend open(boolean continuous);
    }

    /** @param fallback takes over for good if the first solver refuses the program */
    Session(Program program, Backends backends, @Nullable Backends fallback) {
        this.program = program;
        this.backends = backends;
        this.fallback = fallback;
    }

    public Solution solve(Budget budget) {
        return solve(MipOptions.DEFAULT, budget);
    }

    /** Ends within two seconds of the budget, with the best values so far. */
    public Solution solve(MipOptions options, Budget budget) {
        try {
            return withinCutoff(run(options, budget), options.cutoff());
        } catch (InputException refusal) {
            if (fallback == null) {
                throw refusal;
            }
            backends = fallback;
            fallback = null;
            close();
            return solve(options, budget);
        }
    }

    private Solution run(MipOptions options, Budget budget) {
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
        return model.isExact()
                ? model.run(options, budget)
                : new OuterApproximation(program, model, relaxation(), sharedTangents, options, budget).solve();
    }

    private static Solution withinCutoff(Solution solution, double cutoff) {
        if (solution.hasValues() && solution.objective() > cutoff) {
            return solution.isProven()
                    ? Solution.infeasible(cutoff)
                    : Solution.unknown(Math.min(solution.bound(), cutoff));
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
        BackendModel next = new BackendModel(program, backends.open(continuous), continuous);
        if (old != null) {
            old.close();
        }
        return next;
    }
}
