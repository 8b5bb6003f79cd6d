package gridstep.topology;

import gridstep.solver.Budget;
import java.util.*;

final class Improvement {
    private final TopProblem problem;
    private final ShiftTable table;
    private final BeamSearch beam;
    private final DcPricer pricer;
    private final Incumbent incumbent;

    Improvement(TopProblem problem, ShiftTable table, BeamSearch beam, DcPricer pricer, Incumbent incumbent) {
        this.problem = problem;
        this.table = table;
        this.beam = beam;
        this.pricer = pricer;
        this.incumbent = incumbent;
    }

    void run(Budget budget) {
        for (int width = 6; width < 500 && !budget.isSpent(); width *= 3) {
            var nodes = beam.from(new int[0], width, budget);
            System.err.println(width + " " + incumbent.cost() + " " + pricer.count() + " " + budget.remainingSeconds()+ " "+incumbent.best().get().topology());
        }
    }
}
