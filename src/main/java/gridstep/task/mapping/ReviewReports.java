package gridstep.task.mapping;

import gridstep.flow.OperatingPoint;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.security.OutageScan;
import gridstep.task.request.Scenario;
import gridstep.task.result.Outages;
import gridstep.task.result.WayBack;
import gridstep.transition.Batch;
import gridstep.transition.TransitionProblem;
import gridstep.transition.review.RollbackPlanner;
import gridstep.transition.verdict.PlanReview;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a plan's N-1 and its ways back in the users' units. Without a review there are none. */
public final class ReviewReports {
    private final PlanReview review;
    private final TransitionProblem problem;
    private final boolean wanted;
    private final StateReports states;

    public ReviewReports(Scenario scenario, PlanReview review, TransitionProblem problem, boolean wanted) {
        states = new StateReports(scenario);
        this.review = review;
        this.problem = problem;
        this.wanted = wanted;
    }

    /** Null if the time ran out. */
    public @Nullable Outages outages(Topology topology, Dispatch dispatch) {
        OutageScan scan = review.outages()
                .completeScan(new OperatingPoint(topology, dispatch))
                .orElse(null);
        if (scan == null || !wanted) {
            return null;
        }
        return states.outages(scan, review.outages().newlyRadialBuses(topology));
    }

    /** @param index of the batch, from 0 */
    @Nullable
    WayBack wayBack(int index) {
        return wanted
                ? new WayBack(
                        review.canStay(index),
                        review.routes().get(index).stream().map(this::route).toList())
                : null;
    }

    private WayBack.Route route(RollbackPlanner.Route route) {
        List<Topology> topologies = route.plan().topologies(route.from());
        List<WayBack.Step> steps = new ArrayList<>();
        for (Batch batch : route.plan().batches()) {
            Topology before = topologies.get(steps.size());
            DispatchLists own = DispatchLists.of(problem.network().grid(), batch.dispatch(), problem.model());
            steps.add(new WayBack.Step(
                    StateReports.rows(batch.closing(before)),
                    StateReports.rows(batch.opening(before)),
                    own.mw(),
                    own.mvar(),
                    own.setpoints(),
                    own.dcLinesMw(),
                    own.dcLineVoltages()));
        }
        return new WayBack.Route(route.failed() < 0 ? null : route.failed() + 1, steps, route.safe(), route.message());
    }
}
