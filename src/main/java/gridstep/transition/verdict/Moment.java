package gridstep.transition.verdict;

import gridstep.grid.Dispatch;
import gridstep.transition.Batch;
import gridstep.transition.Plan;
import gridstep.transition.TransitionProblem;

/**
 * When in a plan something is found.
 *
 * @param batch from 1; 0 for the start and for the plan as a whole, and one past the last for the final ramp and what follows it
 * @param operated during a batch, the partial execution
 * @param outage the branch that is lost at that moment, or {@link #INTACT}
 */
public record Moment(Phase phase, int batch, Batch operated, int outage) {
    public static final int INTACT = -1;
    public static final Moment THROUGHOUT = of(Phase.THROUGHOUT, 0);
    public static final Moment START = of(Phase.START, 0);

    /** The parts of a plan, in their order. */
    public enum Phase {
        THROUGHOUT,
        START,
        RAMP,
        BEFORE,
        DURING,
        AFTER,
        TARGET
    }

    public static Moment of(Phase phase, int batch) {
        return new Moment(phase, batch, Batch.of(), INTACT);
    }

    public static Moment during(int batch, Batch operated) {
        return new Moment(Phase.DURING, batch, operated, INTACT);
    }

    /** The end of the plan. Unless the generators move after the last batch, it belongs to that batch. */
    public static Moment target(TransitionProblem problem, Plan plan) {
        Dispatch last = plan.size() == 0
                ? problem.startingDispatch()
                : plan.batches().get(plan.size() - 1).dispatchOr(problem.dispatch());
        return of(Phase.TARGET, plan.size() + (last.equals(problem.dispatch()) ? 0 : 1));
    }

    public Moment afterOutage(int branch) {
        return new Moment(phase, batch, operated, branch);
    }
}
