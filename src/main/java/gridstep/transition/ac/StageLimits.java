package gridstep.transition.ac;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.limits.LimitCheck;
import gridstep.opf.DispatchProblem;
import gridstep.transition.PathSecurity;
import gridstep.transition.TransitionProblem;

/**
 * What the batches of one start are held to. Where that start is as it stands, each limit makes room for it.
 *
 * @param opf has the limits at rest, with any margin
 * @param onRamps the normal limits with no margin
 */
record StageLimits(
        DispatchProblem opf,
        LimitCheck atRest,
        LimitCheck onRamps,
        LimitCheck emergency,
        PowerFlow flow,
        PathSecurity security) {
    /** @param flow the limited flow under the start's dispatch */
    static StageLimits of(TransitionProblem problem, DispatchProblem opf, PowerFlow flow, PathSecurity security) {
        Outcome start = flow.solve(problem.initial());
        LimitCheck atRest = problem.onTheWay(new LimitCheck(problem.network(), opf.limits()), start);
        return new StageLimits(
                opf.withLimits(atRest.limits()),
                atRest,
                problem.onTheWay(problem.normal(), start),
                problem.onTheWay(problem.emergency(), start),
                flow,
                security);
    }
}
