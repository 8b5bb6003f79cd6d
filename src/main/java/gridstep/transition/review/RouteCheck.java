package gridstep.transition.review;

import gridstep.flow.OperatingPoint;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.Plan;
import gridstep.transition.Ramp;
import gridstep.transition.Rejection;
import gridstep.transition.TransitionProblem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells whether states and routes are inside their limits on one power flow. Routes share most states, so it remembers them. */
public final class RouteCheck {
    private static final int LARGEST_BATCH = 30;

    private final TransitionProblem problem;
    private final NetworkModel model;
    private final PowerFlow flow;
    private final Map<Dispatch, PowerFlow> flows = new HashMap<>();
    private final Map<OperatingPoint, Condition> conditions = new HashMap<>();
    private final Map<List<Object>, Boolean> ramps = new HashMap<>();

    /** The narrowest limits that a state is inside. */
    private enum Condition {
        NORMAL,
        EMERGENCY,
        NONE
    }

    /** @param flow of the given model, under any dispatch */
    public RouteCheck(TransitionProblem problem, NetworkModel model, PowerFlow flow) {
        this.problem = problem;
        this.model = model;
        this.flow = flow;
    }

    /**
     * Whether every state of a route to the initial topology and dispatch is inside its limits. The state that it starts
     * from is left at once, so like a partial execution it is held to the emergency limits.
     *
     * @throws Rejection if the time does not suffice to tell
     */
    boolean isSafe(OperatingPoint from, Plan route, Budget budget) throws Rejection {
        OperatingPoint end = new OperatingPoint(problem.initial(), problem.startingDispatch());
        if (condition(end, budget) != Condition.NORMAL || condition(from, budget) == Condition.NONE) {
            return false;
        }
        OperatingPoint at = from;
        for (Batch batch : route.batches()) {
            Dispatch own = batch.dispatchOr(at.dispatch());
            OperatingPoint after = new OperatingPoint(batch.after(at.topology()), own);
            if (!rampHolds(at, own, budget)
                    || condition(after, budget) != Condition.NORMAL
                    || !partialsHold(at.topology(), batch, own, budget)) {
                return false;
            }
            at = after;
        }
        return rampHolds(at, end.dispatch(), budget);
    }

    private boolean rampHolds(OperatingPoint from, Dispatch to, Budget budget) throws Rejection {
        if (from.dispatch().equals(to)) {
            return true;
        }
        Boolean holds = ramps.get(List.of(from, to));
        if (holds == null) {
            Ramp ramp = Ramp.check(model, flow, problem.normal(), from.topology(), from.dispatch(), to, budget);
            if (Outcome.NoSolution.NOT_TRIED.equals(ramp.unsolved())) {
                throw outOfTime();
            }
            holds = ramp.holds();
            ramps.put(List.of(from, to), holds);
        }
        return holds && condition(new OperatingPoint(from.topology(), to), budget) == Condition.NORMAL;
    }

    private boolean partialsHold(Topology before, Batch batch, Dispatch dispatch, Budget budget) throws Rejection {
        if (batch.size() > LARGEST_BATCH) {
            throw outOfTime();
        }
        for (int subset = 1; subset < (1 << batch.size()) - 1; subset++) {
            if (condition(new OperatingPoint(before.switched(batch.subset(subset)), dispatch), budget)
                    == Condition.NONE) {
                return false;
            }
        }
        return true;
    }

    private Condition condition(OperatingPoint point, Budget budget) throws Rejection {
        if (budget.isSpent() && !conditions.containsKey(point)) {
            throw outOfTime();
        }
        return conditions.computeIfAbsent(point, this::solved);
    }

    private Condition solved(OperatingPoint point) {
        if (!(flows.computeIfAbsent(point.dispatch(), flow::under).solve(point.topology()) instanceof State state)) {
            return Condition.NONE;
        }
        List<Violation> passed = problem.normal().violations(state);
        if (passed.isEmpty()) {
            return Condition.NORMAL;
        }
        return problem.emergency().violationsAmong(passed).isEmpty() ? Condition.EMERGENCY : Condition.NONE;
    }

    private static Rejection outOfTime() {
        return Rejection.undecided("The time ran out before this route was checked.");
    }
}
