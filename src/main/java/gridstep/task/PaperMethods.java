package gridstep.task;

import gridstep.solver.Budget;
import gridstep.transition.Proposal;

/** The paper's {@code direct} and {@code algorithm1} for a transition. */
final class PaperMethods {
    private PaperMethods() {}

    static Proposal propose(Scenario scenario, Planning planning, Budget budget) {
        budget.report(scenario.request().get(Field.METHOD) + " on "
                + planning.problem().model());
        return Proposal.NOTHING;
    }
}
