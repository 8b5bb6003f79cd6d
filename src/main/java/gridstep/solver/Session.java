package gridstep.solver;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A program inside a solver. Each solve sees the program as it is then, and begins from the basis and the tangents of the
 * last. It holds native memory until it is closed, and serves one thread at a time.
 */
public final class Session implements AutoCloseable {
    private final Program program;
    private final Supplier<Backend> backends;
    private final Set<Linear> sharedTangents = new HashSet<>();
    private Mirror model;
    private @Nullable Mirror relaxation;

    Session(Program program, Supplier<Backend> backends) {
        this.program = program;
        this.backends = backends;
        model = new Mirror(program, backends.get(), false);
    }

    public Solution solve(Budget budget) {
        return solve(Effort.DEFAULT, budget);
    }

    /** Ends within two seconds of the budget, with the best values so far. */
    public Solution solve(Effort effort, Budget budget) {
        if (model.isAbandoned()) {
            model.close();
            model = new Mirror(program, backends.get(), false);
            sharedTangents.clear();
        }
        model.update(Map.of());
        if (!program.hasIntegers()) {
            return model.refine(effort.cutoff(), budget);
        }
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

    /** Solves the program with its binaries free between 0 and 1. */
    public Solution relax(Budget budget) {
        Mirror relaxed = relaxation();
        relaxed.update(Map.of());
        return relaxed.refine(Program.INFINITY, budget);
    }

    @Override
    public void close() {
        model.close();
        if (relaxation != null) {
            relaxation.close();
        }
    }

    private Mirror relaxation() {
        if (relaxation == null) {
            relaxation = new Mirror(program, backends.get(), true);
        }
        return relaxation;
    }
}
