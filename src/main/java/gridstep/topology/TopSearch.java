package gridstep.topology;

import gridstep.solver.Budget;

/** One way to search for the best topology. It hands what it finds, and what it proves, to the incumbent. */
@FunctionalInterface
public interface TopSearch {
    void run(TopProblem problem, Incumbent incumbent, Budget budget);
}
