package gridstep.transition;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.GenerationCheck;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Dispatch;

/** A problem whose two ends are solved, with all that follows from them. It serves one thread. */
public final class Transition {
    private final TransitionProblem problem;
    private final PowerFlow flow;
    private final State start;
    private final State end;
    private final LimitCheck normal;
    private final LimitCheck emergency;
    private final GenerationCheck generation;
    private final StateSpace space;
    private final PathSecurity security;

    /** @throws Rejection if an end has no power flow solution */
    public static Transition of(TransitionProblem problem) throws Rejection {
        return of(problem, problem.powerFlow());
    }

    /** @param flow at the problem's dispatch */
    public static Transition of(TransitionProblem problem, PowerFlow flow) throws Rejection {
        Dispatch first = problem.initialDispatch();
        State start = solved((first == null ? flow : flow.under(first)).solve(problem.initial()), "initial topology");
        State end = solved(flow.solve(problem.target()), "target");
        return new Transition(problem, flow, start, end);
    }

    private Transition(TransitionProblem problem, PowerFlow flow, State start, State end) {
        this.problem = problem;
        this.flow = flow;
        this.start = start;
        this.end = end;
        boolean tolerant = problem.ranking().tolerateStanding();
        normal = tolerant
                ? problem.normal().tolerating(start).tolerating(end)
                : problem.onTheWay(problem.normal(), start);
        emergency = tolerant
                ? problem.emergency().tolerating(start).tolerating(end)
                : problem.onTheWay(problem.emergency(), start);
        security = new PathSecurity(problem, problem.model());
        generation = new GenerationCheck(problem.network());
        space = new StateSpace(start, end, problem.ranking().weights());
    }

    /** The same move, ranked in another way. */
    public Transition withRanking(Ranking ranking) {
        return new Transition(problem.withRanking(ranking), flow, start, end);
    }

    public TransitionProblem problem() {
        return problem;
    }

    /** The power flow at the target's dispatch. */
    public PowerFlow flow() {
        return flow;
    }

    public State start() {
        return start;
    }

    public State end() {
        return end;
    }

    /** The normal limits that the violation counts against, widened if standing violations are tolerated. */
    public LimitCheck normal() {
        return normal;
    }

    /** The emergency limits that the violation counts against, widened likewise. */
    public LimitCheck emergency() {
        return emergency;
    }

    public GenerationCheck generation() {
        return generation;
    }

    public PathSecurity security() {
        return security;
    }

    public StateSpace space() {
        return space;
    }

    /** A state's highest loading, in millionths of the normal rating as the case gives it. */
    public long peak(State state) {
        return Math.round(problem.normal().peakLoading(state) / LimitCheck.RESOLUTION);
    }

    private static State solved(Outcome outcome, String name) throws Rejection {
        if (outcome instanceof Outcome.NoSolution none) {
            throw Rejection.undecided("The " + name + " has no power flow solution: " + none.reason() + ".");
        }
        return (State) outcome;
    }
}
