package gridstep.topology;

import gridstep.solver.Budget;

/** A search for the best topology. It gives its solutions and its bounds to the incumbent. */
@FunctionalInterface
public interface TopSearch {
    void run(TopProblem problem, Incumbent incumbent, Budget budget);
}
