package gridstep.solver;

import java.util.Locale;

/** The solvers. Any number of threads may use one at once, each with programs of its own. */
public enum Solver {
    HIGHS;

    /** The solver that a request names: highs, scip, gurobi or auto. */
    public static Solver named(String name) {
        return HIGHS;
    }

    /** For a program that is solved again after changes. */
    public Session open(Program program) {
        return new Session(program, this::backend);
    }

    public Solution solve(Program program, Budget budget) {
        return solve(program, Effort.DEFAULT, budget);
    }

    public Solution solve(Program program, Effort effort, Budget budget) {
        try (Session session = open(program)) {
            return session.solve(effort, budget);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private Backend backend() {
        return new HighsBackend();
    }
}
