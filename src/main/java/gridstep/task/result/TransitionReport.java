package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan, and all that was found of it.
 *
 * @param start the initial topology: under the target's dispatch, or with redispatch under the initial one
 * @param initialDispatchMw with redispatch; so are the initial setpoints and MVAr, outside DC
 * @param finalMove with redispatch, from the last batch's dispatch to the target's; absent if they are the same
 * @param lowestPeak with a review, the plan with the lowest peak loading, if that is lower than this plan's
 */
public record TransitionReport(
        Verdict verdict,
        List<BatchReport> batches,
        Metrics metrics,
        Baselines baselines,
        EndReport start,
        EndReport end,
        @Nullable List<Double> initialDispatchMw,
        @Nullable List<Double> initialDispatchMvar,
        @Nullable List<Double> initialVoltageSetpoints,
        @Nullable List<Double> initialDcLinesMw,
        @Nullable List<Double> initialDcLineVoltages,
        @Nullable Move finalMove,
        @Nullable Alternative lowestPeak,
        @Nullable AcReplay acReplay) {}
