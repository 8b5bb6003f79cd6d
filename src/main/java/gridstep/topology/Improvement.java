package gridstep.topology;

import gridstep.solver.Budget;

/** Wider and wider beams, until they stop paying. */
final class Improvement {
    private Improvement() {}

    static void run(BeamSearch beam, Incumbent incumbent, Budget budget) {
        for (int width = 6, idle = 0; idle < 2 && !budget.isSpent() && !incumbent.isSettled(); width *= 3) {
            double before = incumbent.cost();
            beam.from(new int[0], width, budget);
            idle = incumbent.cost() < before ? 0 : idle + 1;
        }
    }
}
