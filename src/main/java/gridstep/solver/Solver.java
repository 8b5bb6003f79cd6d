package gridstep.solver;

import gridstep.grid.InputException;
import gridstep.solver.gurobi.GurobiJar;
import gridstep.solver.highs.HighsBackend;
import gridstep.solver.scip.ScipBackend;
import java.util.Locale;

/** The solvers. Any number of threads may use one at once, each with programs of its own. */
public enum Solver {
    HIGHS,
    /** For programs with binaries. The others go to HiGHS, since SCIP neither keeps a basis nor gives duals. */
    SCIP,
    GUROBI,
    /** Gurobi, and HiGHS for each program that it refuses, as it does those above the size that a licence allows. */
    AUTO;

    /**
     * The solver that a request names: highs, scip, gurobi, or auto, which is Gurobi where a licence works.
     *
     * @throws InputException that says what to do, if it names Gurobi and that cannot start
     */
    public static Solver named(String name) {
        if (name.equals("auto")) {
            return GUROBI.isAvailable() ? AUTO : HIGHS;
        }
        Solver solver = valueOf(name.toUpperCase(Locale.ROOT));
        if (solver == GUROBI) {
            try {
                solver.backend(false).close();
            } catch (InputException refusal) {
                throw refusal.in("solver");
            }
        }
        return solver;
    }

    /** Gurobi is tried each time, as a licence can be added or run out while a server is up. */
    public boolean isAvailable() {
        try {
            return named(toString()) == this;
        } catch (InputException absent) {
            return false;
        }
    }

    /** For a program that is solved again after changes. */
    public Session open(Program program) {
        return new Session(program, this::backend, this == AUTO ? HIGHS::backend : null);
    }

    public Solution solve(Program program, MipOptions options, Budget budget) {
        try (Session session = open(program)) {
            return session.solve(options, budget);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    Backend backend(boolean continuous) {
        return switch (this) {
            case HIGHS -> new HighsBackend();
            case SCIP -> continuous ? new HighsBackend() : new ScipBackend();
            case GUROBI, AUTO -> GurobiJar.open(System.getenv(GurobiJar.SETTING));
        };
    }
}
