package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to back out at a batch.
 *
 * @param canStay whether the topology after the batch is inside its normal limits, under AC too where that was replayed
 * @param routes back to the start: from after the batch, and for each of its breakers that might fail
 */
public record WayBack(boolean canStay, List<Route> routes) {

    /**
     * @param failedBranch the breaker that did not operate while the others did; absent if all operated
     * @param safe whether every state on the route is inside its limits, the last included
     * @param message why there is no route, if there is none
     */
    public record Route(
            @Nullable Integer failedBranch,
            List<Step> batches,
            boolean safe,
            @Nullable String message) {}

    /** @param dispatchMw with redispatch, the dispatch that it is switched under; so are the MVAr and setpoints, outside DC */
    public record Step(
            List<Integer> close,
            List<Integer> open,
            @Nullable List<Double> dispatchMw,
            @Nullable List<Double> dispatchMvar,
            @Nullable List<Double> voltageSetpoints,
            @Nullable List<Double> dcLinesMw,
            @Nullable List<Double> dcLineVoltages) {}
}
