package gridstep.task.run;

import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.request.Model;
import gridstep.task.request.Scenario;
import gridstep.transition.Evaluator;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.program.PaperMethod;
import java.util.Locale;

/** The paper's {@code direct} and {@code algorithm1} for a transition. */
final class PaperMethods {
    private PaperMethods() {}

    /** The method of a request that does not have {@code auto}. */
    static PaperMethod named(Request request) {
        return PaperMethod.valueOf(request.get(Field.METHOD).toUpperCase(Locale.ROOT));
    }

    static Proposal propose(Scenario scenario, TransitionPlanner planner, Budget budget) {
        Request request = scenario.request();
        Solver solver = Solver.named(request.get(Field.SOLVER));
        TransitionProblem problem = planner.problem();
        Model standIn = scenario.model().inPapersPrograms(scenario.network().isFeeder());
        if (standIn.equals(problem.model()) || problem.necessary().length == 0) {
            return named(request).plan(planner.evaluator(), solver, budget);
        }
        // AC has no program. A feeder's power flow is the same under DistFlow; a mesh is planned under LPAC.

        try {
            Proposal proposal =
                    named(request).plan(new Evaluator(Transition.of(problem.under(standIn))), solver, budget);
            return standIn.isAc() ? proposal : new Proposal(proposal.plan(), false);
        } catch (Rejection rejection) {
            return Proposal.NOTHING;
        }
    }
}
